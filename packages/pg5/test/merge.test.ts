import { expect, test } from 'vitest';
import { matchSymbols } from '../src/symbols/merge';
import { readCopiedCells, writeCopiedCells } from '../src/symbols/table/clipboard';
import { read, symbol } from './lists';

const KNOWN = [
  { fileId: 'here', fields: symbol('Pump', 'O', { value: '32', scope: 'public', unit: '%' }) },
  { fileId: 'here', fields: symbol('Pump_2', '', { value: 'pump + 1', comment: 'Spare' }) },
  { fileId: 'there', fields: symbol('Alarm', 'F', { scope: 'public' }) },
  { fileId: 'there', fields: symbol('Busy', 'F') },
];

async function match(csv: string) {
  return matchSymbols(await read(csv), 'here', KNOWN);
}

test('spelling, and a column that the file lacks, make no difference', async () => {
  expect(await match('Name,Type,Address\nPUMP,o,32\nPump_2,,Pump+1\nAlarm,F,')).toMatchObject([
    { kind: 'same' },
    { kind: 'same' },
    { kind: 'same' },
  ]);
});

test('a clash says what differs, and offers a name that is free', async () => {
  const [clash] = await match('Name,Type,Address,Unit\nPump,O,33,\nPump_3,F,,');
  expect(clash).toMatchObject({ kind: 'clash', existing: KNOWN[0], freeName: 'Pump_4' });
  expect(clash).toHaveProperty('differences', { value: '33', unit: undefined });
});

test('a list of names and numbers leaves the types as they are', async () => {
  const [clash] = await match('Name,Address\nPump,33');
  expect(clash).toHaveProperty('differences', { value: '33' });
});

test("another file's local symbol clashes with a public one only, but is pointed out", async () => {
  expect(await match('Name,Type,Scope\nBusy,F,Public')).toMatchObject([{ kind: 'clash' }]);
  expect(await match('Name,Type,Address\nBusy,F,\nFan,O,032\nLamp,O,40')).toMatchObject([
    { kind: 'new', alike: { existing: KNOWN[3], in: 'name' } },
    { kind: 'new', alike: { existing: KNOWN[0], in: 'address' } },
    { kind: 'new', alike: undefined },
  ]);
});

test('copied cells come back as they were, and none is a formula', () => {
  const cells = [
    ['=1+1', '-5', '"Hi"'],
    ['', '', ''],
    ['a\tb', 'two\nlines', '3" pipe'],
  ];
  const text = writeCopiedCells(cells);
  expect(text).toMatch(/^'=1\+1\t-5\t/);
  expect(readCopiedCells(`${text}\r\n`)).toEqual(cells);
  expect(readCopiedCells('"Old" pump\tO\r\n')).toEqual([['"Old" pump', 'O']]);
});
