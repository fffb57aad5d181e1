import { isMedium, LAST_ADDRESS, type SymbolFields } from '@pcd/model';
import type { LinkedSymbol } from '../../build-result';
import { keyOf } from '../../syntax/names';
import { nameFault } from '../file-code';
import { addressOf, aliasOf, type CopyRow, mediumOf, NAMES, sizeOf, withAddress } from './rows';

export const MAX_COPIES = 100;

export interface CopySettings {
  copies: number;
  baseIndex: number;
  /** The group that all names go into, unless they are shared. */
  prefix: string;
  rows: CopyRow[];
}

type Present = Pick<LinkedSymbol, 'name' | 'type' | 'address' | 'size' | 'dynamic' | 'format'>;

/** What is there already where the copies go. */
export interface Destination {
  /** The symbols that the file sees. */
  visible: Present[];
  /** All of the device that has an address. */
  addressed: Present[];
  fboxNames: string[];
}

export interface PlannedRow {
  row: CopyRow;
  /** What each copy gets. A shared row has just one entry. */
  copies: SymbolFields[];
  /** The file has it already, so it is not declared. */
  isPresent: boolean;
  /** Nothing may be inserted while a row has one. */
  fault?: string | undefined;
}

export function indexed(text: string, index: number): string {
  return text.replaceAll('#', String(index));
}

/** Gives each copy its names and addresses, and finds all that would clash or be shared unasked. */
export function planCopies(settings: CopySettings, destination: Destination): PlannedRow[] {
  const { rows, copies, baseIndex } = settings;
  const byKey = new Map(rows.filter(({ kind }) => kind === 'symbol').map((row) => [row.key, row]));
  const visible = new Map(destination.visible.map((each) => [keyOf(each.name), each]));

  const plan = rows.map((row): PlannedRow => {
    const first = addressOf(row.fields);
    const all = Array.from({ length: row.isShared ? 1 : copies }, (_, copy) => {
      const follow = (text: string): string =>
        text.replace(NAMES, (name) => {
          const other = byKey.get(keyOf(name));
          return other ? nameIn(copy, other, settings) : name;
        });
      const fields = {
        ...row.fields,
        name: nameIn(copy, row, settings),
        value: follow(row.fields.value),
        firstTimeValue: follow(row.fields.firstTimeValue),
        comment: indexed(row.fields.comment, baseIndex + copy),
      };
      return first === undefined ? fields : withAddress(fields, first + copy * row.step);
    });
    const present = row.isShared ? visible.get(keyOf(all[0]?.name ?? '')) : undefined;
    const fault = present ? differenceFrom(present, row) : addressFault(row, byKey);
    return { row, copies: all, isPresent: present !== undefined, fault };
  });
  checkNames(plan, destination);
  checkAddresses(plan, destination);
  return plan;
}

function nameIn(copy: number, { kind, fields, isShared }: CopyRow, settings: CopySettings): string {
  const { prefix, copies, baseIndex } = settings;
  const name = fields.name.trim();
  if (kind === 'address') return '';
  if (isShared || kind === 'outside') return indexed(name, baseIndex + (isShared ? 0 : copy));
  const whole = [prefix.trim().replace(/\.$/, ''), name].filter(Boolean).join('.');
  return indexed(copies > 1 && !whole.includes('#') ? `${whole}#` : whole, baseIndex + copy);
}

function differenceFrom(present: Present, { kind, fields }: CopyRow): string | undefined {
  if (kind !== 'symbol') return undefined;
  const isConstant = (type: string): boolean => /^(K|CONST|)$/.test(type);
  const [word = ''] = fields.type.trim().toUpperCase().split(/\s+/);
  const type = mediumOf(fields) ?? word;
  const isSameType = isConstant(type)
    ? isConstant(present.type)
    : type === present.type &&
      /FLOAT|IEEE/i.exec(fields.type)?.[0].toUpperCase() === present.format;
  const [, number = '', size = 1] =
    /^(.*?)\s*(?:\[\s*(\d+)\s*\])?$/s.exec(fields.value.trim()) ?? [];
  const isSamePlace = number === '' || (!present.dynamic && Number(number) === present.address);
  if (isSameType && isSamePlace && (type.length > 1 || Number(size) <= present.size))
    return undefined;
  const address = present.dynamic ? '' : present.address;
  const found = [present.type, present.format, address].join(' ').replace(/ +/g, ' ').trim();
  return `The file's ${present.name} is ${found}. Choose another name, or the same address or value.`;
}

