import { type FileKind, fileKind } from '@pcd/model';
import clsx from 'clsx';
import { Fragment, type ReactNode, useState } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { BuildOptionsView } from '../builds/build-options-view';
import { SymbolsView } from '../builds/symbols-panel';
import { isOnlineView, OnlineView } from '../commissioning/online-views';
import { TextEditor } from '../editor/text-editor';
import { FuplaEditor } from '../fupla/lazy';
import { GraftecEditor } from '../graftec/lazy';
import { useController } from '../online/controller';
import { ReportView } from '../reports/report-view';
import { Empty } from '../ui/parts';
import { WatchWindow } from '../watch/lazy';
import { EditorTabs } from './editor-tabs';
import { SEPARATOR_LOOK } from './panels';
import type { Pane } from './panes';
import { useSession, useWorkbench } from './session';
import { type View, viewById } from './views';

const EDITORS: Partial<Record<FileKind, typeof FuplaEditor | typeof WatchWindow>> = {
  fupla: FuplaEditor,
  graftec: GraftecEditor,
  watch: WatchWindow,
};

export function EditorArea(): ReactNode {
  const panes = useWorkbench((state) => state.panes);
  const panelIds = panes.map(({ id }) => `pane-${id}`);
  const widths = useDefaultLayout({ id: 'workbench-panes-1', panelIds });
  if (panes.length === 0)
    return <Empty text="Choose a file in the project tree, or press Ctrl+K." />;

  return (
    <Group defaultLayout={widths.defaultLayout} onLayoutChanged={widths.onLayoutChanged}>
      {panes.map((pane, index) => (
        <Fragment key={pane.id}>
          {index > 0 && (
            <Separator aria-label="Resize the editors" className={`w-px ${SEPARATOR_LOOK}`} />
          )}
          <Panel id={panelIds[index]} minSize={150}>
            <EditorPane pane={pane} label={index === 0 ? 'Editor' : 'Second editor'} />
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}

function EditorPane({ pane, label }: { pane: Pane; label: string }): ReactNode {
  const session = useSession();
  const tree = useWorkbench((state) => state.tree);
  const views = pane.viewIds.flatMap((id) => viewById(tree, id) ?? []);
  const device = viewById(tree, pane.viewId)?.device;
  const isOnline = useWorkbench(
    ({ isOnline, deviceId }) => isOnline && (!device || device.id === deviceId),
  );
  const { site } = useController();
  const takeFocus = (): void => session.focusPane(pane.id);

  return (
    <section aria-label={label} className="flex h-full flex-col">
      <EditorTabs pane={pane} views={views}>
        {isOnline && (
          <span
            className={clsx(
              'self-end rounded-t px-2 text-xs/5 whitespace-nowrap text-on-colour',
              site ? 'bg-plant' : 'bg-simulated',
            )}
          >
            {site ? 'Real plant' : 'Simulated'}
          </span>
        )}
      </EditorTabs>
      <div
        className={clsx(
          'relative min-h-0 grow border-2',
          !isOnline ? 'border-surface' : site ? 'border-plant' : 'border-simulated-frame',
        )}
        onPointerDownCapture={takeFocus}
        onFocusCapture={takeFocus}
      >
        {views.map((view) => (
          <div key={view.id} hidden={view.id !== pane.viewId} className="absolute inset-0">
            <Content view={view} paneId={pane.id} isShown={view.id === pane.viewId} />
          </div>
        ))}
      </div>
    </section>
  );
}

interface ContentProps {
  view: View;
  /** A view may be in both panes. The one with the focus is in the state's `paneId`. */
  paneId: number;
  isShown: boolean;
}

/** An editor loads when it is first shown. Hidden again, it stays mounted and keeps its place. */
function Content({ view, paneId, isShown }: ContentProps): ReactNode {
  const [wasShown, setWasShown] = useState(isShown);
  if (isShown && !wasShown) setWasShown(true);

  if (view.kind === 'file') {
    const Editor = EDITORS[fileKind(view.title) ?? 'il'] ?? TextEditor;
    return wasShown && <Editor view={view} paneId={paneId} />;
  }
  if (!isShown) return null;
  if (view.kind === 'symbols') return <SymbolsView device={view.device} paneId={paneId} />;
  if (isOnlineView(view.kind)) return <OnlineView kind={view.kind} device={view.device} />;
  return view.kind === 'options' ? (
    <BuildOptionsView device={view.device} />
  ) : (
    <ReportView kind={view.kind} device={view.device} />
  );
}
