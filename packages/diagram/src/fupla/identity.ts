import { type FBoxType, Netlist, shapeOf, typeOfFBox } from '@pcd/compiler/fupla';
import {
  type Definition,
  type FBox,
  type Item,
  leadingName,
  type Page,
  type Reference,
} from '@pcd/model/fupla';

// Texts that are equal for as long as the same code would be built.

/** The same through a rename of its row. */
export function identityOf(reference: Reference = { text: '' }): string {
  const { text, symbolId } = reference;
  const trimmed = text.trim();
  return symbolId
    ? symbolId + trimmed.slice(leadingName(reference)?.length)
    : trimmed.toUpperCase();
}

/** All that goes into an FBox's code, but for its wires. */
export function settingsOf(item: FBox, type: FBoxType): string {
  const { size, inputs, outputs, operands, adjust } = shapeOf(type, item.size);
  return JSON.stringify([
    size,
    [...inputs, ...outputs].map(({ id }) => item.pins?.[id]),
    [...operands, ...adjust].map(({ id }) => identityOf(item.operands?.[id])),
    adjust
      .filter(({ constant }) => constant)
      .map(({ id, initial }) => item.values?.[id] ?? initial),
  ]);
}

export function orderOf(page: Page, definitions: Definition[]): string {
  const { order } = new Netlist(page, definitions).executionOrder();
  return order.map(({ item }) => item.id).join() + (page.runsAsInPg5 ? ' as in PG5' : '');
}

export function identityOfPage(page: Page, definitions: Definition[]): string {
  const partOf = (item: Item): string[] => {
    if (item.kind === 'comment') return [];
    if (item.kind !== 'fbox') return [`${item.id} ${item.kind} ${identityOf(item.symbol)}`];
    const type = typeOfFBox(item, definitions);
    return [`${item.id} ${item.type} ${type?.version} ${type && settingsOf(item, type)}`];
  };
  const wires = page.wires.map(({ from, to }) => `${from}>${to}`);
  return [...[...page.items.flatMap(partOf), ...wires].sort(), orderOf(page, definitions)].join(
    '\n',
  );
}
