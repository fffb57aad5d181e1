import type { DataDefinition, DataItem } from '../assembler/object-file';
import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { FIRST_RAM_NUMBER } from '../image';
import { MAX_DB_LENGTH, MAX_DBX_LENGTH, MAX_TEXT_LENGTH } from '../image/header';
import { count, LIMITS } from '../limits';
import { typeLetter } from '../symbols/functions';
import { findInFile } from '../symbols/scope';
import {
  describeValue,
  INVALID,
  isKnown,
  isMissing,
  isConstant,
  textOf,
  type Value,
} from '../symbols/value';
import { encodeCharacters } from '../syntax/characters';
import { type Identity, identityOf, type Linker } from './program';

/** A text, DB or DBX with its content worked out. */
export interface LinkedData {
  definition: DataDefinition;
  number: Value;
  content: Uint8Array | Int32Array;
}

const LONGEST = {
  TEXT: MAX_TEXT_LENGTH,
  DB: MAX_DB_LENGTH,
  DBX: MAX_DBX_LENGTH,
  DBXSEG: MAX_DBX_LENGTH,
};
const LONGEST_DB_IN_PROGRAM_MEMORY = 382;
const SPACE = 32;

export function linkData(linker: Linker): LinkedData[] {
  let bytes = 0;
  return linker.files
    .flatMap((file) => file.data)
    .map((definition) => {
      const number = numberOf(linker, definition);
      const content = contentOf(linker, definition, number);
      bytes += content.byteLength;
      if (bytes > LIMITS.dataBytes) {
        const message = `Texts and DBs may have at most ${LIMITS.dataBytes / 2 ** 20} MB in all.`;
        linker.reporter.stop('too-large', definition, message);
      }
      return { definition, number, content };
    });
}

/** How many registers `GET` and `PUT` move for each text and DB. */
export function registersFilled(data: LinkedData[]): Map<Identity, number> {
  const texts = data.filter(({ definition: { type } }) => type === 'TEXT' || type === 'DB');
  return new Map(
    texts.map(({ number, content }) => [identityOf(number), Math.ceil(content.byteLength / 4)]),
  );
}

