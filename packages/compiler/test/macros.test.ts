import { describe, expect, it } from 'vitest';
import { buildFiles, codeOf, disassemble, errorsOf, good, inCob } from './build';

describe('macros', () => {
  it.each([
    [
      'takes text as arguments',
      'Do MACRO how, what / how what+1 / ENDM',
      'do(SET, O 5)',
      'SET O 6',
    ],
    ['needs no brackets without arguments', 'Do MACRO / NOP / ENDM', 'Do / Do()', 'NOP / NOP'],
    [
      'joins with #',
      'Pump2 EQU O 7 / Do MACRO n1 / SET Pump#n1 / LD T 1 / T#n1#S / ENDM',
      'Do(2)',
      'SET O 7 / LD T 1, 20',
    ],
    [
      'replaces parts of a dotted name',
      'Tank.Full EQU O 1 / Do MACRO unit / SET unit.Full / ENDM',
      'Do(Tank)',
      'SET O 1',
    ],
    [
      'reads arguments over lines',
      'Do MACRO p1, / p2, p3 / SEI p1 / SEI p3 / ENDM',
      'Do( (1+2), ;;first, (one / , ;none / 4)',
      'SEI K 3 / SEI K 4',
    ],
    [
      'protects commas',
      'In MACRO p1, p2 / SEI p2 / ENDM / Do MACRO all / In(all) / ENDM',
      'Do(<1, 2>)',
      'SEI K 2',
    ],
    [
      'leaves early',
      'Do MACRO p1 / $IFB <p1> / EXITM / $ENDIF / SET p1 / ENDM',
      'Do() / Do(O 1)',
      'SET O 1',
    ],
    [
      'calls itself',
      'Do MACRO n1 / $IF n1 > 0 / SEI n1 / Do(n1-1) / $ENDIF / ENDM',
      'Do(2)',
      'SEI K 2 / SEI K 1',
    ],
    ['gives an operand', 'Five MACRO / K 5 / ENDM', 'CMP R 1 / Five', 'CMP R 1, K 5'],
    [
      'defines a macro',
      'Make MACRO name, bit / name MACRO / SET bit / ENDM / ENDM / Make(On, O 3)',
      'On',
      'SET O 3',
    ],
    [
      'has locals of its own',
      'Do MACRO / own LEQU R / INC own / ENDM',
      'Do / Do',
      'INC R 2000 / INC R 2001',
    ],
    [
      'has labels of its own',
      'Do MACRO / JR done / NOP / done: ENDM',
      'Do / Do',
      'JR 2 / NOP / JR 2 / NOP',
    ],
    [
      'does not capture an argument',
      'own EQU R 1 / Do MACRO p1 / own LEQU R 2 / COPY p1 / own / ENDM',
      'Do(own)',
      'COPY R 1, R 2',
    ],
    [
      'hands its label to another',
      'In MACRO to / JR to / done: NOP / ENDM / Do MACRO / In(done) / done: ENDM',
      'Do',
      'JR 2 / NOP',
    ],
    [
      'shows GEQU to those it calls',
      'In MACRO / INC own / ENDM / Do MACRO / own GEQU R / In / ENDM',
      'Do / Do',
      'INC R 2000 / INC R 2001',
    ],
    [
      'hides LEQU from those it calls',
      'own EQU R 1 / In MACRO / INC own / ENDM / Do MACRO / own LEQU R / In / ENDM',
      'Do',
      'INC R 1',
    ],
    ['counts with LDEF', 'Do MACRO / n1 LDEF 1 / n1 LDEF n1*5 / SEI n1 / ENDM', 'Do', 'SEI K 5'],
    [
      'keeps locals out of groups',
      'Do MACRO / own LEQU R 3 / $GROUP Tank / INC own / $ENDGROUP / ENDM',
      'Do',
      'INC R 3',
    ],
  ])('a macro %s', (_, before, body, code) => expect(codeOf(body, before)).toBe(code));

  it('leaves texts alone, apart from @&name@', () => {
    const { image } = good(
      buildFiles({
        'main.src': inCob('NOP', 'Say MACRO name / TEXT 1 "name @&name@" / ENDM / Say(Süd)'),
      }),
    );
    expect(Buffer.from(image.texts[0]!.bytes).toString('latin1')).toBe('name Süd');
  });

  it('places an error through macros and includes, and reports it once', () => {
    const build = buildFiles({
      'main.src': inCob('$INCLUDE "calls.inc"'),
      'calls.inc': '$INCLUDE "macros.inc" / Outer / Outer',
      'macros.inc': 'Inner MACRO /   SET Nothing / ENDM / Outer MACRO / Inner / ENDM',
    });
    expect(build.diagnostics).toMatchObject([
      {
        file: 'macros.inc',
        line: 2,
        column: 7,
        endColumn: 14,
        notes: [
          { file: 'macros.inc', line: 5, message: 'In Inner, called here.' },
          { file: 'calls.inc', line: 2, message: 'In Outer, called here.' },
          { file: 'main.src', line: 3, message: 'Included here.' },
        ],
      },
    ]);
  });
});

