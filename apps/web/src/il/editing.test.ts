import { buildDevice, buildTextOrThrow, textSources } from '@pcd/compiler';
import { describe, expect, it } from 'vitest';
import { inColumns, indentFor } from './columns';
import { offersAt } from './completion';
import { declarationLine, placeForDeclaration, splitDeclaration } from './declare-in-place';
import { outlineOf } from './outline';
import { standInsFor } from './stand-ins';
import { SymbolLookup } from './symbol-lookup';

const PROGRAM = `;Pumps
Button EQU I 0
Level EQU R 5 ;in %
Limit EQU 80
$GROUP Tank
Level EQU R 6
$ENDGROUP
Twice MACRO bit
COM bit
COM bit
ENDM
TEXT 1 "a;  b"
COB 0 ;Main
0
Again: ADD Level
  Limit + 1
Tank.Level
Twice( O 32 )
JR L Again
ECOB`;

const lines = PROGRAM.split('\n');
const other = 'Shared PEQU F 1\nHidden EQU F 2\n';
const { symbols } = buildDevice(textSources({ 'main.src': PROGRAM, 'other.src': other }));
const source = { path: 'main.src', lines, symbols };

describe('columns', () => {
  it.each([
    ['sth\ti 0;on', '            sth    i 0              ;on'],
    ['Again: ADD R 1', 'Again:      ADD    R 1'],
    ['R 2', '                   R 2'],
    [' AVeryLongName  equ R', 'AVeryLongName equ  R'],
    ['Done:', 'Done:'],
    ['  ;as  it is', '  ;as  it is'],
    ['$IF  1', '$IF  1'],
  ])('%j', (typed, formatted) => expect(inColumns(typed)).toBe(formatted));

  it('never change the program, and are stable', () => {
    const formatted = lines.map(inColumns);
    expect(buildTextOrThrow(formatted.join('\n')).buildId).toBe(buildTextOrThrow(PROGRAM).buildId);
    expect(formatted.map(inColumns)).toEqual(formatted);
  });

  it('go on under the operands until the instruction has them all', () => {
    expect([2, 15, 16, 17].map((index) => indentFor(lines, index).length)).toEqual([0, 19, 19, 12]);
  });
});

describe('completion', () => {
  const offers = (line: number, before: string) =>
    offersAt(source, line, before).map(({ text }) => text);

  it('offers the visible symbols that suit the operand', () => {
    expect(offers(18, 'STH ')).toEqual(['Button', 'Shared']);
    expect(offers(16, '  ')).toEqual(['Level', 'Limit', 'Tank.Level']);
    expect(offers(17, '  ')).toEqual(['Level', 'Tank.Level']);
    expect(offers(19, 'JR L ')).toEqual(['Again']);
  });

  it('offers instructions where one can start, and nothing in a comment', () => {
    expect(offers(18, '')).toEqual(expect.arrayContaining(['STH', 'STHX', '$INCLUDE']));
    expect(offers(18, '')).not.toContain('Button');
    expect(offers(18, 'STH ;')).toEqual([]);
  });
});

it('finds a symbol from the innermost group outward, in any letter case', () => {
  const address = (name: string, line: number) =>
    new SymbolLookup(source).named(name, line)?.address;
  expect([address('level', 6), address('.Level', 6), address('LEVEL', 15)]).toEqual([6, 5, 5]);
  expect([address('Shared', 15), address('Hidden', 15)]).toEqual([1, undefined]);
});

describe('the views of addresses and of symbol comments', () => {
  function shown(text: string, line: number, from = source, symbolComments = false) {
    const view = { addresses: true, symbolComments };
    return standInsFor(text, line, new SymbolLookup(from), view).reduceRight(
      (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
      text,
    );
  }

  it('replace uses only, and keep a comment in its column', () => {
    expect(shown('Again: ADD Level   ;Level', 15)).toBe('Again: ADD R 5     ;Level');
    expect(shown('  Limit + 1', 16)).toBe('  80 + 1');
    expect(shown('ADD Level ;mine', 15, source, true)).toBe('ADD R 5   ;in %');
    expect([shown(lines[2]!, 3), shown('COM Level', 9)]).toEqual([lines[2], 'COM Level']);
  });

  it('tell the locals of blocks apart', () => {
    const text = 'Own EQU R 1\nCOB 0\n0\nINC Own\nECOB\nPB 1\nOwn LEQU R 2\nINC Own\nEPB';
    const { symbols } = buildDevice(textSources({ 'main.src': text }));
    const blocks = { path: 'main.src', lines: text.split('\n'), symbols };
    expect([4, 8].map((line) => shown('INC Own', line, blocks))).toEqual(['INC R 1', 'INC R 2']);
  });
});

it('outlines groups, macros and blocks', () => {
  expect(
    outlineOf(lines).map(({ title, firstLine, lastLine }) => [title, firstLine, lastLine]),
  ).toEqual([
    ['$GROUP Tank', 5, 7],
    ['MACRO Twice', 8, 11],
    ['COB 0', 13, 20],
  ]);
});

describe('declaring in place', () => {
  it('splits the use from the declaration, which goes after the opening ones', () => {
    const { use, symbol } = splitDeclaration('OUT Lamp=o32 ;Red')!;
    expect(use).toBe('            OUT    Lamp');
    expect(symbol).toMatchObject({ name: 'Lamp', type: 'O', value: '32', comment: 'Red' });
    expect(declarationLine(symbol)).toBe('Lamp        EQU    O 32             ;Red');
    expect(placeForDeclaration(lines)).toBe(4);
    expect(placeForDeclaration([';Title', '', 'COB 0'])).toBe(1);
  });

  it.each(['STH =1', '$IFTYPE x=R', 'a DEF b=R', 'Limit = Other', 'STH I 0 ;a=R 1'])(
    'leaves %j alone',
    (text) => expect(splitDeclaration(text)).toBeUndefined(),
  );
});
