import { shapeOfFBox } from '@pcd/compiler/fupla';
import {
  type Block,
  type Definition,
  definitionKey,
  endOf,
  type Fupla,
  type Item,
  itemIdOf,
  type Page,
  type Wire,
} from '@pcd/model/fupla';
import { type Change, orNone } from '../compare/change';
import {
  compareFupla,
  compareItem,
  comparePage,
  compareWires,
  pageTitlesIn,
  wiresByInput,
} from '../compare/compare-fupla';
import { byId } from '../contents';
import { BLOCK_FORM, definitionTitle, ItemWords, PAGE_FORM } from '../forms/fupla-forms';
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

export function mergeDefinitions(
  merger: Merger,
  files: Sides<{ definitions: Definition[] }>,
): Definition[] {
  const tables = mapSides(
    files,
    ({ definitions }) => new Map(definitions.map((each) => [definitionKey(each), each])),
  );
  return [...new Set([...tables.main.keys(), ...tables.draft.keys()])].sort().flatMap((key) => {
    const sides = mapSides(tables, (table) => table.get(key));
    const { main, draft } = sides;
    if (!main || !draft) return main ?? draft ?? [];
    const codes = { main: main.code, draft: draft.code };
    const choose = (): Side => merger.within(key, definitionTitle(main)).choose(sides, codes, true);
    return plainly(sides)?.merged ?? { main, draft }[choose()];
  });
}

export function mergeFupla(merger: Merger, files: Sides<Fupla>): Fupla {
  const definitions = mergeDefinitions(merger, files);
  const words = new ItemWords(definitions);
  const pageRules: RowRules<Page> = {
    title: pageTitlesIn([files.draft, files.main]),
    merge: (within, pages) => mergePage(within, pages, words),
    changes: (before, after) => comparePage({ before, after }, words),
    order: 'Order of the pages',
  };
  const owners = mapSides(files, ({ blocks }) =>
    blocks.map((block) => ({ id: block.id, title: BLOCK_FORM.title(block), rows: block.pages })),
  );
  const withEdits = mergeAcrossOwners(merger, owners, pageRules);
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
  // To wire something up is to change it.
  const changes = (before: Item, after: Item, side: Side): Change[] => [
    ...compareItem({ row: after, before, after }, words),
    ...(rewirings[side].get(after.id) ?? []).map(({ change }) => change),
  ];
  const lostEnds = new Set<string>();
  const items = mergeRows<Item>(merger, lists, {
    title: (item) => words.titleOf(item),
    changes,
    isEntangled: ({ id }) => SIDES.some((side) => rewirings[side].has(id)),
    merge(within, sides) {
      const merged = plainly(sides)?.merged ?? mergeItem(within, sides, words);
      const lostBy = (item: Item, side: Side): string[] => {
        const drawn = rewirings[side].get(item.id)?.filter(({ change }) => change.kind !== 'moved');
        if (!drawn || item === sides[side]) return [];
        const [had, has] = [endsOf(sides[side], words), endsOf(item, words)];
        return drawn.map(({ end }) => end).filter((end) => had.has(end) && !has.has(end));
      };
      if (SIDES.every((side) => lostBy(merged, side).length === 0)) return merged;

      const told = (side: Side): string => tell(changes(sides.base, sides[side], side));
      const side = within
        .within('pins', '')
        .choose(sides, { main: told('main'), draft: told('draft') });
      const chosen = lostBy(merged, side).length > 0 ? sides[side] : merged;
      for (const end of lostBy(chosen, otherSide(side))) lostEnds.add(end);
      return chosen;
    },
  });
  const wires = mergeWires(merger, pages, { items: byId(items), lostEnds }, words);
  return { ...mergeFields(merger, pages, PAGE_FORM), items, wires };
}

/** A wire to a pin that an FBox lacks is not drawn, and does nothing. */
function endsOf(item: Item, { definitions }: ItemWords): Set<string> {
  const shape = item.kind === 'fbox' ? shapeOfFBox(item, definitions) : undefined;
  const pins = shape ? [...shape.inputs, ...shape.outputs] : [];
  return new Set(pins.map(({ id }) => endOf(item.id, id)));
}

type Rewirings = Map<string, { end: string; change: Change }[]>;

/** The wires that a side has drawn, by the items at their ends. */
function rewiringsIn(pages: Sides<Page>, side: Side, words: ItemWords): Rewirings {
  const wires = wiresByInput(pages[side]);
  const byItem: Rewirings = new Map();
  for (const change of compareWires(pages.base, pages[side], words)) {
    const wire = wires.get(change.wire ?? '');
    for (const end of wire ? [wire.from, wire.to] : []) {
      const id = itemIdOf(end);
      if (!byItem.get(id)?.push({ end, change })) byItem.set(id, [{ end, change }]);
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
  { items, lostEnds }: { items: Map<string, Item>; lostEnds: Set<string> },
  words: ItemWords,
): Wire[] {
  const wires = mapSides(pages, wiresByInput);
  const itemsOn = mapSides(pages, (page) => byId(page.items));
  const isWhole = ({ from, to }: Wire): boolean =>
    [from, to].every((end) => items.has(itemIdOf(end)) && !lostEnds.has(end));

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
