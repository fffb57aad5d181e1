import type { Diagnostic } from '@pcd/compiler';
import { type ChartNode, summaryOf, titleOf } from '@pcd/diagram/graftec';
import type { Element } from '@pcd/model/graftec';
import { problemsOn, withoutPlace } from '../canvas/problems';
import type { ChartView } from './chart-view';
import { factsAbout } from './online/facts';

export const KIND_NAMES: Record<Element['kind'], string> = {
  initial: 'initial step',
  step: 'step',
  transition: 'transition',
};

export function problemsIn(view: ChartView, { members }: ChartNode): Diagnostic[] {
  const ids = new Set(members.map(({ id }) => id));
  return problemsOn(view).filter(({ diagram }) => ids.has(diagram?.pageId ?? ''));
}

/** All that the chart shows of a node, uncut, a line to each fact. */
export function describeNode(view: ChartView, node: ChartNode): string[] {
  const { structure } = view.layout;
  const { page, first, last } = node;
  const onward = structure.after(last).map((element) => structure.titleOf(element));
  return [
    `${titleOf(structure, node)}, ${page ? 'page' : KIND_NAMES[first.kind]}`,
    ...(page ? [] : [first.comment ?? '', summaryOf(first, view.state.symbols).slice(0, 300)]),
    ...factsAbout(view, node),
    onward.length > 0 ? `Leads to ${onward.join(', ')}` : '',
    ...problemsIn(view, node).slice(0, 5).map(withoutPlace),
  ].filter(Boolean);
}

export function describeSelection(view: ChartView): string {
  const { selection } = view.state;
  if (!selection) return 'Nothing selected';
  if (selection.nodes.length === 1) return describeNode(view, selection.head).join('. ');
  const { first, last } = selection.sequence;
  const { structure } = view.layout;
  return `The sequence from ${structure.titleOf(first)} to ${structure.titleOf(last)}`;
}
