import { keyOf } from '@pcd/compiler/syntax';
import type { RenamedUse, Use } from '@pcd/compiler/uses';
import { editFupla } from '@pcd/model/documents';
import {
  type Item,
  mapPages,
  mapReferences,
  type Page,
  pagesOf,
  parseFupla,
  presentText,
  type Reference,
  referencesOf,
} from '@pcd/model/fupla';
import type * as Y from 'yjs';
import type { PlacedFile, ProjectNames } from './project-names';

const NAME = /(?<![\p{L}\d_.#@'])[\p{L}_][\p{L}\d_.]*/gu;

/** What a diagram names without compiling it: on a disabled page, or in a connector with no wire. */
export function dormantUses(
  { path, text, device, linked }: PlacedFile,
  names: ProjectNames,
): Use[] {
  if (!device) return [];
  const dormant = pagesOf(parseFupla(text, path)).flatMap((page) =>
    dormantReferences(page, linked).map((reference) => ({ pageId: page.id, reference })),
  );
  if (dormant.length === 0) return [];

  const { symbols, build } = names.of(device.id);
  const rows = new Map(device.symbols.map(({ id, name }) => [id, name]));
  const publics = symbols.filter(({ reach }) => reach === 'public');
  const own = symbols.filter(({ file }) => file === path);
  const byName = new Map([...publics, ...own].map((symbol) => [keyOf(symbol.name), symbol]));
  const spans = build.diagrams.find((diagram) => diagram.path === path)?.spans ?? [];
  const lines = new Map(spans.toReversed().map(({ place, line }) => [place.pageId, line]));

  return dormant.flatMap(({ pageId, reference }) => {
    const words = presentText(reference, (id) => rows.get(id)).match(NAME) ?? [];
    return words.flatMap((written) => {
      const symbol = byName.get(keyOf(written));
      const line = lines.get(pageId) ?? 1;
      return symbol ? { file: path, line, column: 1, endColumn: 1, symbol, written } : [];
    });
  });
}

function dormantReferences(page: Page, isLinked: boolean): Reference[] {
  const { items, wires, condition, disabled } = page;
  if (disabled || !isLinked)
    return [...items.flatMap(referencesOf), ...(condition ? [condition] : [])];
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  return items.filter(({ id, kind }) => kind !== 'fbox' && !wired.has(id)).flatMap(referencesOf);
}

/** A diagram has no groups, so a name means the same all through it. */
export function renameInDiagram(document: Y.Doc, uses: RenamedUse[]): void {
  const names = new Map(uses.map(({ symbol, name }) => [keyOf(symbol.name), name]));
  const rows = new Map(uses.map(({ symbol, name }) => [symbol.rowId, name]));
  const renamed = (name: string): string => names.get(keyOf(name)) ?? name;

  // An FBox's name is the group of its symbols.
  const groups = new Map(
    uses
      .filter(({ symbol, file }) => symbol.file === file && !symbol.rowId)
      .map(({ symbol, name }) => [keyOf(groupOf(symbol.name)), groupOf(name)]),
  );
  const withGroup = (item: Item): Item => {
    const name = item.kind === 'fbox' && item.name && groups.get(keyOf(item.name));
    return name ? { ...item, name } : item;
  };

  editFupla(document, (before) => {
    const blocks = before.blocks.map((block) => ({ ...block, name: renamed(block.name) }));
    const declared = mapPages({ ...before, blocks }, (page) => ({
      ...page,
      items: page.items.map(withGroup),
    }));
    return mapReferences(declared, (reference) => {
      const text = reference.text.replace(NAME, renamed);
      return { ...reference, text: presentText({ ...reference, text }, (id) => rows.get(id)) };
    });
  });
}

function groupOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}
