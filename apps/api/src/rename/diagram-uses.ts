import type { DiagramPlace } from '@pcd/compiler';
import { keyOf } from '@pcd/compiler/syntax';
import type { Use } from '@pcd/compiler/uses';
import { parsePages } from '@pcd/model';
import { type Item, type Page, presentText, type Reference, referencesOf } from '@pcd/model/fupla';
import type { PlacedFile, ProjectNames } from './project-names';

/** A name within a connector or a field. */
export const NAME = /(?<![\p{L}\d_.#@'])[\p{L}_][\p{L}\d_.]*/gu;

/** What a diagram names without compiling it: on a disabled page, or in a connector with no wire. */
export function dormantUses(
  { path, text, device, linked }: PlacedFile,
  names: ProjectNames,
): Use[] {
  if (!device) return [];
  const dormant = parsePages(text, path).pages.flatMap((page) => dormantReferences(page, linked));
  if (dormant.length === 0) return [];

  const { symbols, diagrams } = names.of(device.id);
  const rows = new Map(device.symbols.map(({ id, name }) => [id, name]));
  const publics = symbols.filter(({ reach }) => reach === 'public');
  const own = symbols.filter(({ file }) => file === path);
  const byName = new Map([...publics, ...own].map((symbol) => [keyOf(symbol.name), symbol]));
  const spans = diagrams.get(path)?.spans ?? [];
  const lines = new Map(spans.toReversed().map(({ place, line }) => [place.pageId, line]));

  return dormant.flatMap(({ diagram, reference }) => {
    const words = presentText(reference, (id) => rows.get(id)).match(NAME) ?? [];
    return words.flatMap((written) => {
      const symbol = byName.get(keyOf(written));
      const line = lines.get(diagram.pageId) ?? 1;
      return symbol ? { file: path, line, column: 1, endColumn: 1, symbol, written, diagram } : [];
    });
  });
}

interface PlacedReference {
  diagram: DiagramPlace;
  reference: Reference;
}

function dormantReferences(page: Page, isLinked: boolean): PlacedReference[] {
  const { id: pageId, items, wires, condition, disabled } = page;
  const placed = (item: Item): PlacedReference[] =>
    referencesOf(item).map((reference) => ({ diagram: { pageId, itemId: item.id }, reference }));
  if (disabled || !isLinked) {
    const own = condition ? [{ diagram: { pageId }, reference: condition }] : [];
    return [...items.flatMap(placed), ...own];
  }
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  return items.filter(({ id, kind }) => kind !== 'fbox' && !wired.has(id)).flatMap(placed);
}
