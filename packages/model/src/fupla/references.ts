import type { Fupla } from './fupla';
import type { Item, Page, Reference } from './page';

const LEADING_NAME = /^\s*[\p{L}_][\p{L}\d_.]*/u;

/** The name with which it starts, as `Samples` in `Samples+2`. */
export function leadingName({ text }: Reference): string | undefined {
  return LEADING_NAME.exec(text)?.[0].trim();
}

/** Its text under the present name of its row. If the row is gone, the name that it last had. */
export function presentText(
  { text, symbolId }: Reference,
  nameOf: (symbolId: string) => string | undefined,
): string {
  const name = symbolId && nameOf(symbolId)?.trim();
  return name ? text.replace(LEADING_NAME, () => name) : text;
}

type Change = (reference: Reference) => Reference;

export function mapReferences(fupla: Fupla, change: Change): Fupla {
  const blocks = fupla.blocks.map((block) => ({
    ...block,
    ...(block.condition && { condition: change(block.condition) }),
    pages: block.pages.map((page) => mapPageReferences(page, change)),
  }));
  return { ...fupla, blocks };
}

export function mapPageReferences(page: Page, change: Change): Page {
  return {
    ...page,
    ...(page.condition && { condition: change(page.condition) }),
    items: page.items.map((item) => mapItemReferences(item, change)),
  };
}

function mapItemReferences(item: Item, change: Change): Item {
  if (item.kind === 'comment') return item;
  if (item.kind !== 'fbox') return { ...item, symbol: change(item.symbol) };
  if (!item.operands) return item;
  const operands = Object.entries(item.operands).map(([id, each]) => [id, change(each)] as const);
  return { ...item, operands: Object.fromEntries(operands) };
}

export function referencesOf(item: Item): Reference[] {
  if (item.kind === 'comment') return [];
  return item.kind === 'fbox' ? Object.values(item.operands ?? {}) : [item.symbol];
}
