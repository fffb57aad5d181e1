import {
  type ChartSelection,
  expanded,
  folded,
  isBox,
  targetsOf,
  withBlanks,
  withBranchAfter,
  withBranchBeside,
  withBranchMoved,
  withLink,
  withoutLink,
  withoutSequence,
} from '@pcd/diagram/graftec';
import { type Chart, type Element, isStep } from '@pcd/model/graftec';
import {
  ArrowLeft,
  ArrowRight,
  BetweenHorizontalStart,
  Code,
  Columns2,
  FoldVertical,
  FolderOpen,
  GitBranchPlus,
  Pencil,
  Plus,
  Redo,
  Split,
  Trash2,
  UnfoldVertical,
  Unlink,
} from 'lucide-react';
import { toast } from 'sonner';
import { clipboardCommands } from '../canvas/clipboard';
import { type DiagramCommand, madeAfresh, runByKey } from '../canvas/commands';
import { commentCommand } from '../comments/start-thread';
import type { ChartView } from './chart-view';
import { clipperOf } from './clipboard';
import { runToCommands } from './online/online-commands';
import { templateCommands } from './templates/template-commands';

/** Whether an edit is legal takes a walk through the whole chart, so that is asked only if need be. */
interface Offer extends DiagramCommand {
  applies?: () => boolean;
}

/** What can be done to the selection, in groups. What would be illegal there is left out. */
export function selectionCommands(view: ChartView): DiagramCommand[][] {
  return madeAfresh(() => offers(view).map(legal));
}

/** Tells whether a command of the selection has that key, and is legal there. */
export function runOnSelection(view: ChartView, key: string): boolean {
  const withKey = offers(view)
    .flat()
    .filter(({ keys }) => keys?.includes(key));
  return runByKey([legal(withKey)], key);
}

/** Those that stand beside the selection. */
export function handleCommands(view: ChartView): DiagramCommand[] {
  const { selection } = view.state;
  return selection ? legal(handleOffers(view, selection)) : [];
}

function legal(offered: Offer[]): DiagramCommand[] {
  return offered.filter(({ applies }) => applies?.() ?? true);
}

function offers(view: ChartView): Offer[][] {
  const { selection, isReadOnly } = view.state;
  if (!selection) return [];
  const edits = isReadOnly ? [] : [handleOffers(view, selection), otherEdits(view, selection)];
  const clipper = clipperOf(view, deleteSelection);
  const copying = clipboardCommands(clipper, { canCopy: true, canEdit: !isReadOnly });
  const sharing = [...copying, ...templateCommands(view, selection.sequence)];
  return [openingCommands(view, selection), runToCommands(view), ...edits, sharing];
}

function when(applies: unknown, command: DiagramCommand): DiagramCommand[] {
  return applies ? [command] : [];
}

/** Offers an edit if it has a result. */
function edit(
  view: ChartView,
  result: () => Chart | undefined,
  command: Omit<DiagramCommand, 'run'>,
): Offer {
  function run(): void {
    const chart = result();
    if (chart) view.commit(chart);
  }
  return { ...command, run, applies: () => result() !== undefined };
}

export function askForName({ session, store }: ChartView): void {
  session.store.setState({ sideTab: 'properties' });
  store.setState({ request: { kind: 'name' } });
}

function openingCommands(
  view: ChartView,
  { element, nodes, head }: ChartSelection,
): DiagramCommand[] {
  return [
    ...when(element, {
      label: 'Edit its code',
      icon: Code,
      keys: ['Enter'],
      run: () => view.store.setState({ request: { kind: 'code' } }),
    }),
    ...when(nodes.length === 1 && head.page, {
      label: 'Open the page',
      icon: FolderOpen,
      keys: ['Enter'],
      run() {
        view.showPage(head.id);
        view.select(view.layout.shownIn.get(head.first.id)?.id);
      },
    }),
    ...when(nodes.length === 1 && !view.isReadOnly, {
      label: 'Name it',
      icon: Pencil,
      keys: ['F2'],
      run: () => askForName(view),
    }),
    ...(element
      ? [
          commentCommand(view.session, {
            fileId: view.fileId,
            pageId: element.id,
            title: view.layout.structure.titleOf(element),
          }),
        ]
      : []),
  ];
}

