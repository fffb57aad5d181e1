import {
  type Block,
  type Definition,
  definitionKey,
  type Fupla,
  type Item,
  itemIdOf,
  type Page,
  pagesOf,
  pageTitle,
  type Wire,
} from '@pcd/model/fupla';
import { type Change, orNone } from '../compare/change';
import {
  compareFupla,
  compareItem,
  comparePage,
  compareWires,
  wiresByInput,
} from '../compare/compare-fupla';
import { byId } from '../contents';
import { BLOCK_FORM, ItemWords, PAGE_FORM } from '../forms/fupla-forms';
import {
  mergeAcrossOwners,
  mergeFields,
  mergeRows,
  onceEach,
  plainly,
  type RowRules,
  tell,
} from './merge-rows';
import { mapSides, type Merger, otherSide, type Side, SIDES, type Sides } from './merger';

/** A definition never changes, so there is nothing to choose. */
export function mergeDefinitions(files: Sides<{ definitions: Definition[] }>): Definition[] {
  const all = SIDES.flatMap((side) => files[side].definitions);
  return [...new Map(all.map((definition) => [definitionKey(definition), definition]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, definition]) => definition);
}

export function mergeFupla(merger: Merger, files: Sides<Fupla>): Fupla {
  const definitions = mergeDefinitions(files);
  const words = new ItemWords(definitions);
  const inMain = byId(pagesOf(files.main));
  const pageRules: RowRules<Page> = {
    title: (page) => pageTitle(inMain.has(page.id) ? files.main : files.draft, page),
    merge: (within, pages) => mergePage(within, pages, words),
    changes: (before, after) => comparePage({ before, after }, words),
    order: 'Order of the pages',
  };
  const withEdits = mergeAcrossOwners(merger, mapSides(files, pagesOf), pageRules);
  const lists = mapSides(files, ({ blocks }) =>
    blocks.map((block) => ({ ...block, pages: withEdits(block.pages) })),
  );

  const blocks = mergeRows<Block>(merger, lists, {
    title: BLOCK_FORM.title,
    merge: (within, sides) => ({
      ...mergeFields(within, sides, BLOCK_FORM),
      pages: mergeRows(
        within,
        mapSides(sides, ({ pages }) => pages),
        pageRules,
      ),
    }),
    changes: (before, after) =>
      compareFupla({
        before: { blocks: [before], definitions },
        after: { blocks: [after], definitions },
      }).flatMap(({ changes }) => changes),
    order: 'Order of the blocks',
  });
  const once = onceEach<Page>();
  return { blocks: blocks.map((block) => ({ ...block, pages: once(block.pages) })), definitions };
}

export function mergePage(merger: Merger, pages: Sides<Page>, words: ItemWords): Page {
  const lists = mapSides(pages, ({ items }) => items);
  const rewirings = {
    main: rewiringsIn(pages, 'main', words),
    draft: rewiringsIn(pages, 'draft', words),
  };
  const items = mergeRows<Item>(merger, lists, {
    title: (item) => words.titleOf(item),
    merge: (within, sides) => mergeItem(within, sides, words),
    // To wire something up is to change it.
    changes: (before, after, side) => [
      ...compareItem({ row: after, before, after }, words),
      ...(rewirings[side].get(after.id) ?? []),
    ],
  });
  const wires = mergeWires(merger, pages, byId(items), words);
  return { ...mergeFields(merger, pages, PAGE_FORM), items, wires };
}

/** The wires that a side has drawn, by the items at their ends. */
function rewiringsIn(pages: Sides<Page>, side: Side, words: ItemWords): Map<string, Change[]> {
  const wires = wiresByInput(pages[side]);
  const byItem = new Map<string, Change[]>();
  for (const change of compareWires(pages.base, pages[side], words)) {
    const wire = wires.get(change.wire ?? '');
    for (const id of wire ? [wire.from, wire.to].map(itemIdOf) : []) {
      if (!byItem.get(id)?.push(change)) byItem.set(id, [change]);
    }
  }
  return byItem;
}

function mergeItem(merger: Merger, items: Sides<Item>, words: ItemWords): Item {
  const { base, main, draft } = items;
  const sorts = mapSides(items, (item) =>
    item.kind === 'fbox' ? `${item.type}@${item.version ?? 1}` : item.kind,
  );
  if (sorts.base === sorts.main && sorts.base === sorts.draft) {
    return mergeFields(merger, items, words.formOf(base));
  }
  // The parameters of one FBox mean nothing to the one that replaced it.
  const changesOf = (after: Item): Change[] =>
    compareItem({ row: after, before: base, after }, words).filter(({ kind }) => kind !== 'moved');
  if (changesOf(main).length === 0) return draft;
  if (changesOf(draft).length === 0) return main;
  return items[
    merger.choose(items, { main: tell(changesOf(main)), draft: tell(changesOf(draft)) })
  ];
}

function mergeWires(
  merger: Merger,
  pages: Sides<Page>,
  items: Map<string, Item>,
  words: ItemWords,
): Wire[] {
  const wires = mapSides(pages, wiresByInput);
  const itemsOn = mapSides(pages, (page) => byId(page.items));
  const isWhole = ({ from, to }: Wire): boolean =>
    items.has(itemIdOf(from)) && items.has(itemIdOf(to));

  // A wire went with its item. Where that item is kept after all, nobody has taken the wire away.
  for (const side of SIDES) {
    const isKept = (end: string): boolean =>
      items.has(itemIdOf(end)) && !itemsOn[side].has(itemIdOf(end));
    for (const wire of wires.base.values()) {
      if (!wires[side].has(wire.to) && (isKept(wire.from) || isKept(wire.to))) {
        wires[side].set(wire.to, wire);
      }
    }
  }

  return [...new Set([...wires.main.keys(), ...wires.draft.keys()])].sort().flatMap((to) => {
    const sides = mapSides(wires, (each) => each.get(to));
    const lost = SIDES.find((side) => sides[side] && !isWhole(sides[side]));
    const choose = (): Wire | undefined => {
      const sources = mapSides(sides, (wire) => wire?.from);
      const plain = plainly(sources);
      if (plain) return sides[plain.merged === sources.draft ? 'draft' : 'main'];
      const told = mapSides(sources, (from) => orNone(words.endOf(items, from)));
      return sides[merger.within(to, `Wire to ${words.endOf(items, to)}`).choose(sources, told)];
    };
    const plain = lost ? { merged: sides[otherSide(lost)] } : plainly(sides);
    const wire = plain ? plain.merged : choose();
    return wire && isWhole(wire) ? wire : [];
  });
}
