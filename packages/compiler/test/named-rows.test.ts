import { formatAddress, parseAddress, ValueIndex } from '@pcd/model';
import { expect, it } from 'vitest';
import {
  type DataRow,
  formatDataFile,
  readDataFile,
  rowsToRead,
  withPresentAddresses,
} from '../src/data';

const namesOf = (places: Record<string, string>) =>
  new ValueIndex(
    Object.entries(places).map(([name, at]) => ({ name, address: parseAddress(at)!, comment: '' })),
  );
const shown = (rows: DataRow[]) =>
  rows.map(({ address, name }) => `${formatAddress(address)} ${name ?? ''}`.trim());
const NAMES = namesOf({
  'Tank.Level': 'R 5',
  'Tank.Valve': 'O 32',
  Curve: 'R 10',
  'Curve+1': 'R 11',
  T1_Max: 'R 20',
});

it.each([
  ['tank.level, R 1-2 t1_max', ['R 1', 'R 2', 'R 5 Tank.Level', 'R 20 T1_Max']],
  ['Tank.*', ['R 5 Tank.Level']],
  ['Tank.Valve Curve', ['O 32 Tank.Valve', 'R 10 Curve', 'R 11 Curve+1']],
  ['Curve[0]', ['R 10 Curve']],
  ['*', ['R 5 Tank.Level', 'R 10 Curve', 'R 11 Curve+1', 'R 20 T1_Max']],
])('reads %s', (typed, rows) => {
  expect(shown(rowsToRead(typed, NAMES))).toEqual(rows);
});

it('refuses a name that the program lacks, and any name without a known program', () => {
  expect(() => rowsToRead('Tank.Lid', NAMES)).toThrow('"Tank.Lid" is neither');
  expect(() => rowsToRead('Tank.Level', undefined)).toThrow('Names need a known program');
  expect(() => withPresentAddresses(rowsToRead('Curve', NAMES), undefined)).toThrow('Names need');
});

it('restores a saved value to where its name is now', () => {
  const saved = rowsToRead('R 1 Tank.Level Curve T1_Max', NAMES).map((row, word) => ({
    ...row,
    word,
  }));
  const opened = readDataFile(Buffer.from(formatDataFile(saved, 'Test')), 'data.txt');
  expect(opened).toEqual(saved);
  const { rows, lost } = withPresentAddresses(
    opened,
    namesOf({ 'Tank.Level': 'R 10', Curve: 'R 5', T1_Max: 'F 20' }),
  );
  expect(shown(rows)).toEqual(['R 1', 'R 10 Tank.Level', 'R 5 Curve']);
  expect(lost).toEqual(['Curve+1', 'T1_Max']);
  expect(() => withPresentAddresses(opened, namesOf({ 'Tank.Level': 'R 1' }))).toThrow(
    'now both R 1',
  );
});
