import type { Image } from '@pcd/compiler/image';
import { integerText } from './constants';
import { remarkLines } from './plain-code';
import type { SymbolTable } from './symbol-table';

const BYTES_IN_A_LINE = 30;
const VALUES_IN_A_LINE = 10;
/** These have a meaning between quotes, or may have one in PG5. */
const SPECIAL = '"<>@\\';

/** All is written out, as what PG5 fills a text or DB up with is not confirmed. */
export function dataLines({ texts, dbs, dbxs }: Image, symbols: SymbolTable): string[] {
  return [
    ...texts.flatMap(({ number, bytes }) => [
      '',
      ...readable(bytes),
      ...listed(
        `TEXT ${symbols.at('TEXT', number).text} [${bytes.length || ''}]`,
        bytes.length > 0 ? chunks(bytes, 2 * BYTES_IN_A_LINE).flatMap(quoted) : ['""'],
      ),
    ]),
    ...dbs.flatMap(({ number, values }) => [
      '',
      ...listed(
        `DB ${symbols.at('DB', number).text} [${values.length || ''}]`,
        chunks(values, VALUES_IN_A_LINE).map((line) => line.map(integerText).join(', ')),
      ),
    ]),
    ...dbxs.flatMap(({ number, bytes }) => [
      '',
      `DBX ${number}`,
      ...Array.from(bytes, (byte) => `@1: ${byte}`),
      'EDBX',
    ]),
  ];
}

function chunks(values: Uint8Array | Int32Array, size: number): number[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) => [
    ...values.subarray(index * size, (index + 1) * size),
  ]);
}

/** Codes keep a text the same in any code page, and whatever `$CHARSET` PG5 starts with. */
function quoted(bytes: number[]): string[] {
  const pieces = bytes.map((byte) => {
    const character = String.fromCharCode(byte);
    return byte < 32 || byte > 126 || SPECIAL.includes(character) ? `<${byte}>` : character;
  });
  const isLong = pieces.join('').length > 4 * BYTES_IN_A_LINE;
  const halves = isLong
    ? [pieces.slice(0, BYTES_IN_A_LINE), pieces.slice(BYTES_IN_A_LINE)]
    : [pieces];
  return halves.filter((half) => half.length > 0).map((half) => `"${half.join('')}"`);
}

function readable(bytes: Uint8Array): string[] {
  if (!bytes.some((byte) => byte > 126)) return [];
  return remarkLines(new TextDecoder('windows-1252').decode(bytes, { stream: true }));
}

function listed(head: string, lines: string[]): string[] {
  if (lines.length === 0) return [head];
  return lines.map(
    (line, at) => `${at === 0 ? head : ' '.repeat(7)} ${line}${at < lines.length - 1 ? ',' : ''}`,
  );
}
