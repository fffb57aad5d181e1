import { blankChart } from '@pcd/model/graftec';
import {
  ChevronDown,
  ChevronUp,
  Code,
  CornerLeftUp,
  ImageDown,
  PanelBottom,
  PanelRight,
  Plus,
} from 'lucide-react';
import {
  type DiagramCommand,
  forPalette,
  printCommand,
  undoCommands,
  zoomCommands,
} from '../canvas/commands';
import { newId } from '../fupla/diagram';
import type { Action } from '../ui/menu';
import type { ChartView } from './chart-view';
import { freeSymbol } from './names';
import { stepCommands } from './online/online-commands';
import { exportPage } from './pictures';
import { askForName, selectionCommands } from './selection-commands';

export function addChart(view: ChartView): void {
  const chart = blankChart(freeSymbol(view, 'Sequence'), newId(), newId());
  view.edit((graftec) => ({ ...graftec, charts: [...graftec.charts, chart] }));
  view.showPage(chart.id);
  askForName(view);
}

export function fileActions(view: ChartView): Action[] {
  return view.isReadOnly ? [] : [{ label: 'New SB', icon: Plus, run: () => addChart(view) }];
}

/** Shows what the open page lies in, with that page selected. */
export function leavePage(view: ChartView): void {
  const { chart, pageId } = view.drawing;
  view.showPage(chart.pages.find(({ id }) => id === pageId)?.parentId ?? chart.id);
  view.select(pageId);
  view.revealSelection();
}

/** What can be done whatever is selected. */
export function chartCommands(view: ChartView): DiagramCommand[][] {
  const { state, layout } = view;
  const { charts } = state.graftec;
  const turn = (label: string, icon: Action['icon'], key: string, by: number): Action => {
    const next = charts[charts.findIndex((chart) => chart === state.chart) + by];
    return {
      label,
      icon,
      keys: [key],
      isEnabled: next !== undefined,
      run: () => next && view.showPage(next.id),
    };
  };
  return [
    undoCommands(view),
    stepCommands(view),
    [
      {
        label: 'Leave the page',
        icon: CornerLeftUp,
        keys: ['Backspace'],
        isEnabled: layout.pageId !== undefined,
        run: () => void (layout.pageId && leavePage(view)),
      },
      turn('Previous SB', ChevronUp, 'PageUp', -1),
      turn('Next SB', ChevronDown, 'PageDown', 1),
      ...zoomCommands(view),
    ],
    [...viewCommands(view), printCommand(view)],
  ];
}

function viewCommands(view: ChartView): Action[] {
  const { store, state } = view;
  return [
    {
      label: state.showsCodeBelow
        ? 'Show the code beside the chart'
        : 'Show the code below the chart',
      icon: state.showsCodeBelow ? PanelRight : PanelBottom,
      run: () => store.setState({ showsCodeBelow: !state.showsCodeBelow }),
    },
    {
      label: state.showsIl ? 'Show the chart' : 'Show the generated IL',
      icon: Code,
      run: () => store.setState({ showsIl: !state.showsIl }),
    },
    { label: 'Export the chart as SVG', icon: ImageDown, run: () => exportPage(view) },
  ];
}

/** To every chart and every named element. */
function goToCommands(view: ChartView): Action[] {
  return view.state.graftec.charts
    .flatMap((chart) => [chart, ...chart.elements])
    .flatMap(({ id, name }) =>
      name
        ? { label: `Go to ${name}`, icon: ChevronDown, run: () => view.goTo({ pageId: id }) }
        : [],
    );
}

export function paletteCommands(view: ChartView): Action[] {
  return forPalette(view, [
    ...selectionCommands(view),
    ...chartCommands(view),
    fileActions(view),
    goToCommands(view),
  ]);
}

/** What the palette has of the chart while the focus is in an element's Fupla code. */
export function commandsBesideCode(view: ChartView): Action[] {
  return forPalette(view, [viewCommands(view), fileActions(view), goToCommands(view)]);
}