/** The firmware itself reads or writes what `DIAG:F100,R100` and `$R0100` name. */
export function addressesInText(
  content: LinkedData['content'],
): { type: string; first: number; count: number }[] {
  const text = String.fromCharCode(...content).toUpperCase();
  const fields = text.match(/\b(?:DIAG|MODE):[^;]*|\$[FRTC]\d{4}/g) ?? [];
  return fields.flatMap((field) =>
    [...field.matchAll(/\b([FRTC]) ?(\d+)(?![\d#])/g)].map(([, type = '', first]) => {
      return {
        type,
        first: Number(first),
        count: type === 'F' && field.startsWith('DIAG') ? 8 : 1,
      };
    }),
  );
}

function numberOf(linker: Linker, definition: DataDefinition): Value {
  const { type } = definition;
  const value = linker.evaluator.evaluate(definition.number, definition);
  const last = linker.target.controller.last.DB;
  if (isMissing(value)) return value;
  if (value.float || (!isConstant(value) && value.type !== type)) {
    linker.reporter.report('wrong-type', definition, `${describeValue(value)} is not a ${type}.`);
  } else if (value.number < 0 || value.number > last) {
    linker.reporter.report(
      'out-of-range',
      definition,
      `There is no ${type} ${value.number}: the last is ${last}.`,
    );
  } else return value;
  return INVALID;
}

function contentOf(
  linker: Linker,
  definition: DataDefinition,
  number: Value,
): LinkedData['content'] {
  const { evaluator, reporter } = linker;
  const { type, items } = definition;
  const inProgramMemory = isKnown(number) && number.number < FIRST_RAM_NUMBER;
  const longest = type === 'DB' && inProgramMemory ? LONGEST_DB_IN_PROGRAM_MEMORY : LONGEST[type];
  const size =
    definition.size && evaluator.wholeNumber(definition.size, definition, 'size', 1, LONGEST[type]);
  const content: number[] = [];
  for (const item of items) {
    if (content.length > LONGEST[type]) break;
    for (const each of attempt(linker, item, () => itemContent(linker, definition, item)))
      content.push(each);
  }
  const length = size ?? content.length;
  if (length > longest) {
    const where = longest < LONGEST[type] ? ` below number ${FIRST_RAM_NUMBER}` : '';
    reporter.report(
      'bad-data',
      definition,
      `A ${type}${where} holds at most ${count(longest)} ${type === 'DB' ? 'values' : 'bytes'}.`,
      {
        suggestion: where
          ? `Use a number from ${FIRST_RAM_NUMBER}, or declare the symbol as DB RAM.`
          : 'Split it.',
      },
    );
  } else if (content.length > length) {
    reporter.report(
      'bad-data',
      definition,
      `This ${type} has the size ${length}, but its content needs ${content.length}.`,
    );
  } else if (type === 'TEXT' && inProgramMemory && content.includes(0)) {
    reporter.report(
      'bad-data',
      definition,
      `<0> would end a text below number ${FIRST_RAM_NUMBER}.`,
      {
        suggestion: `Use a number from ${FIRST_RAM_NUMBER}, or declare the symbol as TEXT RAM.`,
      },
    );
  }
  const result = type === 'DB' ? new Int32Array(length) : new Uint8Array(length).fill(SPACE);
  result.set(content.slice(0, length));
  return result;
}

function attempt({ reporter }: Linker, site: Site, work: () => number[]): number[] {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    reporter.report(error.code, site, error.message, error.details);
    return [];
  }
}

function itemContent(
  { evaluator }: Linker,
  { type, charset }: DataDefinition,
  item: DataItem,
): number[] {
  const { expression, formatted, width = 4 } = item;
  const isWholeName = expression.kind === 'name' && findInFile(expression.key, item.scope);
  const format = formatted && !isWholeName ? formatted : { expression, format: '' };
  const value = evaluator.evaluate(format.expression, item);
  if (isMissing(value)) return [];
  if (value.type === 'parameter' || (value.type === 'string' && type === 'DB')) {
    throw new SourceError('wrong-type', `A ${type} cannot hold ${describeValue(value)}.`);
  }
  if (type === 'DB') return [value.number];
  if (type === 'TEXT')
    return encodeCharacters(value.text ?? formatValue(value, format.format), charset);
  return value.text === undefined
    ? bytesOfNumber(value, width)
    : padded(encodeCharacters(value.text, charset), width);
}

/** `04T` is the type's letter and at least four digits. */
function formatValue(value: Value, format: string): string {
  const letter = /T/i.test(format) ? typeLetter(value) : '';
  const digits = value.pending ? '#' : textOf(value);
  const width = Number.parseInt(format) || 0;
  if (!format.startsWith('0')) return (letter + digits).padStart(width + letter.length);
  return letter + digits.replace(/[^-].*/, (unsigned) => unsigned.padStart(width, '0'));
}

/** The high byte comes first, as in the controller. */
function bytesOfNumber({ number }: Value, width: number): number[] {
  const fits = width >= 4 || (width > 0 && number >= -(256 ** width) / 2 && number < 256 ** width);
  if (!fits) throw new SourceError('bad-data', `${number} does not fit in ${width} bytes.`);
  return Array.from(
    { length: width },
    (_, index) => (number >> Math.min(31, 8 * (width - 1 - index))) & 0xff,
  );
}

function padded(bytes: number[], width: number): number[] {
  if (width === 0) return bytes;
  if (bytes.length > width)
    throw new SourceError('bad-data', `This string does not fit in ${width} bytes.`);
  return Array.from({ length: width }, (_, index) => bytes[index] ?? 0);
}