function handleOffers(view: ChartView, { sequence }: ChartSelection): Offer[] {
  const { drawing, layout } = view;
  const { last } = sequence;
  const [opposite, same] = isStep(last) ? ['transition', 'step'] : ['step', 'transition'];
  return [
    edit(view, () => withBlanks(drawing, { after: last }), {
      label: last.next.length > 0 ? `Add a ${opposite} and a ${same}` : `Add a ${opposite}`,
      icon: Plus,
      keys: ['A'],
    }),
    edit(view, () => withBranchBeside(drawing, sequence), {
      label: isStep(last) ? 'Add a parallel branch beside' : 'Add an alternative beside',
      icon: isStep(last) ? Columns2 : Split,
      keys: ['B'],
    }),
    {
      applies: () => targetsOf(layout.structure, last).length > 0,
      label: isStep(last) ? 'Add a jump or repeat…' : 'Lead to a step…',
      icon: Redo,
      keys: ['J'],
      run: () => view.store.setState({ linkFromId: last.id }),
    },
  ];
}

function otherEdits(view: ChartView, selection: ChartSelection): Offer[] {
  const { drawing } = view;
  const { chart } = drawing;
  const { sequence, element, head, nodes } = selection;
  const { first, last } = sequence;
  const isPage = nodes.length === 1 && head.page !== undefined;
  return [
    edit(view, () => withBlanks(drawing, { before: first }), {
      label: 'Insert a pair before',
      icon: BetweenHorizontalStart,
      keys: ['I'],
    }),
    edit(view, () => (element?.next[0] ? withBranchAfter(drawing, element) : undefined), {
      label: isBox(head) ? 'Start an open alternative' : 'Start an open parallel branch',
      icon: GitBranchPlus,
      keys: ['O'],
    }),
    edit(view, () => withoutLink(chart, last), {
      label: 'Open its end',
      icon: Unlink,
      keys: ['U'],
    }),
    edit(view, () => withBranchMoved(chart, first, -1), {
      label: 'Move the branch left',
      icon: ArrowLeft,
      keys: ['Ctrl+ArrowLeft'],
    }),
    edit(view, () => withBranchMoved(chart, first, 1), {
      label: 'Move the branch right',
      icon: ArrowRight,
      keys: ['Ctrl+ArrowRight'],
    }),
    edit(view, () => folded(drawing, sequence), {
      label: 'Fold into a page',
      icon: FoldVertical,
      keys: ['F'],
    }),
    edit(view, () => (isPage ? expanded(chart, head.id) : undefined), {
      label: 'Expand the page',
      icon: UnfoldVertical,
      keys: ['E'],
    }),
    { label: 'Delete', icon: Trash2, keys: ['Delete'], run: () => void deleteSelection(view) },
  ];
}

/** Tells whether it could. */
export function deleteSelection(view: ChartView): boolean {
  const { selection, layout } = view.state;
  if (!selection) return false;
  const { sequence } = selection;
  const rest = withoutSequence(view.drawing.chart, sequence);
  if (!rest) {
    toast.error(
      sequence.elements.some(({ kind }) => kind === 'initial')
        ? 'A chart needs its initial step.'
        : 'Steps and transitions alternate. Hold Shift to select a neighbour too.',
    );
    return false;
  }
  const above = [...layout.nodes.values()].filter(({ rect }) => rect.y < selection.head.rect.y);
  view.commit(rest);
  const left = above.filter(({ id }) => view.layout.nodes.has(id));
  const fork = left.find(({ last }) => last.next.includes(sequence.first.id));
  view.select((fork ?? left.at(-1))?.id);
  return true;
}

/** Ends the choosing of a link's target, with that target if it is a legal one. */
export function linkTo(view: ChartView, to: Element | undefined): void {
  const { structure } = view.layout;
  const from = structure.find(view.state.linkFromId);
  view.store.setState({ linkFromId: undefined });
  view.focus();
  if (from && to && targetsOf(structure, from).includes(to))
    view.commit(withLink(view.drawing, from, to));
}
