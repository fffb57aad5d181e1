import { splitSize } from '@pcd/compiler/syntax';
import { InputError, type SymbolFields } from '@pcd/model';

const LONGEST_RANGE = 20_000;
const RANGE = /^([^\s=;]*?)(\d{1,9})\.\.(\d{1,9})(?!\d)([^\s=;]*)(.*)$/s;

/** Takes apart `Pump1..8 O 32`: the names, and what follows them. */
export function parseRange(text: string): { names: string[]; rest: string } | undefined {
  const [, before, first = '', last = '', after = '', rest = ''] = RANGE.exec(text) ?? [];
  if (before === undefined) return undefined;
  const length = Number(last) - Number(first) + 1;
  if (length < 1) throw new InputError(`A range counts upward, as in ${before}${last}..${first}.`);
  if (length > LONGEST_RANGE) {
    throw new InputError(`A range may have at most ${LONGEST_RANGE.toLocaleString('en')} symbols.`);
  }
  const names = Array.from({ length }, (_, step) => before + countedUp(first, step) + after);
  return { names, rest };
}

/** Counts up the last number in a name. A name without one is taken for the first. */
export function nameAfter(name: string, steps: number): string {
  if (!name) return '';
  if (!/\d/.test(name)) return `${name}${steps + 1}`;
  return name.replace(/\d+(?=\D*$)/, (digits) => countedUp(digits, steps));
}

/** The address that many symbols further on, also after an array or a reference: `Base+1`. */
export function valueAfter({ type, value }: SymbolFields, steps: number): string {
  const { before: address, size } = splitSize(value.trim());
  const isNumber = /^\d+$/.test(address);
  const isConstant = type === 'K' || type === 'CONST' || (!type && !/^[\p{L}_.]/u.test(address));
  if (!address || isConstant || steps === 0) return value;

  const brackets = size === undefined ? '' : `[${size}]`;
  if (size !== undefined && !/^\d+$/.test(size)) return `${address}+${steps}*(${size})${brackets}`;
  const distance = steps * Number(size ?? 1);
  if (isNumber) return `${Number(address) + distance}${brackets}`;
  const [, base = address, offset = '0'] = /^(.*)\+\s*(\d+)$/.exec(address) ?? [];
  return `${base.trim()}+${Number(offset) + distance}${brackets}`;
}

function countedUp(digits: string, steps: number): string {
  return String(BigInt(digits) + BigInt(steps)).padStart(digits.length, '0');
}
