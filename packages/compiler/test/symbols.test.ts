import { symbolRowSchema } from '@pcd/model';
import { describe, expect, it } from 'vitest';
import {
  addressesOf,
  buildFiles,
  codeOf,
  disassemble,
  errorsOf,
  good,
  inCob,
  messagesOf,
} from './build';

describe('declarations', () => {
  it.each([
    ['INC Late', 'Early EQU Late', 'Late EQU R 7', 'INC R 7'],
    ['INC MOTOR_1', 'motor_1 equ r 7', '', 'INC R 7'],
    ['INC Größe / INC GRÖße', 'Größe EQU R 1 / GRÖße EQU R 2', '', 'INC R 1 / INC R 2'],
    ['INC R1', 'R1 EQU R 9', '', 'INC R 9'],
    ['INC Last', 'Size EQU 4 / All EQU R 10[Size] / Last EQU All+Size-1', '', 'INC R 13'],
    ['SEI Step / SEI Step*2', 'Step EQU K 3', '', 'SEI K 3 / SEI K 6'],
    ['SEI n1 / n1 DEF n1+1 / SEI n1', 'n1 DEF 1', '', 'SEI K 1 / SEI K 2'],
    ['INC Own / Own LEQU R 2', 'Own EQU R 1', '', 'INC R 2'],
    ['DOC R 1 ;a note / INC @STR(Name)2', 'Name DEF STR "Pump" / Pump2 EQU R 5', '', 'INC R 5'],
  ])('%s, after %s', (body, before, inside, code) => {
    expect(codeOf(`${body} / ${inside}`, before)).toBe(code);
  });

  it('gives each type its dynamic range', () => {
    const types = [
      'R',
      'R FLOAT [3]',
      'R',
      'F',
      'T',
      'C',
      'TEXT',
      'DB',
      'TEXT RAM',
      'RAM DB',
      'COB',
      'PB',
    ];
    const build = buildFiles({
      'main.src': inCob('NOP', types.map((type, n) => `s${n} EQU ${type}`).join('\n')),
    });
    expect(Object.values(addressesOf(build)).join(', ')).toBe(
      'R 2000, R 2001, R 2004, F 2000, T 5, C 1400, TEXT 3000, DB 3500, TEXT 5000, DB 6600, COB 1, PB 0',
    );
  });

  it('lists a symbol with its comment, format and attributes', () => {
    const { symbols } = buildFiles({
      'main.src': '$ATTR TAGS=Hmi / Limit PEQU R FLOAT [2] ;in °C / Next EQU 5',
    });
    expect(symbols).toEqual([
      {
        name: 'Limit',
        type: 'R',
        address: 2000,
        size: 2,
        scope: 'public',
        dynamic: true,
        comment: 'in °C',
        file: 'main.src',
        line: 2,
        format: 'FLOAT',
        attributes: { TAGS: 'Hmi' },
      },
      {
        name: 'Next',
        type: 'CONST',
        address: 5,
        size: 1,
        scope: 'local',
        dynamic: false,
        comment: '',
        file: 'main.src',
        line: 3,
      },
    ]);
  });

  it('keeps a name of LEQU within its block', () => {
    expect(errorsOf(inCob('Own LEQU R 1 / INC Own', 'PB 1 / INC Own / EPB'))).toEqual([
      '7 undefined-symbol',
    ]);
  });

  it('follows a long chain of DEFs', () => {
    const chain = `n1 DEF 0 / ${'n1 DEF n1+1 / '.repeat(5000)}`;
    expect(codeOf('$IF n1 = 5000 / SEI n1 / $ENDIF', chain)).toBe('SEI K 5000');
  });
});

describe('groups', () => {
  const before =
    'Level EQU R 1 / $GROUP Plant.Tank / Level EQU R 2 / $GROUP 2nd / Level EQU R 3 / $ENDGROUP 2nd / $ENDGROUP / Plant.Flow EQU R 4';

  it.each([
    ['INC Level / INC plant.tank.level / INC Plant.Tank.2nd.Level', 'INC R 1 / INC R 2 / INC R 3'],
    [
      '$GROUP Plant.Tank / INC Level / INC .Level / INC Flow / $ENDGROUP',
      'INC R 2 / INC R 1 / INC R 4',
    ],
    [
      '$GROUP Other / INC Level / $GROUP .Plant / INC Flow / $ENDGROUP / $ENDGROUP',
      'INC R 1 / INC R 4',
    ],
  ])('%s', (body, code) => expect(codeOf(body, before)).toBe(code));
});

describe('symbols across files', () => {
  const library =
    'Flow EQU R 5 / Hidden EQU R 6 / PUBL Flow / $GROUP Tank / Level PEQU R [2] / $ENDGROUP';
  const build = (text: string) => buildFiles({ 'main.src': text, 'library.src': library });

  it.each(['EXTN Flow R, Tank.Level', ''])('are found with "%s"', (externals) => {
    const { image } = good(build(inCob('INC Flow / INC Tank.Level+1', externals)));
    expect(disassemble(image, 3, 4)).toEqual(['INC R 5', 'INC R 2001']);
  });

  it('give way to a local one of the same name', () => {
    expect(disassemble(good(build(inCob('INC Flow', 'Flow EQU R 9'))).image, 3, 3)).toEqual([
      'INC R 9',
    ]);
  });

  it('may be external and declared in one file, as a shared include makes them', () => {
    expect(errorsOf(inCob('INC Own', 'EXTN Own, Unused / Own PEQU R / EXTN Own'))).toEqual([]);
  });

  it('say where a local one is', () => {
    expect(build(inCob('INC Hidden')).diagnostics).toMatchObject([
      {
        code: 'undefined-symbol',
        suggestion: expect.stringContaining('PEQU'),
        notes: [{ file: 'library.src', line: 2 }],
      },
    ]);
  });

  it.each([
    ['EXTN Flow F', '5 wrong-type'],
    ['PUBL Nothing', '5 undefined-symbol'],
    ['Flow PEQU R 7', '1 duplicate-symbol'],
    ['$IF Flow / $ENDIF', '5 not-known-yet'],
  ])('refuse %s', (text, error) => expect(errorsOf(build(inCob('NOP', text)))).toEqual([error]));
});

