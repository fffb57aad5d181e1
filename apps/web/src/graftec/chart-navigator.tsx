import { expanded, pagesWithin } from '@pcd/diagram/graftec';
import { type Chart, type ChartPage, Structure, withChart } from '@pcd/model/graftec';
import { ArrowDown, ArrowUp, SlidersHorizontal, Trash2, UnfoldVertical } from 'lucide-react';
import type { ReactNode } from 'react';
import { FAULTY, Navigator, useVisitors, Visitors } from '../canvas/navigator';
import { problemsOn } from '../canvas/problems';
import { Row } from '../project/tree-rows';
import type { Action } from '../ui/menu';
import { useWorkbench } from '../workbench/session';
import { type ChartView, useChart } from './chart-view';
import { fileActions } from './commands';

interface Place {
  id: string;
  name: string;
  depth: number;
  actions(): Action[];
}

/** The sequential blocks of the file, each with its pages. */
export function ChartNavigator({ view }: { view: ChartView }): ReactNode {
  const { graftec } = useChart(view, (state) => state);
  useWorkbench(({ check }) => check?.diagnostics);
  const visitorsOf = useVisitors(view, 'chart');
  const faulty = faultyPlaces(view);

  return (
    <Navigator title="Sequences" actions={fileActions(view)}>
      {graftec.charts
        .flatMap((chart) => placesIn(view, chart))
        .map(({ id, name, depth, actions }) => (
          <Row
            key={id}
            {...{ name, actions }}
            aria-current={id === view.shownId}
            style={{ paddingLeft: 12 + depth * 16 }}
            onClick={() => {
              view.goTo({ pageId: id });
              view.focus();
            }}
          >
            <span className="grow truncate">{name}</span>
            <Visitors inks={visitorsOf(id)} />
            {faulty.has(id) && FAULTY}
          </Row>
        ))}
    </Navigator>
  );
}

function faultyPlaces(view: ChartView): Set<string | undefined> {
  const errors = problemsOn(view).filter(({ severity }) => severity === 'error');
  const ids = new Set(errors.flatMap(({ diagram }) => [diagram?.blockId, diagram?.pageId]));
  for (const chart of view.state.graftec.charts) {
    const elements = chart.elements.filter(({ id }) => ids.has(id));
    for (const page of pagesWithin(chart, elements, undefined)) ids.add(page.id);
  }
  return ids;
}

function placesIn(view: ChartView, chart: Chart): Place[] {
  const inOrder = pagesWithin(chart, Structure.of(chart).elements, undefined);
  const below = (parentId: string | undefined, depth: number): Place[] =>
    inOrder
      .filter((page) => page.parentId === parentId)
      .flatMap((page) => [
        {
          id: page.id,
          name: page.name || 'Page',
          depth,
          actions: () => pageActions(view, chart.id, page),
        },
        ...below(page.id, depth + 1),
      ]);
  const own = {
    id: chart.id,
    name: `SB ${chart.name}`,
    depth: 0,
    actions: () => chartActions(view, chart),
  };
  return [own, ...below(undefined, 1)];
}

function withProperties(view: ChartView, id: string, edits: Action[]): Action[] {
  const run = (): void => {
    view.goTo({ pageId: id });
    view.session.store.setState({ sideTab: 'properties' });
  };
  return [{ label: 'Properties', icon: SlidersHorizontal, run }, ...(view.isReadOnly ? [] : edits)];
}

function chartActions(view: ChartView, { id, name }: Chart): Action[] {
  const { charts } = view.state.graftec;
  const index = charts.findIndex((chart) => chart.id === id);
  const put = (at: number | undefined): void =>
    view.edit((graftec) => {
      const others = graftec.charts.filter((chart) => chart.id !== id);
      const own = graftec.charts.filter((chart) => chart.id === id);
      return { ...graftec, charts: at === undefined ? others : others.toSpliced(at, 0, ...own) };
    });
  return withProperties(view, id, [
    { label: 'Move up', icon: ArrowUp, isEnabled: index > 0, run: () => put(index - 1) },
    {
      label: 'Move down',
      icon: ArrowDown,
      isEnabled: index < charts.length - 1,
      run: () => put(index + 1),
    },
    {
      label: 'Delete',
      icon: Trash2,
      run() {
        put(undefined);
        view.offerUndo(`SB ${name} is deleted.`);
      },
    },
  ]);
}

function pageActions(view: ChartView, chartId: string, page: ChartPage): Action[] {
  const run = (): void =>
    view.edit((graftec) => {
      const chart = graftec.charts.find(({ id }) => id === chartId);
      return chart ? withChart(graftec, expanded(chart, page.id)) : graftec;
    });
  return withProperties(view, page.id, [{ label: 'Expand the page', icon: UnfoldVertical, run }]);
}
