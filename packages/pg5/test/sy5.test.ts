import { expect, test } from 'vitest';
import { locateSymbols } from '../src';
import { writeSy5 } from '../src/symbols/sy5/write-sy5';
import { messagesOf, read, symbol, symbolsOf } from './lists';

const USERS_FILE = `$IFINC
EXTN Tank.Levels\tR
_ArraySize_.Tank.Levels\tEQU\t8
EXTN Greeting\tTEXT RAM
_TextSize_.Greeting\tEQU\t0
$ENDIF
$IFNINC
$ATTR TAGS=HMI
Tank.Levels\tPEQU\tR\t\t;In mm
Busy\tequ\tf\t7 := 1
EXTN\tOutside\tR
Greeting\tPEQU\tTEXT RAM
TEXT\tGreeting\t[]\t"Good ",
"morning"
$ATTR INFO=OTHER
$ENDIF
`;

test("a user's file gives each symbol once, and names what it leaves out", async () => {
  const list = await read(USERS_FILE, 'Plant.Sy5');
  expect(symbolsOf(list)).toEqual([
    symbol('Tank.Levels', 'R', { value: '[8]', scope: 'public', comment: 'In mm', tags: ['HMI'] }),
    symbol('Busy', 'F', { value: '7', firstTimeValue: '1' }),
    symbol('Greeting', 'TEXT RAM', { scope: 'public', content: '[]\t"Good ", "morning"' }),
  ]);
  expect(messagesOf(list)).toEqual([
    '11 warning: Outside is defined in another file, and is left out.',
    '15 warning: The attribute INFO=OTHER is left out.',
  ]);
});

test('a float register is a plain R with an attribute, as PG5 writes it', async () => {
  const symbols = [
    symbol('Gain', 'R FLOAT', { scope: 'public', tags: ['HMI'] }),
    symbol('Count', 'R'),
  ];
  const text = writeSy5(symbols);
  expect(text).toContain('EXTN Gain\tR\r\n');
  expect(text).toContain('$ATTR INFO=FLOAT\r\n$ATTR TAGS=HMI\r\nGain\tPEQU\tR\r\n');
  const list = await read(text, 'Plant.sy5');
  expect([symbolsOf(list), messagesOf(list)]).toEqual([symbols, []]);
});

test('the content of a DB without a name is left out, with all its lines', async () => {
  const list = await read('DB 5 [3]\n1, 2,\n3\nLog EQU R', 'Plant.sy5');
  expect(symbolsOf(list).map(({ name }) => name)).toEqual(['Log']);
  expect(messagesOf(list)).toEqual(['1 warning: The content of DB 5 is left out.']);
});

test("a build's symbols are public", async () => {
  expect(symbolsOf(await read('Limit\tEQU\t\t0FFH\t;Top', '_Global.sy5'))).toEqual([
    symbol('Limit', 'CONST', { value: '0FFH', scope: 'public', comment: 'Top' }),
  ]);
});

test('addresses follow references, also inside a group', async () => {
  const text = `$GROUP Tank
Second EQU Base + 1
Base EQU R FLOAT 100[Count]
Count EQU 4
$ENDGROUP
Free EQU F
Language EQU 'en'
Twice EQU Tank.Count * 2
Circle EQU Circle`;
  const { located, problems } = locateSymbols(await read(text, 'list.sy5'));
  expect(located.map(({ name, type, address, size }) => [name, type, address, size])).toEqual([
    ['Tank.Second', 'R', 101, 1],
    ['Tank.Base', 'R', 100, 4],
    ['Tank.Count', 'CONST', 4, 1],
    ['Free', 'F', null, 1],
    ['Language', 'CONST', 0x656e, 1],
    ['Twice', 'CONST', null, 1],
    ['Circle', 'CONST', null, 1],
  ]);
  expect(problems.map(({ line }) => line)).toEqual([8, 9]);
});

test('a wrong line and two sizes that disagree are errors', async () => {
  const list = await read('Pump EQ O 1\n_ArraySize_.Log EQU 4\nLog EQU R [5]', 'list.sy5');
  expect(messagesOf(list)).toEqual([
    '1 error: "Pump EQ O 1" is not like "Name EQU R 100".',
    '3 error: Log: Its size is 5, but _ArraySize_ says 4.',
  ]);
});

test.each([
  ['$IF Large\nLog EQU R\n$ENDIF', 'list.sy5:1: A symbol list cannot have $IF here'],
  ['\n$IFNINC\nLog EQU R', 'list.sy5:2: This has no $ENDIF'],
])('refuses %j', async (text, message) => {
  await expect(read(text, 'list.sy5')).rejects.toThrow(message);
});