describe('rows of the symbol table', () => {
  const row = (fields: object) =>
    symbolRowSchema.parse({ id: 'row', fileId: 'main-src', type: 'R', ...fields });

  it('are declarations of their file', () => {
    const symbols = [
      row({ id: 'a', name: 'Tank.Level', value: '[2]', firstTimeValue: '7', scope: 'public' }),
      row({ id: 'b', name: 'Pumps', type: '', value: '3' }),
      row({ id: 'c', name: 'Unfinished', type: '' }),
      row({ id: 'd', name: 'Lamp', type: 'O', value: '32', fileId: 'io-inc' }),
    ];
    const files = {
      'main.src': inCob('$INCLUDE "io.inc" / $IF Pumps = 3 / SET Lamp / $ENDIF'),
      'other.src': 'XOB 16 / INC Tank.Level+1 / EXOB',
      'io.inc': '',
    };
    const build = good(buildFiles(files, { symbols }));
    expect(addressesOf(build)).toEqual({ 'Tank.Level': 'R 2000', Pumps: 'CONST 3', Lamp: 'O 32' });
    expect(disassemble(build.image)).toEqual(expect.arrayContaining(['SET O 32', 'INC R 2001']));
    expect(build.image.firstTimeValues).toHaveLength(2);
  });

  it('give texts and DBs the content that IL would', () => {
    const symbols = [
      row({ id: 'a', name: 'Hello', type: 'TEXT', value: '1', content: '[8] "a;b"' }),
      row({ id: 'b', name: 'Curve', type: 'DB', value: '2', content: '[] 1, 2' }),
      row({ id: 'c', name: 'WasText', value: '5', content: '"ignored"' }),
    ];
    const typed = `TEXT 1 [8] "a;b"\nDB 2 [] 1, 2\n${inCob('NOP')}`;
    expect(good(buildFiles({ 'main.src': inCob('NOP') }, { symbols })).image).toEqual(
      good(buildFiles({ 'main.src': typed })).image,
    );
  });

  it('report their unit and scale as attributes', () => {
    const symbols = [
      row({ name: 'Supply', unit: '°C', scale: 0.1 }),
      row({ id: 'b', name: 'Raw' }),
    ];
    const build = buildFiles({ 'main.src': inCob('NOP') }, { symbols });
    expect(build.symbols.map(({ attributes }) => attributes)).toEqual([
      { UNIT: '°C', SCALE: '0.1' },
      undefined,
    ]);
  });

  it('get advice that suits a cell', () => {
    const symbols = [row({ name: 'Level', value: '1;2' })];
    expect(buildFiles({ 'main.src': inCob('NOP') }, { symbols }).diagnostics).toMatchObject([
      { code: 'syntax', suggestion: expect.stringContaining('A cell holds') },
    ]);
  });

  it('are named in their errors', () => {
    const symbols = [row({ name: 'Level', value: '99999' })];
    expect(buildFiles({ 'main.src': inCob('INC Level') }, { symbols }).diagnostics).toMatchObject([
      { code: 'out-of-range', symbolId: 'row', message: expect.stringContaining('at Level') },
    ]);
  });
});

describe('first-time values', () => {
  const loaded = (text: string) =>
    good(buildFiles({ 'main.src': inCob('NOP', text) })).image.firstTimeValues.map(
      ({ medium, address, value }) => `${medium} ${address} = ${value}`,
    );

  it.each([
    ['a1 EQU R 5 := -3 / a2 EQU F := 1 / a3 EQU T 1:=T#1S', ['F 2000 = 1', 'R 5 = -3', 'T 1 = 10']],
    ['a1 EQU R 5[3] := 1, 2', ['R 5 = 1', 'R 6 = 2']],
    ['a1 EQU C 50[2] := 9', ['C 50 = 9', 'C 51 = 9']],
    ['a1 EQU R IEEE 1 := 1.5', [`R 1 = ${0x3fc00000}`]],
    ['a1 EQU R := a2 / a2 EQU R', ['R 2000 = 2001']],
  ])('%s', (text, values) => expect(loaded(text)).toEqual(values));

  it.each([
    'a1 EQU I 1 := 1',
    'a1 EQU C := -1',
    'a1 EQU T := 1.0',
    'a1 EQU R := 1, 2',
    'a1 EQU 5 := 1',
  ])('refuse %s', (text) => expect(messagesOf(inCob('NOP', text))).toEqual(['5 first-time-value']));

  it('refuse two for one address', () => {
    expect(errorsOf(inCob('NOP', 'a1 EQU R 1 := 1 / a2 EQU a1 := 2'))).toEqual([
      '6 first-time-value',
    ]);
  });
});
