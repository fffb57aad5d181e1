import { type ReactNode, useEffect } from 'react';
import { Group, Panel, Separator, useDefaultLayout, usePanelRef } from 'react-resizable-panels';
import { useSession } from './session';

export const SEPARATOR_LOOK =
  'bg-line data-[separator=active]:bg-accent data-[separator=hover]:bg-accent';
const FOLDING = { collapsible: true, groupResizeBehavior: 'preserve-pixel-size' } as const;

/** The four areas, which resize, fold away when dragged shut, and are remembered. */
export function Panels(
  areas: Record<'left' | 'centre' | 'bottom' | 'right', ReactNode>,
): ReactNode {
  const { store } = useSession();
  const columns = useDefaultLayout({ id: 'workbench-columns-1' });
  const rows = useDefaultLayout({ id: 'workbench-rows-1' });
  const bottom = usePanelRef();
  const right = usePanelRef();

  // A command that has something to show unfolds the panel for it.
  useEffect(
    () =>
      store.subscribe((now, before) => {
        if (
          now.bottomTab !== before.bottomTab ||
          now.lastBuilds !== before.lastBuilds ||
          now.threadId !== before.threadId ||
          now.symbolsRequest
        )
          bottom.current?.expand();
        if (now.sideTab !== before.sideTab || (now.isOnline && !before.isOnline))
          right.current?.expand();
      }),
    [store, bottom, right],
  );

  return (
    <main className="min-h-0 grow">
      <Group defaultLayout={columns.defaultLayout} onLayoutChanged={columns.onLayoutChanged}>
        <Panel id="left" defaultSize={240} minSize={160} maxSize="40%" {...FOLDING}>
          {areas.left}
        </Panel>
        <Separator aria-label="Resize the project tree" className={`w-px ${SEPARATOR_LOOK}`} />
        <Panel id="middle" minSize={320}>
          <Group
            orientation="vertical"
            defaultLayout={rows.defaultLayout}
            onLayoutChanged={rows.onLayoutChanged}
          >
            <Panel id="centre" minSize={120}>
              {areas.centre}
            </Panel>
            <Separator aria-label="Resize the lower panel" className={`h-px ${SEPARATOR_LOOK}`} />
            <Panel id="bottom" panelRef={bottom} defaultSize={230} minSize={100} {...FOLDING}>
              {areas.bottom}
            </Panel>
          </Group>
        </Panel>
        <Separator aria-label="Resize the side panel" className={`w-px ${SEPARATOR_LOOK}`} />
        <Panel
          id="right"
          panelRef={right}
          defaultSize={300}
          minSize={240}
          maxSize="40%"
          {...FOLDING}
        >
          {areas.right}
        </Panel>
      </Group>
    </main>
  );
}