/** An address that is worked out can be followed only from another row that each copy has. */
function addressFault(row: CopyRow, byKey: Map<string, CopyRow>): string | undefined {
  const { kind, fields, isShared } = row;
  if (kind === 'address' && addressOf(fields) === undefined) return 'Give the address as a number.';
  if (kind !== 'symbol' || isShared || addressOf(fields) !== undefined) return undefined;
  const base = byKey.get(aliasOf(fields)?.[0] ?? '');
  const isStorage = mediumOf(fields) ?? (base && mediumOf(base.fields));
  const isDynamic = /^\s*(\[.*\])?\s*$/.test(fields.value);
  if (!isStorage || isDynamic || (base && !base.isShared && mediumOf(base.fields)))
    return undefined;
  return 'Give the address as a decimal number, or share the symbol.';
}

function checkNames(plan: PlannedRow[], { visible, fboxNames }: Destination): void {
  const present = new Set([...visible.map(({ name }) => name), ...fboxNames].map(keyOf));
  const groups = new Set([...present].map((key) => key.replace(/\.[^.]*$/, '')));
  const given = new Set<string>();
  for (const planned of plan) {
    const { kind, isShared } = planned.row;
    if (kind === 'address' || (kind === 'outside' && isShared)) continue;
    for (const { name } of planned.copies) {
      const key = keyOf(name);
      const isTaken = present.has(key) || (kind === 'fbox' && groups.has(key));
      planned.fault ??= nameFault(name);
      if (given.has(key)) planned.fault ??= `${name} would be used twice. Put a # into the name.`;
      if (isTaken && !planned.isPresent && kind !== 'outside') {
        const share = kind === 'symbol' ? ', or share it' : '';
        planned.fault ??= `${name} exists already. Choose another name, prefix or index${share}.`;
      }
      given.add(key);
    }
  }
}

/** Inputs and outputs are numbered together, and so are timers and counters. */
function placeOf(medium: string, address: number): string {
  return `${{ O: 'I', C: 'T' }[medium] ?? medium} ${address}`;
}

function checkAddresses(plan: PlannedRow[], { addressed }: Destination): void {
  const present = new Map<string, string>();
  for (const { name, type, address, size, dynamic } of addressed) {
    if (dynamic || !mediumOf({ type })) continue;
    for (let offset = 0; offset < (isMedium(type) ? size : 1); offset++)
      present.set(placeOf(type, address + offset), name);
  }

  const given = new Map<string, { row: CopyRow; copy: number; origin: number; title: string }>();
  for (const planned of plan) {
    const { row } = planned;
    const medium = mediumOf(row.fields) ?? '';
    const size = sizeOf(row);
    planned.copies.forEach((fields, copy) => {
      const first = addressOf(fields);
      if (first === undefined) return;
      if (isMedium(medium) && first + size - 1 > LAST_ADDRESS[medium])
        planned.fault ??= `No controller has ${medium} ${first + size - 1}.`;
      for (let offset = 0; offset < size && !planned.fault; offset++) {
        const place = placeOf(medium, first + offset);
        const origin = (row.origin ?? NaN) + offset;
        const other = given.get(place);
        // Two names for one address in the template may stay so within a copy.
        const isAlias =
          other?.copy === copy && other.origin === origin && other.row.isShared === row.isShared;
        const user = (!isAlias && other?.title) || (!row.isShared && present.get(place));
        if (user) planned.fault = `${medium} ${first + offset} is also used by ${user}.`;
        given.set(place, { row, copy, origin, title: fields.name || `copy ${copy + 1}` });
      }
    });
  }
}