describe('conditional assembly', () => {
  const before = 'Yes EQU 2 / Level EQU R / EXTN Far F / Do MACRO / ENDM';

  it.each([
    ['$IF Yes', true],
    ['$if Yes-2 ;comment', false],
    ['$IFN Yes', false],
    ['$IF !Yes', false],
    ['$IF (Yes=1)|(Yes>1)', true],
    ['$IFDEF level', true],
    ['$IFDEF Do', true],
    ['$IFDEF Later', false],
    ['$IFNDEF Later', true],
    ['$IFB < >', true],
    ['$IFNB <a b>', true],
    ['$IFE < k > <K>', true],
    ['$IFE <-> <+>', false],
    ['$IFNE <a><b>', true],
    ['$IFTYPE Level=R', true],
    ['$IFTYPE Far = F', true],
    ['$IFTYPE 3000=K', true],
    ['$IFTYPE Level+1=K', false],
    ['$IFEXIST main.src', true],
    ['$IFEXIST "other.src"', false],
    ['$IFINC', false],
    ['$IFNINC', true],
  ])('%s is %s', (test, holds) => {
    const body = `${test} / SEI 1 / $ELSE / SEI 0 / $ENDIF / Later EQU 1`;
    expect(codeOf(body, before)).toBe(`SEI K ${Number(holds)}`);
  });

  it('takes the first true branch only, and does not look into the others', () => {
    const body =
      '$IF 0 / $IF ?? / junk: ?? / $ENDIF / $ELSEIFE <a> <b> / $ELSEIF 1 / SEI 1 / $ELSEIF 1/0 / $ELSE / SEI 2 / $ENDIF';
    expect(codeOf(body)).toBe('SEI K 1');
  });

  it('passes over $SKIP and assembles $HIDE', () => {
    expect(codeOf('$SKIP / $IF "no code / $ENDSKIP / $HIDE / NOP / $ENDHIDE')).toBe('NOP');
  });

  it.each([
    ['$ELSE', '3 unbalanced'],
    ['$IF 1 / $ELSE / $ELSE / $ENDIF', '5 unbalanced'],
    ['Level EQU R / $IF Level > 5 / $ENDIF', '4 not-known-yet'],
    ['$FATAL Stop / junk', '3 user-error'],
  ])('refuses %s', (body, error) => expect(errorsOf(inCob(body))).toEqual([error]));
});

describe('includes and libraries', () => {
  it('let a guarded file be included from within itself', () => {
    const guarded = '$IFNDEF Seen / Seen EQU 1 / $INCLUDE b.inc / $ENDIF';
    expect(
      errorsOf(
        buildFiles({
          'main.src': inCob('$INCLUDE "A.INC"'),
          'a.inc': guarded,
          'b.inc': '$INCLUDE a.inc',
        }),
      ),
    ).toEqual([]);
  });

  it('read each half of a symbol file where it belongs', () => {
    const symbols = '$IFINC / EXTN Level R / $ELSE / Level PEQU R 7 / $ENDIF';
    const files = { 'main.src': inCob('$INCLUDE "io.src" / INC Level'), 'io.src': symbols };
    expect(disassemble(good(buildFiles(files)).image, 3, 3)).toEqual(['INC R 7']);
  });

  it('link a library once, and only if its symbol is missing', () => {
    const use = '$USE Scale, scale.srl';
    const files = {
      'main.src': inCob(`${use} / CPB Scale`),
      'other.src': use,
      'scale.srl': 'Scale PEQU PB / PB Scale / EPB',
    };
    expect(good(buildFiles(files)).assembled).toEqual(['main.src', 'other.src', 'scale.srl']);
    const own = { ...files, 'other.src': files['scale.srl'] };
    expect(good(buildFiles(own)).assembled).toEqual(['main.src', 'other.src']);
  });
});

describe('messages and written files', () => {
  it('put values in', () => {
    const text =
      'Name DEF STR "Süd" / Say MACRO n1 / $REPORT It\'s @n1+1@ in @STR(Name) ;why / $WRFILE "Lists\\a.csv" @n1@;@&n1@ ;;why / ENDM / Say(1) / Say(2*2)';
    const build = good(buildFiles({ 'main.src': inCob('NOP', text) }));
    expect(build.diagnostics.map(({ message }) => message)).toEqual([
      "It's 2 in Süd",
      "It's 5 in Süd",
    ]);
    expect(build.writtenFiles).toEqual([{ path: 'Lists/a.csv', text: '1;1\n4;2*2\n' }]);
  });
});
