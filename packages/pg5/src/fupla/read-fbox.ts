import { InputError } from '@pcd/model';
import type { DataType, Point, Reference } from '@pcd/model/fupla';
import { FUPLA_LIMITS } from './limits';
import { coordinateOf, type Entry, type Section, valueOf, wordsOf } from './sections';
import type { SymbolTable } from './symbol-table';
import type { VendorAdjust, VendorFBox, VendorPin } from './vendor-fbox';

export const WIRE_TYPES: Record<string, DataType> = { B: 'bit', I: 'integer', F: 'float' };

/** `a Name 0 %1p =20:35 {0..600}`, where only the name and the default are always there. */
const ADJUST_ROW = /^a (\S+)(?: (\d{1,4}))?(?: (%\S*))? =(.*)$/;
const ADJUST_NUMBERS = /^(-?\d+)(?::(-?\d+))?(?: \{([^}]*)\})?(?:\s*$| \\)/;

export interface PlacedFBox {
  vendor: VendorFBox;
  at: Point;
  width: number;
  /** The adjust rows that hold something other than nothing or 0, texts too. */
  filled: { name: string; line: number }[];
}

export function readFBox(section: Section, entries: Entry[], symbols: SymbolTable): PlacedFBox {
  const place = valueOf(entries, 'posi');
  if (!place) throw new InputError('It has no place, so its section may be cut off.');
  const [x, y] = wordsOf(place);
  const extraRows = Number(wordsOf(valueOf(entries, 'stretch'))[3] ?? 0);
  if (!Number.isInteger(extraRows) || extraRows < 0 || extraRows > FUPLA_LIMITS.pinsOnSide) {
    throw new InputError('Its number of rows cannot be read.');
  }
  const members = (key: string): { name: string; symbol: Reference | undefined }[] =>
    wordsOf(valueOf(entries, key)).map((word) => {
      const cut = word.lastIndexOf('_');
      const id = word.slice(cut + 1).split('=')[1];
      return {
        name: word.slice(0, Math.max(0, cut)),
        symbol: symbols.referenceTo(id, section.line),
      };
    });
  const bound = members('s').flatMap(({ name, symbol }) => (symbol ? { name, symbol } : []));
  const vendor = {
    macro: wordsOf(section.title)[0] ?? '',
    family: valueOf(entries, 'fam'),
    face: valueOf(entries, 'face'),
    name: valueOf(entries, 'uname'),
    reference: valueOf(entries, 'ref'),
    extraRows,
    inputs: readPins(valueOf(entries, 'in'), extraRows),
    outputs: readPins(valueOf(entries, 'out'), extraRows),
    fields: members('c'),
    adjust: [] as VendorAdjust[],
    bound,
    lines: entries.map(({ text }) => text),
  };
  const filled = readAdjustRows(entries, vendor);
  const at = { x: coordinateOf(x), y: coordinateOf(y) };
  return { vendor, at, width: coordinateOf(valueOf(entries, 'width')), filled };
}

/** A pin that repeats does so in its place: `I_NI E_NB` gives I0, I1, E0, E1. */
function readPins(list: string, extraRows: number): VendorPin[] {
  const pins: VendorPin[] = [];
  for (const word of wordsOf(list)) {
    const cut = word.lastIndexOf('_');
    const type = WIRE_TYPES[word.slice(-1)];
    if (cut < 0 || !type) throw new InputError('One of its pins cannot be read.');
    const pin = { name: word.slice(0, cut), type, marks: word.slice(cut + 1, -1) };
    for (let row = pin.marks.includes('N') ? extraRows : 0; row >= 0; row--) pins.push(pin);
    if (pins.length > FUPLA_LIMITS.pinsOnSide) {
      throw new InputError(`An FBox may have at most ${FUPLA_LIMITS.pinsOnSide} pins on a side.`);
    }
  }
  return pins;
}

/** Adds the rows that hold a number to `adjust`. Those that hold a text stay in the FBox's lines. */
function readAdjustRows(
  entries: Entry[],
  { adjust, bound = [] }: VendorFBox,
): PlacedFBox['filled'] {
  const symbols = new Map(bound.map(({ name, symbol }) => [name, symbol]));
  const filled: PlacedFBox['filled'] = [];
  for (const { key, value: row, line } of entries) {
    if (!key.startsWith('av') || !row.startsWith('a ')) continue;
    const [, name = '', place, format = '', setting = ''] = ADJUST_ROW.exec(row) ?? [];
    if (setting.startsWith('"')) {
      if (!/^(".*":)?""\s*(\\|$)/.test(setting)) filled.push({ name, line });
      continue;
    }
    const [, initial, set = initial, range] = ADJUST_NUMBERS.exec(setting) ?? [];
    const index = place === undefined ? undefined : Number(place);
    const symbol = index === undefined ? undefined : symbols.get(name);
    const value = registerValue(set, line);
    if (value !== 0) filled.push({ name, line });
    adjust.push({
      name,
      index,
      format,
      initial: registerValue(initial, line),
      value,
      range: rangeOf(range),
      symbol: symbol && index ? { ...symbol, text: `${symbol.text}+${index}` } : symbol,
    });
  }
  return filled;
}

function registerValue(text: string | undefined, line: number): number {
  const value = Number(text);
  if (value >= -(2 ** 31) && value < 2 ** 32) return value | 0;
  throw new InputError('One of its adjust values cannot be read.', { line });
}

/** From `0..600`, `10,20,50` or `0..4,10..14`. */
function rangeOf(text: string | undefined): VendorAdjust['range'] {
  let [min, max] = [Infinity, -Infinity];
  for (const number of text?.match(/-?\d+/g) ?? []) {
    min = Math.min(min, Number(number));
    max = Math.max(max, Number(number));
  }
  return min > max ? undefined : [Math.max(min, -(2 ** 31)), Math.min(max, 2 ** 31 - 1)];
}
