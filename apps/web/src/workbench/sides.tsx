import type { ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { FBoxSelector, PageNavigator, PropertiesPanel } from '../fupla/lazy';
import { ChartNavigator, ChartProperties } from '../graftec/lazy';
import { HelpPanel } from '../il/help-panel';
import { IoPanel } from '../online/io-panel';
import { ProjectTree } from '../project/project-tree';
import { Tabs } from '../ui/tabs';
import { SEPARATOR_LOOK } from './panels';
import { useSession, useWorkbench } from './session';
import type { WorkbenchState } from './state';

/** The project tree, and below it the pages of the diagram that has the focus. */
export function Outline(): ReactNode {
  const diagram = useWorkbench((state) => state.diagram);
  const chart = useWorkbench((state) => state.chart);
  const navigator = chart ? (
    <ChartNavigator view={chart} />
  ) : (
    diagram && <PageNavigator diagram={diagram} />
  );
  const panelIds = navigator ? ['tree', 'pages'] : ['tree'];
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: 'workbench-outline-1',
    panelIds,
  });
  return (
    <Group orientation="vertical" defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged}>
      <Panel id="tree" minSize={80}>
        <ProjectTree />
      </Panel>
      {navigator && (
        <>
          <Separator aria-label="Resize the pages" className={`h-px ${SEPARATOR_LOOK}`} />
          <Panel id="pages" defaultSize="40%" minSize={64}>
            {navigator}
          </Panel>
        </>
      )}
    </Group>
  );
}

export function SidePanel(): ReactNode {
  const { store } = useSession();
  const diagram = useWorkbench((state) => state.diagram);
  const chart = useWorkbench((state) => state.chart);
  const sideTab = useWorkbench((state) => state.sideTab);
  const tabs = {
    ...(diagram && {
      fboxes: { title: 'FBoxes', content: <FBoxSelector diagram={diagram} /> },
      properties: { title: 'Properties', content: <PropertiesPanel diagram={diagram} /> },
    }),
    ...(chart && {
      properties: { title: 'Properties', content: <ChartProperties view={chart} /> },
    }),
    io: { title: (chart ?? diagram) ? 'I/O' : 'I/O panel', content: <IoPanel /> },
    help: { title: 'Help', content: <HelpPanel /> },
  };
  return (
    <Tabs<WorkbenchState['sideTab']>
      label="I/O panel and help"
      tabs={tabs}
      selected={sideTab in tabs ? sideTab : chart ? 'properties' : 'io'}
      onSelect={(sideTab) => store.setState({ sideTab })}
    />
  );
}
