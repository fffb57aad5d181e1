import { encodeIeee, encodeMotorola } from '@pcd/compiler/image';
import { BLANK_SYMBOL, type SymbolRow } from '@pcd/model';
import { describe, expect, it } from 'vitest';
import { withDroppedNames } from '../dropped-names';
import { rowsOfNameEntry, withCell } from './cell-input';
import { contentOfForm, formOfContent } from './content';
import type { Entry } from './entries';
import { refuseDuplicates } from './guards';
import { shortName, treeLines } from './lines';
import { valueInUnits } from './numbers';
import { filterBy, ranksOf, wildcard } from './search';
import { nameAfter } from './series';

const ROW = { ...BLANK_SYMBOL, id: 'a', fileId: 'f', order: 0 };

function entry(name: string, fields: Partial<SymbolRow> = {}): Entry {
  const row = { ...ROW, id: name, name, ...fields };
  return {
    key: name,
    name,
    fields: row,
    row,
    path: 'D/A.src',
    fileId: row.fileId,
    isLocked: false,
  };
}

describe('an entry in a name cell', () => {
  it.each([
    ['Pump1..3 O 32', 'Pump1 32, Pump2 33, Pump3 34'],
    ['M08..10.Run F', 'M08.Run , M09.Run , M10.Run '],
    ['Row1..2 R 100[4]', 'Row1 100[4], Row2 104[4]'],
    ['Row1..2 R 100[N1]', 'Row1 100[N1], Row2 100+1*(N1)[N1]'],
    ['Next2..3 O First + 1', 'Next2 First + 1, Next3 First+2'],
    ['Limit1..2=50', 'Limit1 50, Limit2 50'],
    ['Wait R ;1..8 s', 'Wait '],
  ])('%s', (text, expected) => {
    const rows = rowsOfNameEntry(ROW, text);
    expect(rows.map(({ name, value }) => `${name} ${value}`).join(', ')).toBe(expected);
  });

  it.each([
    ['Note TEXT 5 "Hi"', '5', '"Hi"'],
    ['Note TEXT [20] "a := b[1] ;c"', '', '[20] "a := b[1] ;c"'],
    ['Curve DB 10 [3] 1, 2, 3', '10', '[3] 1, 2, 3'],
    ['Curve DB 10 := 1, 2', '10', '[] 1, 2'],
    ['Curves DB 10[3]', '10[3]', undefined],
  ])('finds the content of %s', (text, value, content) => {
    const [row] = rowsOfNameEntry<SymbolRow>(ROW, text);
    expect([row?.value, row?.content, row?.firstTimeValue]).toEqual([value, content, '']);
  });

  it('stays in its group, unless it starts with a dot', () => {
    expect(rowsOfNameEntry(ROW, 'Run F', 'Fan.')).toMatchObject([{ name: 'Fan.Run' }]);
    expect(rowsOfNameEntry(ROW, '.Run F', 'Fan.')).toMatchObject([{ name: 'Run' }]);
  });

  it.each([
    ['Pump Q9 32', 'without spaces'],
    ['1st F', 'no digit first'],
    ['a-b', 'letters, digits'],
    ['OUT F', 'reserved'],
    ['P8..1 F', 'counts upward'],
    ['P1..999999999 F', 'at most 20,000'],
  ])('refuses %s', (text, cause) => expect(() => rowsOfNameEntry(ROW, text)).toThrow(cause));

  it('may not repeat the name of a symbol that the file can see', () => {
    const known = [
      entry('Here'),
      entry('There', { fileId: 'g' }),
      entry('All', { fileId: 'g', scope: 'public' }),
    ];
    const add = (name: string) => () =>
      refuseDuplicates({ rows: [{ after: { ...ROW, name } }] }, known);
    expect(add('HERE')).toThrow('There is a symbol Here in A.src');
    expect(add('All')).toThrow('already');
    expect(add('There')).not.toThrow();
  });
});

it('a cell takes more than its own part of a definition', () => {
  expect(withCell(ROW, 'value', 'r 5 := 7', [])).toMatchObject({
    type: 'R',
    value: '5',
    firstTimeValue: '7',
  });
  expect(withCell({ ...ROW, type: 'R FLOAT' }, 'value', 'R 5', []).type).toBe('R FLOAT');
  expect(withCell({ ...ROW, type: 'DB' }, 'value', '3 := 1, 2', [])).toMatchObject({
    firstTimeValue: '',
    content: '[] 1, 2',
  });
  expect(() => withCell(ROW, 'scope', 'External', [])).toThrow('No External line is needed');
});

