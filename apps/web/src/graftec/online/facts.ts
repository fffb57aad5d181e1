import { type ChartNode, durationText, joinText, presentTitle } from '@pcd/diagram/graftec';
import type { Element } from '@pcd/model/graftec';
import type { ChartView } from '../chart-view';
import { liveOf } from './live';

/** What the canvas shows of an element online, in words and uncut. */
export interface Fact {
  kind: 'step' | 'wait' | 'trail';
  elementId: string;
  title: string;
  text: string;
}

export function factsOf(view: ChartView): Fact[] {
  const { progress, built } = liveOf(view) ?? {};
  if (!progress || !built) return [];
  const { structure } = view.layout;
  const fact = (kind: Fact['kind'], element: Element, says: string): Fact => {
    const title = presentTitle(element, structure, built);
    return { kind, elementId: element.id, title, text: `${title} ${says}` };
  };
  return [
    ...progress.steps.map(({ step }) => fact('step', step, 'is active')),
    ...progress.waits.map(({ transition, waited, holders }) => {
      const why = holders.length > 0 ? `: ${holders.join(', ')}` : '';
      return fact('wait', transition, `has waited ${durationText(waited)}${why}`);
    }),
    ...progress.joins.map((join) =>
      fact('wait', join.transition, joinText(join, structure, built)),
    ),
    ...progress.trail.map(({ step, age }) => fact('trail', step, `ran ${durationText(age)} ago`)),
  ];
}

export function factsAbout(view: ChartView, { members }: ChartNode): string[] {
  const ids = new Set(members.map(({ id }) => id));
  const isChanged = members.some(({ id }) => liveOf(view)?.changed.has(id));
  return [
    ...factsOf(view).flatMap(({ elementId, text }) => (ids.has(elementId) ? text : [])),
    ...(isChanged ? ['It differs from the running build'] : []),
  ];
}
