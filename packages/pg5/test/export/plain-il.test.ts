import { INSTRUCTIONS } from '@pcd/compiler/instructions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contentOf, exportIl } from './rebuild';

const inCob = (code) => `COB 0|0|${code}|ECOB|`;

const codeOf = (il) => il.replace(/ *;.*/g, '').replace(/[ \n]+/g, ' ');

function exportSame(...given) {
  const exported = exportIl(...given);
  expect(contentOf(exported.rebuilt.image, true)).toEqual(contentOf(exported.build.image));
  return { ...exported, code: codeOf(exported.il) };
}

describe('the code', () => {
  it('holds for every instruction, with each type that its operands take', () => {
    const skipped = /^(E?[CX]OB|E?[PF]B)$/;
    const blocks = 'PB 1|EPB|FB 1|EFB|COB 1|0|NOP|ECOB|TEXT 1 "abcd"|DB 2 [1] 5|';
    const lines = INSTRUCTIONS.filter(
      ({ mnemonic, family }) => family !== 'Graftec' && !skipped.test(mnemonic),
    ).flatMap(({ mnemonic, operands, condition, indexable }) =>
      [0, 1, 2].map((variant) => {
        const written = operands.map(({ accepts, range, jump, name }) => {
          const type = accepts[name === 'field' ? 0 : variant % accepts.length];
          if (jump) return '$';
          if (type === 'number') return Math.max(1, range?.[0] ?? 1);
          return `${type === 'TEXT' ? 'X' : type} ${type === 'DB' ? 2 : 1}`;
        });
        const word = mnemonic + (indexable && variant === 1 ? 'X' : '');
        return `${word} ${condition ? 'L' : ''} ${written.join('|')}`;
      }),
    );
    const { report } = exportSame(blocks + inCob(lines.join('|')));
    const doubted = report.unconfirmed.map(({ instruction }) => instruction);
    for (const { mnemonic, evidence, family } of INSTRUCTIONS) {
      if (evidence === 'none' && family !== 'Graftec') expect(doubted).toContain(mnemonic);
    }
  });

  it('has none of the syntax that is our own or only recalled', () => {
    const { code, rebuilt } = exportSame({
      'main.src': `Level PEQU R|Table EQU R [3] := 7|Gain EQU R FLOAT := -2.5|Small EQU R IEEE := 1.5I|Wait EQU T|
        Twice MACRO target|mine GEQU F|STH mine|JR L over|INC target|over:|ENDM|
        $XOBSEG 13|INC R5|$ENDXOBSEG|$COBSEG|INC Table+2|$ENDCOBSEG|$INIT|LD Level|1010Q ^ (1 << 4)|$ENDINIT|
        ${inCob('Twice(Level)|Twice(R 7)|LD Wait|T#1M30S|LD R 8|1.0E-7|LD R 9|1.5I|LD R 10|80000000H|LD R 11|Table')}`,
      'other.src': 'PB 0|DEC Level|EPB',
    });
    expect(rebuilt.symbols.filter(({ dynamic }) => dynamic)).toEqual([]);
    expect(new Set(code.match(/\$\w+/g))).toEqual(
      new Set(['$IFDEF', '$IFN', '$FATAL', '$ENDIF', '$ATTR']),
    );
    expect(code).not.toMatch(/MACRO|GEQU|IEEE|R FLOAT|[#^<@·]|\bR5\b/);
    for (const part of [
      'Level PEQU R 2000 Table EQU R 2001[3] $ATTR INFO=FLOAT Gain EQU R 2004 := -2.5 Small EQU R 2005 := 3FC00000H',
      'Table_2 EQU R 2003 := 7',
      'STH Twice_2.mine JR L over_2 INC R 7 over_2: LD Wait 900',
      'LD R 8 1.0E-7 LD R 9 3FC00000H LD R 10 80000000H LD R 11 Table',
      'XOB 16 $IFDEF S.CPU.PcdType ACC H $ENDIF LD Level 26 EXOB',
      'INC Table+2',
    ]) {
      expect(code).toContain(part);
    }
  });

  it('keeps comments, and says where each part came from', () => {
    const { il } = exportSame({
      'pumps.src': `Pump EQU O 32 ;Feeds the tank|$INCLUDE "more.inc"|;Runs the pump|${inCob('STH I 0 ;The switch|Drive(Pump)|LD T 0|T#2S')}`,
      'more.inc': 'Drive MACRO motor|OUT motor ;From the include|ENDM',
    });
    expect(il).toMatch(/^Pump +EQU +O 32 +; Feeds the tank$/m);
    expect(il).toMatch(/^; ---- pumps.src:4\n; Runs the pump\n +COB +0$/m);
    expect(il).toMatch(/I 0 +; The switch\n; Drive\(Pump\)\n +OUT +Pump +; From the include\n/);
    expect(il).toMatch(/ 20 +; T#2S$/m);
  });

  it('passes blocks, texts and DBs to an FB by name', () => {
    const { code } = exportSame(
      `TEXT 5 "a"|DB 6 [1] 1|PB 2|EPB|FB 0|CPB =1|GET =2|R 0|GET =3|R 0|LDL R 1|=4|EFB|${inCob('CFB 0|PB 2|X 5|DB 6|40000')}`,
    );
    expect(code).toContain('CFB 0 PB_2 TEXT_5 DB_6 40000');
  });

  it('passes a constant to an FB as the type that the FB takes it for', () => {
    const blocks = `TEXT 5 "a"|FB 0|LDL R 1|=1|ADD =2|R 1|R 2|CFB 1|=3|=4|EFB|FB 1|CMP R 1|=1|SASI 1|=2|EFB|`;
    const { il, report } = exportIl(
      `Seven EQU K 7|Eight EQU 8|${blocks}${inCob('CFB 0|Seven|Eight|9|5|K 6')}`,
    );
    expect(codeOf(il)).toContain('CFB 0 7 K 8 K 9 TEXT_5 K 6');
    expect(report.notes).toEqual([]);
  });

  it('warns of a constant that an FB takes for two types, and of options set by instructions', () => {
    const { report } = exportSame(`FB 0|LDL R 1|=1|CMP R 1|=1|EFB|${inCob('CFB 0|7|DEFTB 1')}`);
    expect(report.notes).toEqual([
      expect.stringMatching(/^main.src:9: The FB takes a constant of this call for two types/),
      expect.stringMatching(/^The program has a DEFTB\./),
    ]);
  });

  it("writes the register of an indirect jump as the manual does, and no label in another's place", () => {
    const { code } = exportSame(
      `Target EQU R 2|${inCob('LD Target|Next+1|JPI L Target|JPI R 3|JR Next|Next: NOP|NOP')}`,
    );
    expect(code).toContain('LD Target At10 JPI L 2 JPI 3 JR Next Next: NOP At10: NOP');
  });

  it('fails to build with another time base or number of timers', () => {
    const { il } = exportIl(inCob('LD T 0|T#1S'), {
      buildOptions: { timeBaseMs: 10, lastTimer: 99 },
    });
    expect(() => exportIl(il, { buildOptions: { lastTimer: 99 } })).toThrow(
      'set the timer timebase to 10 ms',
    );
    expect(() => exportIl(il, { buildOptions: { timeBaseMs: 10 } })).toThrow(
      'set the last timer to 99',
    );
  });

  it("starts XOB 16 with the ACCU at 1, and keeps its jumps, after PG5's own code", () => {
    const { il } = exportIl(`XOB 16|JPD 3|NOP|SET F 0|EXOB|${inCob('')}`);
    const { build } = exportIl(`S.CPU.PcdType EQU 19|$INIT|NOP|$ENDINIT|${il}`);
    const code = contentOf(build.image).lines.map((line) => JSON.parse(line));
    expect(code.slice(0, 6).map(([mnemonic]) => mnemonic)).toEqual([
      'XOB',
      'NOP',
      'ACC',
      'JPD',
      'NOP',
      'SET',
    ]);
    expect(code[3].at(-1)).toEqual([{ type: 'number', value: 5 }]);
  });

  it('lists unconfirmed instructions with their places', () => {
    const { report, textOf } = exportIl(inCob('NCOB|STH I 0|SYSRD K 7000|R 0|NCOB|SETX F 0'));
    expect(report.unconfirmed).toEqual([
      { instruction: 'NCOB', doubt: 'form', count: 2, places: ['main.src:3', 'main.src:7'] },
      { instruction: 'SETX', doubt: 'form', count: 1, places: ['main.src:8'] },
      { instruction: 'SYSRD 7000', doubt: 'effect', count: 1, places: ['main.src:5'] },
    ]);
    expect(textOf('ReadMe.txt')).toContain('NCOB (2): main.src:3; main.src:7');
  });
});

describe('texts and DBs', () => {
  it('keep every byte and value, in lines of plain ASCII', () => {
    const bytes = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(34, 39, 59, 60, 62, 64, 44, 49)), {
      maxLength: 200,
      size: 'max',
    });
    const property = fc.property(
      bytes,
      fc.array(fc.integer(), { minLength: 1, maxLength: 40 }),
      (bytes, values) => {
        const text = bytes.map((byte) => `<${byte}>`).join('');
        const words = values.map((value) => `0${(value >>> 0).toString(16)}H`);
        const { il } = exportSame(
          `TEXT 4000 "${text}"|DB 4001 [50] ${words}|DBX 20|@4: ${words[0]}|EDBX|${inCob('')}`,
        );
        expect(il.replace(/^;.*/gm, '')).toMatch(/^[ -~\n]*$/);
        expect(Math.max(...il.split('\n').map(({ length }) => length))).toBeLessThan(200);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('are declared with RAM from number 4000', () => {
    const { code } = exportSame(
      `Log EQU DB RAM|DB Log [1]|TEXT 3999 "a"|TEXT 4000 "b"|${inCob('')}`,
    );
    expect(code).toContain('Log EQU RAM DB 6600');
    expect(code).toContain('TEXT_3999 EQU TEXT 3999 TEXT_4000 EQU RAM TEXT 4000');
  });

  it('do not depend on the code page or the character set', () => {
    const { code, exported } = exportSame(
      `;Насос подачи|${inCob('')}TEXT 1 "5 °C"|$CHARSET OEM|TEXT 2 [5] "5 °C"`,
    );
    expect(exported.codePage).toBe(1251);
    expect(code).toContain('TEXT TEXT_1 [4] "5 <176>C" TEXT TEXT_2 [5] "5 <248>C "');
  });
});

describe('names', () => {
  const declare = (names) => names.map((name, at) => `${name} EQU R ${at}|`).join('') + inCob('');

  it('change only where real files give no ground for them', () => {
    const long = 'Long'.repeat(20);
    const names = [
      'Lüfter',
      'Tank.DB.Level',
      'Pump.Out',
      'S.Level',
      '_Level',
      'Level',
      'Wärme_ł',
      `${long}1`,
      `${long}2`,
    ];
    const { report, exported } = exportSame(declare(names), {}, { codePage: 1252 });
    expect(report.renamed.map(({ to }) => to)).toEqual([
      ...['Pump.Out_', 'S_.Level', 'Level_2', 'Wärme_l'],
      ...[long.slice(0, 59), `${long.slice(0, 57)}_2`],
    ]);
    expect(Buffer.from(exported.files[1].bytes).toString('latin1')).toMatch(
      /\r\nLüfter +EQU +R 0\r\n/,
    );
  });

  it('never look like an address, or like a condition with a number', () => {
    const { code } = exportSame(
      `T1 EQU R 10|r5 EQU R 11|DB2 EQU F 1|Tank.T1 EQU R 12|T1a EQU R 13|${inCob('INC T1|JR L1|L1: INC r5')}`,
    );
    expect(code).toContain('T1_ EQU R 10 r5_ EQU R 11 DB2_ EQU F 1 Tank.T1 EQU R 12 T1a EQU R 13');
    expect(code).toContain('INC T1_ JR L1_ L1_: INC r5_');
  });

  it('of float registers stay floats', () => {
    const { rebuilt, build } = exportSame(`Gain EQU R FLOAT [2]|Count EQU R|${inCob('')}`);
    const formats = ({ symbols }) => symbols.slice(0, 2).map(({ format }) => format);
    expect(formats(build)).toContain('FLOAT');
    expect(formats(rebuilt)).toEqual(formats(build));
  });

  it('are plain in another code page, which the comments keep', () => {
    const { il, exported } = exportSame(
      `;Čerpadlo běží 泵|${declare(['Čerpadlo', 'Řízení', 'Насос'])}`,
    );
    expect(exported.codePage).toBe(1250);
    expect(il).toMatch(/^Cerpadlo +EQU +R 0 +; \(was Čerpadlo\)\nRizeni .*\nR_2 /m);
    expect(il).toContain('; Čerpadlo běží ?');
    expect(exported.notes.join()).toMatch(/lacks these characters of comments.*泵/);
  });

  it('are followed by the tests, as are those of devices', () => {
    const text =
      'tests:\n  - name: Pump.Out\n    steps:\n      - set: { pump.out: 1, "AHU 7/Pump.Out[1]": 2, Level: 3 }\n      - xob: AHU 7/17\n';
    const files = {
      'a.src': `Level EQU R|Pump.Out EQU R [2]|${inCob('')}`,
      'b.src': 'Level PEQU R',
    };
    const { textOf, rebuilt, build } = exportSame(
      files,
      { name: 'AHU 7' },
      { testFiles: [{ path: 'all.test.yml', text }] },
    );
    expect(textOf('AHU_7/all.test.yaml')).toBe(
      text.replace('pump.out', 'Pump.Out_').replace('Out[', 'Out_[').replaceAll('AHU 7', 'AHU_7'),
    );
    const meant = ({ symbols }) =>
      symbols.find(({ name, scope }) => name === 'Level' && scope === 'public').address;
    expect(meant(rebuilt)).toBe(meant(build));
  });

  it("and comments of users stay text, in IL and in PG5's project files", () => {
    const comment = `x\r\nHALT\u001a\u2028$ERROR @STR(a) ${'long '.repeat(100)}`;
    const symbols = [
      {
        id: 'a',
        fileId: 'main-src',
        name: 'Lamp',
        type: 'O',
        value: '1',
        scope: 'local',
        comment,
        firstTimeValue: '',
      },
    ];
    const { il, textOf } = exportSame(
      inCob('OUT Lamp'),
      { symbols, description: 'a\n[File9]\nLinked=1' },
      { name: 'A/B\n[CPU2]' },
    );
    expect(il).toMatch(/^Lamp .*; x HALT \$ERROR @STR\(a\) long/m);
    expect(textOf('.saia5pc')).toContain('\nDescription=a [File9] Linked=1\n');
    expect(textOf('A_B_CPU2.saia5pj').match(/^\[.*/gm)).toEqual(['[Project]', '[CPU1]']);
  });
});

describe('the build options', () => {
  const keysOf = ({ textOf }) =>
    Object.fromEntries(
      textOf('.5hw')
        .split('\n')
        .map((line) => line.split('='))
        .map(([key, value]) => [key, Number(value) || value]),
    );

  it("keep PG5's dynamic ranges clear of symbols, bare addresses, indexes and texts", () => {
    const dynamicRanges = {
      R: { first: 100, last: 199 },
      F: { first: 0, last: 299 },
      DB: { first: 10, last: 19 },
    };
    const buildOptions = { dynamicRanges, volatileFlags: 200, lastTimer: 99, timeBaseMs: 20 };
    const il = `Level EQU R [10]|TEXT 19 "DIAG:F290,R190;"|${inCob('SEI K 40|INCX R 110|SET F 150')}`;
    const settings = { buildOptions, controller: 'PCD2.M170', station: 7, ipAddress: '192.0.2.7' };
    const exported = exportIl(il, settings);
    expect(exported.report.steps[1]).toMatch(/Online Settings.*\(station 7, 192.0.2.7\)/);
    expect(keysOf(exported)).toMatchObject({
      ...{ PcdType: 3, SystemID: 'M170', RF64K: '0', Station: 7, IPAddress: '192.0.2.7' },
      ...{ RFirst: 170, RLast: 189, FFirst: 245, FLast: 289, DBFirst: 14, DBLast: 18 },
      ...{ HasVolFlags: 1, LastVolFlag: 199, VFFirst: 75, VFLast: 149 },
      ...{ LastTimer: 99, TimerTimebase: 20, TFirst: 52, TLast: 99 },
    });
  });

  it('go outside a full range with a note, and refuse if nothing is free', () => {
    const full = exportIl(`All EQU F [14384]|${inCob('')}`);
    expect(keysOf(full)).toMatchObject({ FFirst: 1000, FLast: 1999 });
    expect(full.report.notes.join()).toContain('The dynamic range of F is full');
    expect(() => exportIl(`All EQU F 0[16380]|${inCob('')}`)).toThrow(
      'PG5 needs 12 free non-volatile F',
    );
  });
});