it('fill-down counts up the last number of a name', () => {
  expect(['Hall2.Fan09', 'Fan'].map((name) => nameAfter(name, 1))).toEqual(['Hall2.Fan10', 'Fan2']);
});

it('a tree gathers a group in any letter case, where its first symbol stands', () => {
  const entries = ['A.x', 'Top', 'a.In.y', 'B.z'].map((name) => entry(name));
  const lines = treeLines(entries, (key) => key !== 'group:B');
  expect(lines.map((line) => '-'.repeat(line.depth) + shortName(line)).join(' ')).toBe(
    'A -x -In --y Top B',
  );
  expect(lines[0]).toMatchObject({ count: 2 });
});

describe('searching', () => {
  it.each([
    ['p?mp*', 'Pump1', true],
    ['*1', 'Pump11', true],
    ['pump', 'Pump1', false],
    ['a*a', 'a', false],
    ['100[4]', '100[4]', true],
    ['a.b', 'axb', false],
    [`${'*a'.repeat(50)}b`, 'a'.repeat(5000), false],
  ])('%#', (pattern, text, matches) => expect(wildcard(pattern)(text)).toBe(matches));

  it('a filter needs every rule, and one of its alternatives', () => {
    const matches = filterBy({ type: 'I, O', tags: 'hmi' });
    expect(matches(entry('a', { type: 'O', tags: ['Net', 'HMI'] }))).toBe(true);
    expect(matches(entry('a', { type: 'XOB', tags: ['HMI'] }))).toBe(false);
    expect(matches(entry('a', { type: 'O' }))).toBe(false);
  });

  it('sorting goes by the value of numbers, with empty cells last', () => {
    const entries = ['', '10', '-5', '9'].map((value) => entry(`v${value}`, { value }));
    const ranks = ranksOf(entries, { column: 'value', isDescending: true });
    expect([...ranks.keys()]).toEqual(['v10', 'v9', 'v-5', 'v']);
  });
});

it('the editors of texts and DBs give IL, and show it again', () => {
  expect(contentOfForm({ size: '', body: 'a<b\n' }, true)).toBe('"a<60>b<CR><LF>"');
  expect(contentOfForm({ size: '9', body: '"At $", Level.04T,\n"!"' }, true)).toBe(
    '[9] "At $", Level.04T, "!"',
  );
  expect(contentOfForm({ size: '', body: "1, 2\n',' \t4\n" }, false)).toBe("[] 1, 2, ',', 4");
  expect(formOfContent("[3] 1, ','", false)).toEqual({ size: '3', body: "1\n','" });
  expect(() => contentOfForm({ size: '', body: '1,5\n2,5' }, false)).toThrow('one value or two');
});

it('a value is shown in its unit, with the decimals of its scale', () => {
  const shown = (word: number, SCALE: string) =>
    valueInUnits(word, { attributes: { SCALE, UNIT: '°C' } });
  expect([shown(-35, '0.1'), shown(200, '0.01'), shown(3, '0.25'), shown(3, '1000')]).toEqual([
    '-3.5 °C',
    '2.00 °C',
    '0.75 °C',
    '3000 °C',
  ]);
  expect(valueInUnits(encodeMotorola(21.3), { format: 'FLOAT' })).toBe('21.3');
  expect(valueInUnits(encodeIeee(-0.1), { format: 'IEEE', attributes: { SCALE: '3' } })).toBe(
    '-0.3',
  );
});

it.each([
  [['STH ;go', 'OUT', 'ECOB'], 0, 'STH A ;go / OUT B', 2],
  [['CPB H Old ;x'], 7, 'CPB H A ;x / B', 1],
  [['STH Old'], 7, 'STH Old / A / B', 1],
  [['ECOB'], 2, 'ECOB / A / B', 1],
  [['', 'ECOB'], 0, 'A / B', 1],
])('two symbols dropped on %j', (from, column, expected, count) => {
  const { replaced, lines } = withDroppedNames(from, column, ['A', 'B']);
  expect(lines.map((line) => line.trim().replace(/\s+/g, ' ')).join(' / ')).toBe(expected);
  expect(replaced).toBe(count);
});
