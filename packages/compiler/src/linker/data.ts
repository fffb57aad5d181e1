import type { DataDefinition } from '../assembler/object-file';

import { FIRST_RAM_NUMBER } from '../image';
import { MAX_DB_LENGTH, MAX_DBX_LENGTH, MAX_TEXT_LENGTH } from '../image/header';
import { count, LIMITS } from '../limits';

import {
  describeValue,
  INVALID,
  isKnown,
  isMissing,
  isConstant,
  type Value,
} from '../symbols/value';
import { itemContent } from './data-items';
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
  const dbxLengths = new Map<number, number>();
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
      if (definition.type.startsWith('DBX') && content.length <= MAX_DBX_LENGTH) {
        const length = (dbxLengths.get(number.number) ?? 0) + content.length;
        dbxLengths.set(number.number, length);
        if (length > MAX_DBX_LENGTH) reportTooLong(linker, definition, MAX_DBX_LENGTH);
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
    const added = reporter.attempt(item, () => itemContent(linker, definition, item));
    for (const each of added ?? []) content.push(each);
  }
  const length = size ?? content.length;
  if (length > longest) reportTooLong(linker, definition, longest);
  else if (content.length > length) {
    const message = `This ${type} has the size ${length}, but its content needs ${content.length}.`;
    reporter.report('bad-data', definition, message);
  } else if (type === 'TEXT' && inProgramMemory && content.includes(0)) {
    const message = `<0> would end a text below number ${FIRST_RAM_NUMBER}.`;
    reporter.report('bad-data', definition, message, { suggestion: moveToRam(type) });
  }
  const result = type === 'DB' ? new Int32Array(length) : new Uint8Array(length).fill(SPACE);
  result.set(content.slice(0, length));
  return result;
}

function reportTooLong({ reporter }: Linker, definition: DataDefinition, longest: number): void {
  const { type } = definition;
  const where = longest < LONGEST[type] ? ` below number ${FIRST_RAM_NUMBER}` : '';
  const message = `A ${type}${where} holds at most ${count(longest)} ${type === 'DB' ? 'values' : 'bytes'}.`;
  reporter.report('bad-data', definition, message, {
    suggestion: where ? moveToRam(type) : 'Split it.',
  });
}

function moveToRam(type: string): string {
  return `Use a number from ${FIRST_RAM_NUMBER}, or declare the symbol as ${type} RAM.`;
}
