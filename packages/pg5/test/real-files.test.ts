import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { locateSymbols, SYMBOL_LIST_ENDINGS, writeSymbolList } from '../src';
import { read, symbolsOf } from './lists';

const SAMPLES = new URL('../../../../shared/samples/symbols/', import.meta.url);

/** A second, naive reading of each row: name, type, number, size and comment. */
const ROWS = {
  sy5: /^(\S+)[ \t]EQU[ \t]+(?:([A-Z]+)[ \t])?([^\s[]+)(?:\[(\d+)\])?[ \t]*(?:;(.*))?$/gm,
  rxp: /^(?!SYMBOL;)([^;\n]+);(\w+);(\d*)()[^;]*;([^;]*);/gm,
};

function numberOf(text: string): number | null {
  if (text === '') return null;
  if (text.startsWith("'")) return Buffer.from(text.slice(1, -1)).readUInt16BE();
  return text.endsWith('H') ? Number.parseInt(text, 16) | 0 : Number(text);
}

test.for([
  ['_Global.sy5', ROWS.sy5, 712],
  ['_System.sy5', ROWS.sy5, 195],
  ['VRV1.rxp', ROWS.rxp, 513],
] as const)('%s is read whole, and survives every format', async ([file, row, count], { skip }) => {
  skip(!existsSync(SAMPLES), 'The files that PG5 wrote for real plants are not here.');
  const bytes = readFileSync(new URL(file, SAMPLES));
  const expected = [...bytes.toString('latin1').matchAll(row)].map(
    ([, name, type = 'CONST', number = '', size, comment = '']) => {
      return {
        name,
        type,
        address: numberOf(number),
        size: Number(size || 1),
        comment: comment.trim(),
      };
    },
  );
  const list = await read(bytes, file);
  expect(list.problems).toEqual([]);
  expect(list.symbols).toHaveLength(count);
  expect(locateSymbols(list)).toEqual({ located: expected, problems: [] });

  for (const copy of SYMBOL_LIST_ENDINGS.map((ending) => `copy${ending}`)) {
    const again = await read(await writeSymbolList(list.symbols, copy), copy);
    expect(symbolsOf(again)).toEqual(symbolsOf(list));
  }
});
