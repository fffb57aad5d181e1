import { type Item, itemIdOf, lastingIdOf, type Page, type Point } from '@pcd/model/fupla';
import { plus, snap } from '../geometry';
import { stepWithinPage } from './arrange';

export type Content = Pick<Page, 'items' | 'wires'>;

/** The items, with the wires between them. */
export function contentOf({ items, wires }: Content, ids: ReadonlySet<string>): Content {
  return {
    items: items.filter(({ id }) => ids.has(id)),
    wires: wires.filter(({ from, to }) => ids.has(itemIdOf(from)) && ids.has(itemIdOf(to))),
  };
}

export function shiftedContent({ items, wires }: Content, wanted: Point): Content {
  const step = stepWithinPage(items, wanted);
  const shift = (point: Point): Point => snap(plus(point, step));
  return {
    items: items.map((item) => ({ ...item, at: shift(item.at) })),
    wires: wires.map((wire) => (wire.via ? { ...wire, via: wire.via.map(shift) } : wire)),
  };
}

/**
 * A copy with ids of its own. An FBox whose name is among `takenNames` gets a number, and gives up
 * the fixed addresses that it would share with its namesake. The names are added to the set.
 */
export function copyOf(
  { items, wires }: Content,
  newId: () => string,
  takenNames: Set<string>,
): Content {
  const ids = new Map(items.map(({ id }) => [id, newId()]));
  const renumber = (end: string): string => end.replace(/^[^.]+/, (id) => ids.get(id) ?? id);
  const renamed = (item: Item): Item => {
    if (item.kind !== 'fbox') return item;
    const name = item.name && freeName(item.name, takenNames);
    const addresses = name && name === item.name ? item.addresses : undefined;
    return { ...item, name, addresses, formerId: undefined };
  };
  return {
    items: items.map((item) => renamed({ ...item, id: renumber(item.id) })),
    wires: wires.map((wire) => ({ ...wire, from: renumber(wire.from), to: renumber(wire.to) })),
  };
}

/**
 * Like a copy, but each FBox that is on none of the pages keeps its addresses, and so what it
 * remembers. It still gets a new id, or a colleague's undo could bring back a second one with its id.
 */
export function reinstated(content: Content, newId: () => string, pages: Page[]): Content {
  const copy = copyOf(content, newId, fboxNames(pages));
  const present = new Set(pages.flatMap(({ items }) => items.map(lastingIdOf)));
  const items = copy.items.map((item, index) => {
    const cut = content.items[index];
    if (cut?.kind !== 'fbox' || present.has(lastingIdOf(cut))) return item;
    return { ...item, formerId: lastingIdOf(cut), addresses: cut.addresses };
  });
  return { ...copy, items };
}

/** The name, or else one with a higher number. It is added to the set. */
export function freeName(wanted: string, takenNames: Set<string>): string {
  let name = wanted;
  for (let copy = 2; takenNames.has(name.toLowerCase()); copy++) {
    name = wanted.replace(/\d*$/, String(copy));
  }
  takenNames.add(name.toLowerCase());
  return name;
}

export function fboxNames(pages: Page[]): Set<string> {
  const items = pages.flatMap((page) => page.items);
  return new Set(items.flatMap((item) => (item.kind === 'fbox' && item.name?.toLowerCase()) || []));
}

/** Whether FBoxes that come from `source` may run in another order on this page. */
export function changesOrder(source: Page, page: Page): boolean {
  const fboxes = source.items.filter(({ kind }) => kind === 'fbox');
  return fboxes.length > 1 && Boolean(source.runsAsInPg5) !== Boolean(page.runsAsInPg5);
}

export function withContent(page: Page, { items, wires }: Content): Page {
  return { ...page, items: [...page.items, ...items], wires: [...page.wires, ...wires] };
}
