import { read as readWorkbook } from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { type ListedSymbol, lossOnExport, SYMBOL_LIST_ENDINGS, writeSymbolList } from '../src';
import { read, symbol, symbolsOf } from './lists';

const PG5_PIECES = [...`=+-@'";,|\t a1ü€<>&$\\`, '_x0041_', '&amp;', 'sep=', '<![CDATA[', ']]>'];
const PG5_ENDINGS = ['.sy5', '.rxp'];

function lists(pieces: string[]): fc.Arbitrary<ListedSymbol[]> {
  const definition = fc.constantFrom(
    { type: 'R', value: '100[4]', firstTimeValue: '-1, -2' },
    { type: 'R FLOAT', value: '', firstTimeValue: '-1.5' },
    { type: 'F', value: '[8]' },
    { type: 'O', value: '007' },
    { type: 'TEXT RAM', value: '' },
    { type: 'K', value: '0FFH' },
    ...['-5', "';'", "'-'", '-Base + 1', '1E3'].map((value) => ({ type: 'CONST', value })),
  );
  const row = fc.record({
    name: fc.stringMatching(/^[A-Za-zä_]{1,6}(\.[a-z]\w{0,3})?$/),
    scope: fc.constantFrom('local' as const, 'public' as const),
    comment: fc.string({ unit: fc.constantFrom(...pieces) }).map((text) => text.trim()),
    tags: fc.subarray(['HMI', '=Net', 'Hall 2']),
  });
  return fc.uniqueArray(
    fc.tuple(definition, row).map(([parts, row]) => ({ firstTimeValue: '', ...parts, ...row })),
    { selector: ({ name }) => name.toUpperCase() },
  );
}

test.each(SYMBOL_LIST_ENDINGS)('what is written to %s is read back unchanged', async (ending) => {
  const pieces = PG5_ENDINGS.includes(ending) ? PG5_PIECES : [...PG5_PIECES, '\n', 'Ж', '🔥'];
  const file = `list${ending}`;
  const survives = fc.asyncProperty(lists(pieces), async (symbols) => {
    expect(symbolsOf(await read(await writeSymbolList(symbols, file), file))).toEqual(symbols);
  });
  await fc.assert(survives, { seed: 5, numRuns: 100 });
});

test.each(SYMBOL_LIST_ENDINGS)('%s keeps units, scales and content, or says so', async (ending) => {
  const file = `list${ending}`;
  const symbols = [
    symbol('Supply', 'R', { unit: '°C', scale: 0.1 }),
    symbol('Pipe', 'R', { unit: '"', scale: 1e-7 }),
    symbol('Hello', 'TEXT RAM', { content: '[20] "a;b", Supply.04T' }),
    symbol('Empty', 'DB', { content: '[5]' }),
    symbol('Curve', 'DB', { content: '[] -1, 2' }),
  ];
  const back = symbolsOf(await read(await writeSymbolList(symbols, file), file));
  const loss = 'This format has no place for: unit, scale, content.';
  expect([back, lossOnExport(symbols, file)]).toEqual(
    ending === '.rxp'
      ? [symbols.map(({ name, type }) => symbol(name, type)), loss]
      : [symbols, undefined],
  );
});

const FORMULAS = ['=1+1', '+A1', '-A1', '@SUM(A1)', '\t=1', 'a;=1', '=1\n2'].map((comment, index) =>
  symbol(`Pump${index}`, 'F', { comment }),
);

test.each(['.csv', '.txt'])(
  'no cell of %s starts a formula, with any separator',
  async (ending) => {
    const text = Buffer.from(await writeSymbolList(FORMULAS, `list${ending}`)).toString();
    for (const delimiter of [',', ';', '\t']) {
      const cells = Papa.parse<string[]>(text, { delimiter }).data.flat();
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    }
  },
);

test('a workbook holds text cells, and no formula', async () => {
  const { Sheets } = readWorkbook(await writeSymbolList(FORMULAS, 'list.xlsx'), { dense: true });
  const cells = Sheets['Symbols']!['!data']!.flat();
  expect(cells.filter(({ t, f }) => t !== 's' || f)).toEqual([]);
  expect(cells.map(({ v }) => v)).toContain('=1+1');
});

test('an sy5 file has both halves, in code page 1252', async () => {
  const costs = symbol('Costs', 'R', { value: '[2]', scope: 'public', comment: '€' });
  expect(Buffer.from(await writeSymbolList([costs], 'list.sy5')).toString('latin1')).toBe(
    '$IFINC\r\nEXTN Costs\tR\r\n_ArraySize_.Costs\tEQU\t2\r\n$ENDIF\r\n' +
      '$IFNINC\r\nCosts\tPEQU\tR\t[2]\t;\x80\r\n$ENDIF\r\n',
  );
});

test.each([
  ['list.sy5', { comment: '5 kΩ' }, 'list.sy5: Pump: Code page 1252 has no "Ω" (U+03A9)'],
  ['list.rxp', { comment: '🔥' }, 'Pump: Code page 1252 has no "🔥" (U+1F525)'],
  ['list.rxp', { comment: 'LÃ¼fter' }, '"Ã¼" looks like garbled UTF-8'],
  ['list.sy5', { comment: 'one\nCOB 0' }, 'Pump: This format cannot hold a line break'],
  ['list.sy5', { value: '1 ;2' }, 'holds a line break or a comment'],
  ['list.csv', { comment: 'a\0' }, 'Pump: U+0000 is no printable character'],
  ['list.csv', { name: 'FAN' }, 'FAN: The name occurs twice'],
  ['list.pdf', {}, 'A symbol list ends in one of .csv'],
])('%s refuses %j', async (file, change, message) => {
  const symbols = [symbol('Fan', 'F'), symbol('Pump', 'F', change)];
  await expect(writeSymbolList(symbols, file)).rejects.toThrow(message);
});
