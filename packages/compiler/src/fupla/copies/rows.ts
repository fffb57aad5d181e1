import { BLANK_SYMBOL, type SymbolFields } from '@pcd/model';
import { keyOf } from '../../syntax/names';

/** Something in a template that each copy needs a name or an address for. */
export interface CopyRow {
  /**
   * An `address` stands in the code without a symbol, and an `outside` name without a declaration.
   * A `declared` name is that of a step or transition, or of an `EQU` in its code.
   */
  kind: 'symbol' | 'address' | 'fbox' | 'declared' | 'outside';
  /** The key by which the template knows it. */
  key: string;
  /** Those of the first copy. A `#` in the name or comment is the copy's index. */
  fields: SymbolFields;
  /** How many addresses it takes, with those that are reached by an offset. */
  size: number;
  /** Its address in the template. */
  origin: number | undefined;
  /** From one copy's address to the next. */
  step: number;
  /** One for all copies, which the file may have already. */
  isShared: boolean;
}

const STORAGE = /^(?:RAM\s+)?(TEXT|DB|SEMA|[IOFRTCX])(?=\s|$)/i;
const RAW_ADDRESS = /^\s*(TEXT|DB|[IOFRTCX])\s*(\d{1,9})\s*$/i;
const TYPED_VALUE = /^\s*(TEXT|DB|[IOFRTCX])(?=[\s\d[]|$)\s*(.*)$/is;
export const NAMES = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_.]*/gu;

/** Nothing for a constant or a block, which hold no state. */
export function mediumOf({ type }: Pick<SymbolFields, 'type'>): string | undefined {
  return STORAGE.exec(type.trim())?.[1]?.toUpperCase().replace(/^X$/, 'TEXT');
}

export function rawAddressOf(text: string): { type: string; value: string } | undefined {
  const [, type, digits] = RAW_ADDRESS.exec(text) ?? [];
  return type ? { type: mediumOf({ type }) ?? type, value: String(Number(digits)) } : undefined;
}

/** The number that a value such as `32` or `100[4]` starts with. */
export function addressOf(fields: SymbolFields): number | undefined {
  const digits = /^\s*(\d{1,9})\s*(\[\s*\d+\s*\])?\s*$/.exec(fields.value)?.[1];
  return digits && mediumOf(fields) ? Number(digits) : undefined;
}

export function withAddress(fields: SymbolFields, address: number): SymbolFields {
  return { ...fields, value: fields.value.replace(/\d+/, String(address)) };
}

export function sizeOf({ fields, size }: CopyRow): number {
  const declared = Number(/\[\s*(\d+)\s*\]/.exec(fields.value)?.[1] ?? 1);
  // The size of a text or DB counts its content, and not addresses.
  return mediumOf(fields)?.length === 1 ? Math.max(size, declared) : size;
}

export function newRow(kind: CopyRow['kind'], key: string, given: Partial<SymbolFields>): CopyRow {
  // A row without a type may have it in its value.
  const [, type, value = ''] = (!given.type?.trim() && TYPED_VALUE.exec(given.value ?? '')) || [];
  const typed = type ? { type, value } : undefined;
  const fields = { ...BLANK_SYMBOL, ...given, ...typed };
  const isShared = kind === 'symbol' && !mediumOf(fields) && !aliasOf(fields);
  return { kind, key, fields, size: 1, origin: addressOf(fields), step: 1, isShared };
}

/** For a value such as `Samples+2`. */
export function aliasOf({
  value,
}: Pick<SymbolFields, 'value'>): [key: string, offset: number] | undefined {
  const [, name, offset = 0] =
    /^\s*([\p{L}_][\p{L}\d_.]*)\s*(?:\+\s*(\d+)\s*)?$/u.exec(value) ?? [];
  return name ? [keyOf(name), Number(offset)] : undefined;
}

/** Each copy follows the one before it, with the same gaps between its addresses. */
export function withSteps(rows: CopyRow[]): CopyRow[] {
  const spans = new Map<string | undefined, [first: number, end: number]>();
  for (const row of rows) {
    const address = addressOf(row.fields);
    if (address === undefined || row.isShared) continue;
    const [first, end] = spans.get(mediumOf(row.fields)) ?? [address, 0];
    spans.set(mediumOf(row.fields), [
      Math.min(first, address),
      Math.max(end, address + sizeOf(row)),
    ]);
  }
  return rows.map((row) => {
    const [first, end] = spans.get(mediumOf(row.fields)) ?? [0, 1];
    return { ...row, step: end - first };
  });
}

/** The rows of a medium whose addresses move from copy to copy, the lowest first. */
export function movingRows(rows: CopyRow[], medium: string): CopyRow[] {
  return rows
    .filter(({ fields, isShared }) => !isShared && mediumOf(fields) === medium)
    .filter(({ fields }) => addressOf(fields) !== undefined)
    .sort((a, b) => (addressOf(a.fields) ?? 0) - (addressOf(b.fields) ?? 0));
}

/** Numbers a medium's addresses on from the first, without gaps. Those that overlap still do. */
export function renumbered(rows: CopyRow[], medium: string, first: number): CopyRow[] {
  const moved = new Map<CopyRow, SymbolFields>();
  let [shift, formerEnd, end] = [0, -1, first];
  for (const row of movingRows(rows, medium)) {
    const address = addressOf(row.fields) ?? 0;
    if (address >= formerEnd) shift = end - address;
    formerEnd = Math.max(formerEnd, address + sizeOf(row));
    end = formerEnd + shift;
    moved.set(row, withAddress(row.fields, address + shift));
  }
  return rows.map((row) => {
    const fields = moved.get(row);
    return fields ? { ...row, fields, step: end - first } : row;
  });
}
