import { keyOf } from '@pcd/compiler/syntax';
import { fboxNames, freeName } from '@pcd/diagram';
import { referencesOf } from '@pcd/model/fupla';
import { type Declared, elementsOf, type Graftec, mapElements } from '@pcd/model/graftec';
import { checkedName, renameEverywhere } from '../fupla/properties/renaming';
import type { ChartView } from './chart-view';

/** Those of its charts, elements and FBoxes, in small letters. */
export function namesIn(graftec: Graftec): Set<string> {
  const elements = elementsOf(graftec);
  return new Set([
    ...[...graftec.charts, ...elements].flatMap(({ name }) => name?.toLowerCase() ?? []),
    ...fboxNames(elements.flatMap(({ fupla }) => fupla ?? [])),
  ]);
}

export function freeSymbol({ state }: ChartView, wanted: string): string {
  return freeName(wanted, namesIn(state.graftec));
}

/** Of a chart or of an element. */
export function changeDeclared(view: ChartView, id: string, fields: Partial<Declared>): void {
  const changed = <Part extends Declared>(part: Part): Part =>
    part.id === id ? { ...part, ...fields } : part;
  view.edit((graftec) => ({
    ...graftec,
    charts: graftec.charts.map((chart) => mapElements(changed(chart), changed)),
  }));
}

/** Where the old name may be in use, the server renames it together with its uses. */
export function giveName(view: ChartView, { id, name: old, scope }: Declared, text: string): void {
  const { graftec, symbols } = view.state;
  const name = checkedName(text);
  const isOwn = old !== undefined && keyOf(old) === keyOf(name);
  if (!isOwn && (namesIn(graftec).has(name.toLowerCase()) || symbols.symbolOf({ text: name }))) {
    throw new Error(`Another symbol is called ${name}.`);
  }
  const mayBeUsed = old && (scope === 'public' || isMentioned(graftec, old));
  if (!mayBeUsed || !renameEverywhere(view, [[old, name]])) changeDeclared(view, id, { name });
}

function isMentioned(graftec: Graftec, name: string): boolean {
  return elementsOf(graftec)
    .flatMap(({ il = '', fupla }) => [
      il,
      ...(fupla?.items ?? []).flatMap(referencesOf).map(({ text }) => text),
    ])
    .some((text) =>
      text
        .split(/[^\p{L}\d_.]+/u)
        .map(keyOf)
        .includes(keyOf(name)),
    );
}
