import { describe, expect, test } from 'vitest';
import { readSymbolList, SYMBOL_LIST_LIMITS } from '../src';
import { messagesOf, read, symbol, symbolsOf } from './lists';

const CLEAN = 'Name,Type,Address,Comment\nLüfter,O,32,Zuluft\nLevels,R,100[4],\nRun,F,,Läuft\n';
const SYMBOLS = [
  symbol('Lüfter', 'O', { value: '32', comment: 'Zuluft' }),
  symbol('Levels', 'R', { value: '100[4]' }),
  symbol('Run', 'F', { comment: 'Läuft' }),
];

describe('a file as people save it', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'code page 1252': Buffer.from(CLEAN, 'latin1'),
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      semicolons: CLEAN.replaceAll(',', ';'),
      tabs: CLEAN.replaceAll(',', '\t'),
      'sep= line': `sep=:\n${CLEAN.replaceAll(',', ':')}`,
      title: `Plant 4, hall 2, symbols\n\n${CLEAN.replaceAll(',', ';')}`,
      'empty rows': CLEAN.replaceAll('\n', '\n,,,\n\n'),
      'moved columns, other case':
        ',COMMENT,address,Symbol Name,MEDIA\n,Zuluft,32,Lüfter,o\n,,100 [4],Levels,r\n,Läuft,,Run,f',
      'types in the address':
        'Name;Address;Comment\nLüfter;o32;Zuluft\nLevels;R 100[4]\nRun;F;Läuft',
      'a size column':
        'Name,Type,Address,Size,Comment\nLüfter,O,32,1,Zuluft\nLevels,R,100,4\nRun,F,,,Läuft',
    }),
  )('%s', async (_, content) => {
    const list = await read(content);
    expect(symbolsOf(list)).toEqual(SYMBOLS);
    expect(list.problems).toEqual([]);
  });

  test('tells its encoding, and is read in the code page that is given', async () => {
    const polish = Buffer.from('Name;Type\nPrzep\xb3yw;R\n', 'latin1');
    expect(await read(polish)).toMatchObject({ encoding: 1252, symbols: [] });
    expect(await readSymbolList(polish, 'list.csv', 1250)).toMatchObject({
      encoding: 1250,
      symbols: [{ name: 'Przepływ' }],
    });
    const unicode = await readSymbolList(Buffer.from(CLEAN), 'list.csv', 1250);
    expect([unicode.encoding, symbolsOf(unicode)]).toEqual(['UTF-8', SYMBOLS]);
  });

  test('without a header, says which order it takes', async () => {
    const list = await read(CLEAN.replace(/.*\n/, '').replaceAll(',', '\t'), 'LIST.TXT');
    expect(symbolsOf(list)).toEqual(SYMBOLS);
    expect(messagesOf(list)).toEqual([expect.stringContaining('1 warning: There is no header')]);
  });
});

test.each([
  ['Fan,Q7,1', 'Fan: "Q7" is not a type'],
  ['2Fan,O,1', 'no digit first'],
  [',O,1', 'The name is missing'],
  ['Fan,,', 'It needs a type or a value'],
  ['Fan,R,1.234', '"1.234" in digits alone'],
  ['Fan,R,"1,234"', '"1,234" in digits alone'],
  ['Fan,O,3.2E+01', '"3.2E+01" in digits alone'],
  ['Fan,K,1.500', '"1.500" in digits alone'],
  ['Fan,R,-1', '"-1" in digits alone'],
  ['Fan,R,16383[2]', 'No controller has R 16384'],
  ['Fan,R,1[0]', 'The size "0"'],
  ['Fan,R,F 3', 'The type is R, but the address says F'],
  ['Fan,R,12x', '12x is not a number'],
  ['Fan,R,1,supply, left', '"left" stands under no heading'],
  ['PUMP,O,2', 'The name occurs twice, and row 2 differs'],
])('the row %s is an error with its line', async (row, cause) => {
  const list = await read(`Name,Type,Address,Comment\nPump,O,1,"two\nlines"\n${row}\nValve,O,3\n`);
  expect(list.problems).toEqual([
    { severity: 'error', line: 4, message: expect.stringContaining(cause) },
  ]);
  expect(list.symbols.map(({ name }) => name)).toEqual(['Pump', 'Valve']);
});

test('a doubtful row is kept, with a warning', async () => {
  const list = await read('Name,Type,Address\nTotal,,40\nPump,O,\nSet,F,1');
  expect(list.symbols).toHaveLength(3);
  expect(messagesOf(list)).toEqual([
    '2 warning: Total: The type is empty, so this is taken as a constant.',
    '3 warning: Pump: An input or output needs an address.',
    '4 warning: Set: The name is a reserved word.',
  ]);
});

test('whatever is left out is named', async () => {
  const list = await read(
    'Early,F,1\nName,Type,Address,Scope,Room\nPump,O,1\nPump,O,1\nFan,O,,External\n',
  );
  expect(messagesOf(list)).toEqual([
    '1 warning: This row stands above the header, and is left out.',
    '2 warning: The column "Room" is unknown, and is left out.',
    '4 warning: Pump occurs twice: row 3 is the same, and is kept.',
    '5 warning: Fan is defined in another file, and is left out.',
  ]);
});

test.each(
  [
    ['', 'list.csv: This file is empty'],
    ['Shopping\nmilk,2', 'list.csv:1: No header was found'],
    ['Name,Type,Adr\nPump,O,1', 'list.csv:1: No column is headed Address, and "Adr" is unknown'],
    ['Name,Type,Symbol\n', 'list.csv:1: The columns "Name" and "Symbol" mean the same'],
    [
      'Name,Type,Comment\nPump,F,"open\nFan,F,\n',
      'list.csv:2: A cell starts with a quotation mark',
    ],
    [`Name,Type\n${'Pump,?\n'.repeat(2000)}`, 'Reading stopped after 1000 more errors'],
    [new Uint8Array(SYMBOL_LIST_LIMITS.fileMegabytes * 2 ** 20 + 1), 'at most 32 MB'],
  ].map(([content, cause]) => ({ content: content!, cause: cause as string })),
)('a file is refused: $cause', async ({ content, cause }) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test('an rxp file has first-time values in its addresses, and scopes as numbers', async () => {
  const text = 'SYMBOL;MEDIA;ADDRESS;COMMENT;SCOPE;TAGS\nHall.Fuse;F; := 1;;1;HMI,Net\n';
  expect(symbolsOf(await read(text, 'hall.rxp'))).toEqual([
    symbol('Hall.Fuse', 'F', { firstTimeValue: '1', scope: 'public', tags: ['HMI', 'Net'] }),
  ]);
});
