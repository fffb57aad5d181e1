import { decodeIeee, decodeMotorola } from '@pcd/compiler/image';
import {
  COUNT_FORMATS,
  InputError,
  isBitMedium,
  type Medium,
  type Quantity,
  quantityOf,
  type WatchableValue,
  type WatchFormat,
} from '@pcd/model';
import { typedWord } from '../fupla/online/value-text';
import { valueInUnits } from '../symbols/rows/numbers';

type Format = WatchFormat | undefined;

const FORMATS: [Format, string][] = [
  [undefined, 'As declared'],
  ['decimal', 'Decimal'],
  ['unsigned', 'Unsigned'],
  ['hex', 'Hex'],
  ['binary', 'Binary'],
  ['float', 'Float'],
  ['ieee', 'IEEE float'],
  ['character', 'Characters'],
];

const FLOATS = { float: 'FLOAT', ieee: 'IEEE' } as const;
const BITS: Record<string, string | undefined> = { on: '1', off: '0', h: '1', l: '0' };

/** With no medium, all of them. */
export function formatsFor(medium: Medium | undefined): [Format, string][] {
  if (medium === undefined || medium === 'R') return FORMATS;
  if (isBitMedium(medium)) return [];
  return FORMATS.filter(([format]) => !format || COUNT_FORMATS.includes(format));
}

/** A row keeps its format when its symbol becomes another medium, which may not have it. */
export function formatIn({ address }: WatchableValue, format: Format): Format {
  return formatsFor(address.medium).some(([each]) => each === format) ? format : undefined;
}

export function numberOf(word: number, { encoding, scale }: Quantity): number {
  if (encoding === 'float') return decodeMotorola(word) * scale;
  if (encoding === 'ieee') return decodeIeee(word) * scale;
  return (encoding === 'unsigned' ? word >>> 0 : word) * scale;
}

/** Without its unit, and as `wordOf` takes it back. */
export function textOf(word: number, value: WatchableValue, chosen: Format): string {
  const format = formatIn(value, chosen);
  const bits = word >>> 0;
  if (format === 'unsigned') return String(bits);
  if (format === 'hex') return `${bits.toString(16).toUpperCase().padStart(8, '0')}H`;
  if (format === 'binary') return `${inBytes(bits.toString(2))}Q`;
  if (format === 'character') return `'${charactersOf(bits)}'`;
  const { encoding, scale } = quantityOf(value, format);
  const float = (encoding === 'float' || encoding === 'ieee') && { format: FLOATS[encoding] };
  return valueInUnits(word, { ...float, attributes: { SCALE: scale.toExponential() } });
}

function inBytes(digits: string): string {
  return digits.padStart(8 * Math.ceil(digits.length / 8), '0').replace(/.{8}(?=.)/g, '$& ');
}

/** As in a PCD text, what cannot be printed is its code between `<` and `>`. */
function charactersOf(bits: number): string {
  const bytes = [24, 16, 8, 0]
    .filter((at) => at === 0 || bits >>> at)
    .map((at) => (bits >>> at) & 255);
  return bytes
    .map((code) =>
      code < 32 || code > 126 || code === 60 ? `<${code}>` : String.fromCharCode(code),
    )
    .join('');
}

/** The word to write for what was typed. Throws an `InputError` that says what is taken. */
export function wordOf(typed: string, value: WatchableValue, chosen: Format): number {
  const { medium } = value.address;
  const format = formatIn(value, chosen);
  const { encoding, scale, unit } = quantityOf(value, format);
  const whole = typed.trim().replace('−', '-');
  const text = unit && whole.endsWith(unit) ? whole.slice(0, -unit.length).trim() : whole;
  const kind = medium === 'R' ? 'integer' : 'count';

  if (isBitMedium(medium)) return typedWord(BITS[text.toLowerCase()] ?? text, 'bit');
  if (format === 'character') return wordOfCharacters(text);
  if (format === 'hex' || format === 'binary') {
    const [pattern, ending] = format === 'hex' ? [/^[\da-f]+$/i, 'H'] : [/^\d+$/, 'Q'];
    const digits = text.replaceAll(' ', '');
    return typedWord(pattern.test(digits) ? digits + ending : digits, kind);
  }
  if (format === 'unsigned') {
    if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text) | 0;
    throw new InputError(`Give a whole number from 0 to ${2 ** 32 - 1}.`);
  }
  if (encoding === 'float' || encoding === 'ieee')
    return typedWord(scale === 1 ? text : (decimalOf(text) / scale).toExponential(), encoding);
  return scale === 1 ? typedWord(text, kind) : scaledWord(decimalOf(text), value, scale);
}

function decimalOf(text: string): number {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError('That comma could mark decimals or thousands. Use a point, or none.');
  if (/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text.replace(',', '.'));
  throw new InputError('Give a number, such as 21.5.');
}

/** Never rounded: the plant gets the value that was typed, or none. */
function scaledWord(number: number, value: WatchableValue, scale: number): number {
  const steps = number / scale;
  const [lowest, highest] = [value.address.medium === 'R' ? -(2 ** 31) : 0, 2 ** 31 - 1];
  if (steps < lowest || steps > highest) {
    const [from, to] = [lowest, highest].map((word) => textOf(word, value, undefined));
    throw new InputError(`Give a number from ${from} to ${to}.`);
  }
  if (Math.abs(steps - Math.round(steps)) < 1e-6) return Math.round(steps) | 0;
  throw new InputError(`This value goes in steps of ${scale}.`);
}

function wordOfCharacters(text: string): number {
  const characters = text.replace(/^'(.+)'$/, '$1').match(/<\d+>|./gu) ?? [];
  const codes = characters.map((each) =>
    each.startsWith('<') && each !== '<' ? Number(each.slice(1, -1)) : each.charCodeAt(0),
  );
  if (codes.length === 0 || codes.length > 4 || codes.some((code) => code > 255))
    throw new InputError("Give one to four characters, such as 'OK' or 'A<13>'.");
  return codes.reduce((word, code) => (word << 8) | code, 0);
}
