import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { messagesOf, read, symbol, symbolsOf } from './lists';

const HEADER = ['Name', 'Type', 'Address'];

function workbook(sheets: Record<string, unknown[][]>): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  }
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

test('finds the sheet with the symbols, and reads numbers whatever their format', async () => {
  const bytes = workbook({
    Cover: [['Plant 4']],
    Points: [['Hall'], [], HEADER, ['Level', 'R', { t: 'n', v: 1234, z: '#,##0.00' }]],
  });
  const list = await read(bytes, 'plant.xlsx');
  expect(symbolsOf(list)).toEqual([symbol('Level', 'R', { value: '1234' })]);
  expect(messagesOf(list)).toEqual([
    '1 warning: The sheet "Cover" is left out: only "Points" is read.',
  ]);
});

test.each([
  ['a date', { t: 'n', v: 4000, z: 'yyyy-mm-dd' }],
  ['an error', { t: 'e', v: 0x17 }],
  ['a formula without a result', { t: 'n', f: 'C1+1' }],
])('%s is no address', async (_, cell) => {
  const list = await read(workbook({ Points: [HEADER, ['Level', 'R', cell]] }), 'plant.xlsx');
  expect(list).toMatchObject({ symbols: [], problems: [{ severity: 'error', line: 2 }] });
});

test('refuses text and a cut-off workbook', async () => {
  for (const content of ['Name,Type', workbook({ Points: [HEADER] }).slice(0, 900)]) {
    await expect(read(content, 'plant.xlsx')).rejects.toThrow('This is not an xlsx workbook');
  }
});
