import { formatAddress } from '@pcd/model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type DataRow, formatDataFile, readDataFile, valueText } from '../src/data';

const read = (text: string, encoding: BufferEncoding = 'utf8') =>
  readDataFile(Buffer.from(text, encoding), 'data.txt');
const shown = (rows: DataRow[]) =>
  rows.map((row) => `${formatAddress(row.address)} ${valueText(row)}`);

it.each<[string, string, BufferEncoding?]>([
  ['typed', 'r0=-5 ; Zulüft\n\nR 1h = ff\nR2F=21.5\nF3-4 = 1', 'latin1'],
  [
    'commas',
    'Plant 2 values\r\nAddress,Value\r\nR 0,-5,Note\r\n,\r\nR 1H,FFH,\r\nR 2F,21.5\r\nF 3,1\r\nF 4,1',
  ],
  ['semicolons', 'sep=;\n"R 0";"-5";"Note"\nR 1H;0xFF\n;;\nR 2F;21,5\nF 3..4;1'],
  ['tabs', '\ufeffR 0\t-5\tNote\nR 1H\tFF\nR 2F\t21,5\nF 3\t1\nF 4\t1\n', 'utf16le'],
])('reads a data file with %s', (_, text, encoding) => {
  expect(shown(read(text, encoding))).toEqual([
    'R 0 -5',
    'R 1 000000FFH',
    'R 2 21.5',
    'F 3 1',
    'F 4 1',
  ]);
});

it.each([
  ['R 2F,21,5', ':1: "21,5" is no float'],
  ['R 2,1,000', ':1: The comma in "1,000" could mark'],
  ['R 2F;1,021', ':1: The comma in "1,021" could mark'],
  ['R 2 = 21.5', ':1: "21.5" is no whole number'],
  ['R 1 = 1\nR 0-1 = 2', ':2: R 1 has been given a value before'],
  ['X 1 = 1\nR 1 = 1', ':1: "X 1" is no range'],
  ['Pump = 1\nR 1 = 1', ':1: Give an address and its value'],
  ['R 1 = 1\nR 2', ':2: Give an address and its value'],
  ['R 1 = 1 000', ':1: "1 000" is no whole number'],
  ['; PCD Studio data, format 2\nR 1 = 1', ':1: It is from a newer release'],
  ['; Nothing', 'No line starts with an address'],
])('refuses %j', (text, cause) => expect(() => read(text)).toThrow(cause));

it('gives back every word that it has saved, in any format', () => {
  const format = fc.constantFrom('decimal', 'hex', 'float');
  fc.assert(
    fc.property(fc.integer(), format, (word, format) => {
      const row = { address: { medium: 'R', number: 7 }, format, word } as const;
      expect(read(formatDataFile([row], 'From\nR 7 = 0'))).toMatchObject([{ word }]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
