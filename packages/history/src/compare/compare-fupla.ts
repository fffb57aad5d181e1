import { Netlist } from '@pcd/compiler/fupla';
import { isSame } from '@pcd/model';
import {
  type Block,
  type Definition,
  definitionKey,
  type Fupla,
  type Item,
  itemIdOf,
  type Page,
  pagesOf,
  type Wire,
} from '@pcd/model/fupla';
import { byId } from '../contents';
import { BLOCK_FORM, definitionTitle, ItemWords, PAGE_FORM } from '../forms/fupla-forms';
import type { Change, DrawnPage, Pair, Section } from './change';
import { compareOrder, compareRow, compareRows, type Partners, partnersOf } from './compare-rows';

export function compareFupla({ before, after }: Pair<Fupla>): Section[] {
  const words = new ItemWords([...(after?.definitions ?? []), ...(before?.definitions ?? [])]);
  const [were, are] = [blocksByPage(before), blocksByPage(after)];
  const drawn = (page: Page | undefined, blocks: Map<string, Block>): DrawnPage | undefined =>
    page && { page, definitions: words.definitions, parameters: blocks.get(page.id)?.parameters };
  const titleOf = pageTitlesIn([before, after]);

  const pages = partnersOf(before && pagesOf(before), after && pagesOf(after));
  const blocks = { before: before?.blocks, after: after?.blocks };
  const changes = [
    ...compareDefinitions(before?.definitions, after?.definitions),
    ...compareRows(BLOCK_FORM, blocks),
    ...compareOrder('Order of the blocks', blocks, BLOCK_FORM.title),
    ...partnersOf(blocks.before, blocks.after).flatMap((block) =>
      compareOrder(
        `Order of the pages of ${BLOCK_FORM.title(block.row)}`,
        { before: block.before?.pages, after: block.after?.pages },
        titleOf,
      ),
    ),
  ];
  return [
    { kind: 'rows', id: '', title: 'Blocks', changes },
    ...pages.map((page): Section => {
      const { id } = page.row;
      return {
        kind: 'page',
        id,
        title: titleOf(page.row),
        before: drawn(page.before, were),
        after: drawn(page.after, are),
        changes: [...compareOwners(were.get(id), are.get(id)), ...comparePage(page, words)],
      };
    }),
  ];
}

/** A page is numbered as in the last of these files that has it. */
export function pageTitlesIn(files: (Fupla | undefined)[]): (page: Page) => string {
  const numbers = new Map(
    files.flatMap((file) => (file ? pagesOf(file) : []).map(({ id }, index) => [id, index + 1])),
  );
  return ({ id, name }) => [`Page ${numbers.get(id)}`, name].filter(Boolean).join(': ');
}

/** No editor changes a version of a team FBox, but a folder or another server's library can. */
export function compareDefinitions(before: Definition[] = [], after: Definition[] = []): Change[] {
  const former = new Map(before.map((each) => [definitionKey(each), each]));
  return after.flatMap((is) => {
    const was = former.get(definitionKey(is)) ?? is;
    return Object.keys({ ...was, ...is })
      .filter((field) => !isSame(Reflect.get(was, field), Reflect.get(is, field)))
      .map((field): Change => ({ kind: 'changed', subject: definitionTitle(is), field }));
  });
}

function blocksByPage(fupla: Fupla | undefined): Map<string, Block> {
  return new Map(fupla?.blocks.flatMap((block) => block.pages.map(({ id }) => [id, block])));
}

function compareOwners(before: Block | undefined, after: Block | undefined): Change[] {
  if (!before || !after || before.id === after.id) return [];
  const blocks = { before: BLOCK_FORM.title(before), after: BLOCK_FORM.title(after) };
  return [{ kind: 'changed', subject: 'Page', field: 'Block', ...blocks }];
}

export function comparePage(pages: Pair<Page>, words: ItemWords): Change[] {
  const { before, after } = pages;
  if (isSame(before, after)) return [];
  const own = compareRow(PAGE_FORM, pages);
  if (!before || !after) return own;
  return [
    ...own,
    ...partnersOf(before.items, after.items).flatMap((item) => compareItem(item, words)),
    ...compareWires(before, after, words),
    ...compareExecution(before, after, words),
  ];
}

export function compareItem({ row, before, after }: Partners<Item>, words: ItemWords): Change[] {
  // Only a folder that was written by hand gives one id to things of two kinds.
  const changes =
    before && after && before.kind !== after.kind
      ? [
          ...compareRow(words.formOf(before), { before, after: undefined }),
          ...compareRow(words.formOf(after), { before: undefined, after }),
        ]
      : compareRow(words.formOf(row), { before, after });
  if (changes.length === 0 && !isSame(before?.at, after?.at)) {
    changes.push({ kind: 'moved', subject: words.titleOf(row) });
  }
  return changes.map((change) => ({ ...change, itemId: row.id }));
}

export function wiresByInput({ wires }: Page): Map<string, Wire> {
  return new Map(wires.map((wire) => [wire.to, wire]));
}

/** A wire into something that was removed goes without saying. */
export function compareWires(before: Page, after: Page, words: ItemWords): Change[] {
  const [were, are] = [wiresByInput(before), wiresByInput(after)];
  const [formerItems, items] = [byId(before.items), byId(after.items)];

  return [...new Set([...are.keys(), ...were.keys()])].flatMap((wire): Change | [] => {
    const [was, is] = [were.get(wire), are.get(wire)];
    if (!items.has(itemIdOf(wire))) return [];
    const [input, source] = [words.endOf(items, wire), words.endOf(items, is?.from)];
    const subject = `Wire to ${input}`;
    if (!formerItems.has(itemIdOf(wire))) {
      return { kind: 'added', subject, after: `from ${source}`, wire };
    }
    if (was?.from === is?.from) {
      return isSame(was?.via, is?.via) ? [] : { kind: 'moved', subject, wire };
    }
    const formerSource = words.endOf(formerItems, was?.from);
    return { kind: 'rewired', subject, before: formerSource, after: source, wire };
  });
}

/** FBoxes run from top to bottom, so a move can be more than a look. */
function compareExecution(before: Page, after: Page, words: ItemWords): Change[] {
  const former = byId(before.items);
  const orderOf = (items: Item[]): Item[] =>
    new Netlist({ ...after, items }, words.definitions)
      .executionOrder()
      .order.map(({ item }) => item)
      .filter(({ id }) => former.has(id));
  const unmoved = after.items.map((item) => ({ ...item, at: former.get(item.id)?.at ?? item.at }));
  return compareOrder(
    'Order in which the FBoxes run',
    { before: orderOf(unmoved), after: orderOf(after.items) },
    (item) => words.titleOf(item),
  );
}
