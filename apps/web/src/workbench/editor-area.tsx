import clsx from 'clsx';
import { Lock, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { BuildOptionsView } from '../builds/build-options-view';
import { TextEditor } from '../editor/text-editor';
import { Visitors } from '../people/colleagues';
import { ReportView } from '../reports/report-view';
import { Empty } from '../ui/parts';
import { TAB_BAR_LOOK, TAB_LOOK } from '../ui/tabs';
import { useSession, useWorkbench } from './session';
import { isReadOnly, type View, viewById } from './views';

export function EditorArea(): ReactNode {
  const tree = useWorkbench((state) => state.tree);
  const viewId = useWorkbench((state) => state.viewId);
  const isOnline = useWorkbench((state) => state.isOnline);
  const views = useWorkbench((state) => state.openViewIds).flatMap(
    (id) => viewById(tree, id) ?? [],
  );
  const hasTwin = (view: View): boolean =>
    views.some((other) => other !== view && other.title === view.title);

  return (
    <div className="flex h-full flex-col">
      <nav aria-label="Open files" className={TAB_BAR_LOOK}>
        {views.map((view) => (
          <Tab
            key={view.id}
            view={view}
            label={hasTwin(view) ? view.path : view.title}
            isActive={view.id === viewId}
          />
        ))}
      </nav>
      <div
        className={clsx(
          'relative min-h-0 grow border-2',
          isOnline ? 'border-simulated-frame' : 'border-surface',
        )}
      >
        {views.length === 0 && <Empty text="Choose a file in the project tree, or press Ctrl+K." />}
        {views.map((view) => (
          <div key={view.id} hidden={view.id !== viewId} className="absolute inset-0">
            <Content view={view} isActive={view.id === viewId} />
          </div>
        ))}
      </div>
    </div>
  );
}

/** Hidden editors stay mounted, and so keep their scroll position and undo history. */
function Content({ view, isActive }: { view: View; isActive: boolean }): ReactNode {
  if (view.kind === 'file') return <TextEditor view={view} />;
  if (!isActive) return null;
  return view.kind === 'options' ? (
    <BuildOptionsView device={view.device} />
  ) : (
    <ReportView kind={view.kind} />
  );
}

function Tab({
  view,
  label,
  isActive,
}: {
  view: View;
  label: string;
  isActive: boolean;
}): ReactNode {
  const session = useSession();
  return (
    <div
      ref={(tab) => void (isActive && tab?.scrollIntoView({ block: 'nearest' }))}
      data-state={isActive ? 'active' : 'inactive'}
      className={`${TAB_LOOK} pr-1`}
    >
      <button
        type="button"
        title={view.path}
        aria-current={isActive}
        className="h-full pl-3.5"
        onClick={() => session.openView(view.id)}
      >
        {label}
      </button>
      {isReadOnly(view) && <Lock size={12} role="img" aria-label="Read-only" />}
      <Visitors viewId={view.id} />
      <button
        type="button"
        aria-label={`Close ${label}`}
        className="grid size-6 place-items-center rounded text-muted hover:bg-hover"
        onClick={() => session.closeView(view.id)}
      >
        <X size={13} />
      </button>
    </div>
  );
}
