import clsx from 'clsx';
import { Columns2, Lock, X } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useRef } from 'react';
import { Visitors } from '../people/colleagues';
import { Button } from '../ui/button';
import { TAB_BAR_LOOK, TAB_LOOK } from '../ui/tabs';
import type { Pane } from './panes';
import { type Session, useSession, useWorkbench } from './session';
import { isReadOnly, type View } from './views';

const DRAGGED_TAB = 'application/x-pcd-tab';

interface Props {
  pane: Pane;
  views: View[];
  /** Stands after the tabs, on the editor's frame. */
  children: ReactNode;
}

/** The tabs of one pane. They can be dragged into another order, and to the other pane. */
export function EditorTabs({ pane, views, children }: Props): ReactNode {
  const session = useSession();
  const isSplit = useWorkbench(({ panes }) => panes.length > 1);
  const hasTwin = (view: View): boolean =>
    views.some((other) => other !== view && other.title === view.title);
  const splitLabel = isSplit ? 'Show on the other side too' : 'Split the editor';

  return (
    <div className="flex">
      <nav
        aria-label="Open files"
        className={`${TAB_BAR_LOOK} w-0 grow`}
        {...dropTarget(session, pane)}
      >
        {views.map((view) => (
          <Tab
            key={view.id}
            pane={pane}
            view={view}
            label={hasTwin(view) ? view.path : view.title}
          />
        ))}
      </nav>
      <div className="flex items-center border-b bg-panel px-0.5">
        {children}
        <Button
          look="quiet"
          icon={Columns2}
          aria-label={splitLabel}
          title={splitLabel}
          onClick={() => {
            session.focusPane(pane.id);
            session.openBeside(pane.viewId);
          }}
        />
      </div>
    </div>
  );
}

function Tab({ pane, view, label }: { pane: Pane; view: View; label: string }): ReactNode {
  const session = useSession();
  const hasFocus = useWorkbench(({ paneId }) => paneId === pane.id);
  const isShown = view.id === pane.viewId;
  const close = (): void => session.closeView(view.id, pane.id);

  const tab = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const bar = tab.current?.parentElement;
    if (!isShown || !bar) return;
    // It reports at once, and again when a split narrows the bar.
    const sizes = new ResizeObserver(() => tab.current?.scrollIntoView({ block: 'nearest' }));
    sizes.observe(bar);
    return () => sizes.disconnect();
  }, [isShown]);

  return (
    <div
      ref={tab}
      draggable
      data-state={isShown ? 'active' : 'inactive'}
      className={clsx(TAB_LOOK, 'pr-1', isShown && !hasFocus && 'border-outline!')}
      onAuxClick={({ button }) => button === 1 && close()}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_TAB, `${pane.id} ${view.id}`)}
      {...dropTarget(session, pane, view.id)}
    >
      <button
        type="button"
        title={view.path}
        aria-current={isShown}
        className="h-full pl-3.5"
        onClick={() => session.openViewIn(pane.id, view.id)}
      >
        {label}
      </button>
      {isReadOnly(view) && <Lock size={12} role="img" aria-label="Read-only" />}
      <Visitors viewId={view.id} />
      <button
        type="button"
        aria-label={`Close ${label}`}
        className="grid size-6 place-items-center rounded text-muted hover:bg-hover"
        onClick={close}
      >
        <X size={13} />
      </button>
    </div>
  );
}

function dropTarget(
  session: Session,
  pane: Pane,
  before?: string,
): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  return {
    onDragOver(event) {
      if (event.dataTransfer.types.includes(DRAGGED_TAB)) event.preventDefault();
    },
    onDrop(event) {
      const [, from, viewId] = /^(\d) (.+)$/.exec(event.dataTransfer.getData(DRAGGED_TAB)) ?? [];
      if (!viewId) return;
      event.preventDefault();
      event.stopPropagation();
      session.moveView(viewId, Number(from), pane.id, before);
    },
  };
}
