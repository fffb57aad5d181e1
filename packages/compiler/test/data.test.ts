import { describe, expect, it } from 'vitest';
import { buildFiles, errorsOf, good, inCob } from './build';

const imageOf = (text: string) => good(buildFiles({ 'main.src': inCob('NOP', text) })).image;

describe('texts', () => {
  it.each([
    ['TEXT 1 "a;b" ;comment', 'a;b'],
    ['TEXT 1 [5] "ab"', 'ab   '],
    ['TEXT 1 [2]', '  '],
    ['TEXT 1 [] "a", / "b" / "c"', 'abc'],
    ['TEXT 1 / "a"', 'a'],
    ['TEXT 1 "<65><lf><">x<y><<>"', 'A\n"x<y><'],
    ['TEXT 4000 "a<0>"', 'a\0'],
    ['TEXT 1 "ä€"', '\xe4\x80'],
    ['$CHARSET OEM / TEXT 1 "ä°"', '\x84\xf8'],
    ['Level EQU R 12 / TEXT 1 "$", Level.04T ".", Level, Level.T, Level+1.3', '$R0012.12R12 13'],
    ['Level EQU R / Hello EQU TEXT / TEXT Hello [] Level.04T, Hello.04T', 'R2000X3000'],
    ['Tank.T EQU 7 / Name EQU STR "x" / TEXT 1 "", Tank.T, Name, 1.5', '7x1.5'],
  ])('%s', (text, content) => {
    expect(Buffer.from(imageOf(text).texts[0]!.bytes).toString('latin1')).toBe(content);
  });

  it.each([
    ['TEXT 1 [1] "ab"', '5 bad-data'],
    ['TEXT 1 "<0>"', '5 bad-data'],
    [`TEXT 1 "${'a'.repeat(3073)}"`, '5 bad-data'],
    ['TEXT 1 "<256>"', '5 bad-character'],
    ['TEXT 1 "open', '5 syntax'],
    ['TEXT 8192 "a"', '5 out-of-range'],
    ['Level EQU R 1 / TEXT Level "a"', '6 wrong-type'],
    ['TEXT 1 "a" / DB 1 [1]', '6 duplicate-block'],
  ])('refuse case %#', (text, error) => expect(errorsOf(inCob('NOP', text))).toEqual([error]));
});

describe('DBs', () => {
  it.each([
    ['DB 1 [4] -1, 2', [-1, 2, 0, 0]],
    ['DB 1 [] 1, ;first / 2 / ,3', [1, 2, 3]],
    ['Size EQU 2 / Level EQU R / DB 1 [Size] / Level, 4.0', [2000, 0x80000043 | 0]],
    ["DB 1 [] ',', @POW(2, 3)", [44, 8]],
  ])('%s', (text, values) => expect([...imageOf(text).dbs[0]!.values]).toEqual(values));

  it('hold 382 values in program memory, and 16383 in RAM', () => {
    expect(
      errorsOf(inCob('NOP', 'DB 1 [382] / DB 4000 [16383] / DB 2 [383] / DB 4001 [16384]')),
    ).toEqual(['7 bad-data', '8 out-of-range']);
    expect(errorsOf(inCob('NOP', 'Log EQU DB / DB Log [383]'))).toEqual(['6 bad-data']);
  });

  it('are told from an argument that names one', () => {
    const { image } = good(
      buildFiles({ 'main.src': inCob('CFB 1 / DB 5 / DB 5 [1] 7', 'FB 1 / GET =1 / R 0 / EFB') }),
    );
    expect(image.dbs).toEqual([{ number: 5, values: Int32Array.of(7) }]);
  });
});

describe('DBXs', () => {
  it('hold bytes, the high one first', () => {
    const { dbxs } = imageOf('DBX 9 / @2: 258 / @1: 1, -1 / @4: -2 / @3: "a" / @0: "b<LF>" / EDBX');
    expect([...dbxs[0]!.bytes]).toEqual([1, 2, 1, 255, 255, 255, 255, 254, 97, 0, 0, 98, 10]);
  });

  it('are gathered from segments', () => {
    const { dbxs } = imageOf('$DBXSEG 3 / @1: 1 / $ENDDBXSEG / $DBXSEG 3 / @1: 2 / $ENDDBXSEG');
    expect(dbxs).toEqual([{ number: 3, bytes: Uint8Array.of(1, 2) }]);
  });

  it('are held to their limit across segments', () => {
    const segment = '$DBXSEG 1 / @40000: 0 / $ENDDBXSEG';
    expect(errorsOf(inCob('NOP', `${segment} / ${segment}`))).toEqual(['8 bad-data']);
  });

  it('refuse a value that does not fit', () => {
    expect(errorsOf(inCob('NOP', 'DBX 1 / @1: 256 / EDBX'))).toEqual(['6 bad-data']);
  });
});
