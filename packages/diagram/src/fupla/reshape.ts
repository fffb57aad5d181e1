import { type FBoxType, rowsOf, type Shape } from '@pcd/compiler/fupla';
import { endOf, type FBox, itemIdOf, type Page, type PinMode } from '@pcd/model/fupla';
import { withItem } from './arrange';
import { boxOf, type Pin, type Surroundings } from './boxes';

/** Sets one of an FBox's pin modes, values, addresses or operands, or with nothing takes it out. */
export function withEntry<Value>(
  entries: Record<string, Value> | undefined,
  id: string,
  value: Value | undefined,
): Record<string, Value> {
  const others = Object.entries(entries ?? {}).filter(([key]) => key !== id);
  return Object.fromEntries(value === undefined ? others : [...others, [id, value]]);
}

export function withPinMode(fbox: FBox, pinId: string, mode: PinMode | undefined): FBox {
  return { ...fbox, pins: withEntry(fbox.pins, pinId, mode) };
}

/**
 * Gives an FBox another size, type or version. A wire stays on the pin of its name, or on another
 * type goes to the free pin in its row, provided that the pin carries the same.
 */
export function reshaped(
  page: Page,
  fbox: FBox,
  change: { size?: number; type?: FBoxType },
  surroundings: Surroundings,
): Page {
  const { size = fbox.size, type } = change;
  const wanted = { ...fbox, size, ...(type && { type: type.id, version: type.version }) };
  const [before, after] = [boxOf(fbox, surroundings), boxOf(wanted, surroundings)];
  const fits = (a: Pin, b: Pin): boolean => a.side === b.side && a.types[0] === b.types[0];
  const heirs = new Map<string, Pin>();
  const bequeath = (isHeir: (pin: Pin, heir: Pin) => boolean): void => {
    for (const pin of before.pins.filter(({ end }) => !heirs.has(end))) {
      const taken = new Set(heirs.values());
      const heir = after.pins.find(
        (each) => !taken.has(each) && fits(pin, each) && isHeir(pin, each),
      );
      if (heir) heirs.set(pin.end, heir);
    }
  };
  bequeath((pin, heir) => pin.end === heir.end);
  if (wanted.type !== fbox.type) bequeath((pin, heir) => pin.at.y === heir.at.y);

  const follow = (end: string): string | undefined =>
    itemIdOf(end) === fbox.id ? heirs.get(end)?.end : end;
  const wires = page.wires.flatMap((wire) => {
    const [from, to] = [follow(wire.from), follow(wire.to)];
    if (!from || !to) return [];
    return from === wire.from && to === wire.to ? wire : { ...wire, from, to };
  });
  const modes = Object.entries(fbox.pins ?? {}).flatMap(([id, mode]) => {
    const heir = heirs.get(endOf(fbox.id, id))?.member;
    return heir ? [[heir.id, mode] as const] : [];
  });
  // A parameter of the same name on another type of FBox may mean something else.
  const settings = wanted.type === fbox.type ? {} : withoutSettings(fbox, after.shape);
  const item = { ...wanted, ...settings, size: after.shape?.size || undefined };
  const formerRows =
    wanted.type === fbox.type ? before.shape?.size : after.shape?.type.stretch?.min;
  const values = after.shape ? withNewRows(item.values, after.shape, formerRows) : item.values;
  return withItem({ ...page, wires }, { ...item, values, pins: Object.fromEntries(modes) });
}

function withoutSettings({ operands }: FBox, shape: Shape | undefined): Partial<FBox> {
  const fields = Object.entries(operands ?? {}).filter(([id]) =>
    shape?.operands.some((field) => field.id === id),
  );
  return {
    values: undefined,
    addresses: undefined,
    vendor: undefined,
    inferred: undefined,
    operands: operands && Object.fromEntries(fields),
  };
}

/** A new row starts without effect, and not with what a row in its place once had. */
function withNewRows(given: FBox['values'], shape: Shape, formerRows = shape.size): FBox['values'] {
  const { type, size, adjust } = shape;
  const repeating = (type.adjust ?? []).filter(({ repeats }) => repeats);
  const valueOf = (id: string): number =>
    values?.[id] ?? adjust.find((each) => each.id === id)?.initial ?? 0;
  let values = given;
  for (const row of rowsOf(size).slice(formerRows)) {
    const fresh = type.newRow?.((id) => valueOf(`${id}${row - 1}`));
    for (const { id } of repeating) values = withEntry(values, `${id}${row}`, fresh?.[id]);
  }
  return values;
}
