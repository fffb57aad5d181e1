import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildText } from '../src';
import { buildFiles, errorsOf, inCob, messagesOf } from './build';

describe('errors', () => {
  it('all come in one run, from every stage and file, with the symbols that could be resolved', () => {
    const build = buildFiles({
      'a.src': inCob('STHH I 0 / SET Nothing / INC R 99999 / CPB 7 / LD R 1 / 0xF', 'Level EQU R'),
      'b.src': 'Pump EQU O / PB 1',
    });
    expect(build.diagnostics.map(({ file, line, code }) => `${file} ${line} ${code}`)).toEqual([
      'a.src 3 unknown-instruction',
      'a.src 4 undefined-symbol',
      'a.src 5 out-of-range',
      'a.src 6 missing-block',
      'a.src 8 bad-number',
      'b.src 1 address-needed',
      'b.src 2 unbalanced',
    ]);
    expect(build.symbols).toMatchObject([{ name: 'Level', address: 2000 }]);
  });

  it.each([
    [
      'a misspelt mnemonic',
      inCob('JR 4 / ADDD R 1 / Level / R 3 / NOP', 'Level EQU R 2'),
      '4 unknown-instruction',
    ],
    [
      'a misspelt mnemonic after a call',
      inCob('CFB 1 / R 1 / STHH I 1', 'FB 1 / INC =1 / EFB'),
      '5 unknown-instruction',
    ],
    ['operands on one line', inCob('ADD R 1, R 2, R 3'), '3 syntax'],
    ['a misspelt EQU', inCob('SET Pump / RES Pump', 'Pump EQ O 32'), '6 unknown-instruction'],
    ['a missing EQU', inCob('SET Pump', 'Pump O 32'), '5 unknown-instruction'],
    [
      'a faulty declaration',
      inCob('SET Pump / SET Next', 'Pump EQU O 3 2 / Next EQU Pump+1'),
      '6 syntax',
    ],
    [
      'a symbol out of range',
      inCob('SET Pump / SET Next', 'Next EQU Pump+1 / Pump EQU O 9000'),
      '7 out-of-range',
    ],
    ['a reserved name', inCob('SET Halt', 'Halt EQU O 1'), '5 bad-name'],
    ['a reserved local', `Do MACRO / set LEQU F / SET O 1 / ENDM / ${inCob('Do')}`, '2 bad-name'],
    ['a misspelt COB', 'CBO 0 / 0 / NOP / ECOB', '1 unknown-instruction'],
    ['a misspelt ECOB', 'COB 0 / 0 / ECBO / PB 1 / EPB', '3 unknown-instruction'],
    ['a missing COB', 'Top: STH I 0 / JR Top / ECOB', '1 outside-block'],
    ['a missing ECOB', 'COB 0 / 0 / CPB 1 / PB 1 / EPB', '1 unbalanced'],
    ['a missing supervision time', 'COB 0 / NOP / ECOB', '1 operand-count'],
    ['the wrong end', 'COB 0 / 0 / EPB', '3 unbalanced'],
    ['a label without its colon', inCob('JR Next / Next NOP'), '4 unknown-instruction'],
    ['a faulty block number', inCob('CPB 1', 'PB 1x / EPB'), '5 bad-number'],
    [
      'a missing include',
      inCob('$INCLUDE "io.inc" / SET Pump / Start(Pump) / CPB 1'),
      '3 missing-file',
    ],
    ['a misspelt directive', inCob('$IFF 0 / junk / $ENDIF'), '3 unknown-directive'],
    [
      'a faulty condition',
      inCob('$IF 1+ / Pump EQU O 1 / $ELSE / Pump EQU O 2 / $ENDIF / SET Pump'),
      '3 syntax',
    ],
    ['a missing ENDM', `Start MACRO / NOP / ${inCob('Start')}`, '1 unbalanced'],
    ['a missing $ENDIF', inCob('$IF 0'), '3 unbalanced'],
    ['an unclosed call', `Do MACRO p1 / ENDM / ${inCob('Do(1 / NOP')}`, '5 syntax'],
    ['a full range', inCob('STH Two', 'One EQU T [27] / Two EQU T / Three EQU T'), '6 range-full'],
    ['a faulty text', inCob('SASI 1 / 1', 'TEXT 1 "a" b c, / "d"'), '6 syntax'],
  ])('%s gives one', (_, text, error) => expect(errorsOf(text)).toEqual([error]));

  it.each([
    ['SET Pummp', 'Did you mean Pump?'],
    ['SET Level', 'Did you mean Tank.Level?'],
    ['JR Nxet / Next:', 'Did you mean Next?'],
    ['OTU O 1', 'Did you mean OUT?'],
    ['$INCLUD "empty.inc"', 'Did you mean $INCLUDE?'],
    ['STH 5', 'Give it a type, such as I 5.'],
    ['LD R 1 / 0x1f', 'Write it as 01FH.'],
    ['LD R 1 / -.5', 'Write it as 0.5.'],
    ['LD R 1 / 1,5', 'A float has a point, and an integer has no separators.'],
    ['LD R 1 / 1+', 'Add the missing value, or delete the last sign.'],
    ['SET Pump[1]', 'An element of an array is written Pump+1.'],
    ['INC x', 'x is a type, and needs a number after it. It cannot be the name of a symbol.'],
    [
      'LD R 1 / n*2',
      'n is a type, and needs a number after it. It cannot be the name of a symbol.',
    ],
  ])('%s suggests: %s', (body, suggestion) => {
    const text = inCob(body, 'Pump EQU O 1 / Tank.Level EQU F 1');
    expect(buildFiles({ 'main.src': text, 'empty.inc': '' }).diagnostics[0]?.suggestion).toBe(
      suggestion,
    );
  });

  it('mark the operand, not the line', () => {
    expect(buildText(inCob('Top:\tJR  H Nowhere ;why')).diagnostics).toMatchObject([
      { line: 3, column: 12, endColumn: 19 },
    ]);
  });
});

describe('warnings', () => {
  it.each(['parking', 'plant'])('are none for the %s program', (name) => {
    const text = readFileSync(new URL(`programs/${name}.src`, import.meta.url), 'utf8');
    expect(buildText(text).diagnostics).toEqual([]);
  });

  const steps = 'SB 0 / IST 0 / I 0 / O 0 / OUT O 1 / EST / TR 0 / I 0 / O 0 / OUT O 1 / ETR / ESB';
  it.each([
    ['SET O 1 / RES O 1 / COM O 1', ''],
    ['OUT O 1', 'XOB 16 / RES O 1 / EXOB'],
    ['CSB 0', steps],
    ['OUT F 1 / OUT F 1', ''],
    ['CFB 1 / O 1 / F 1 / CFB 1 / O 2 / F 2', 'FB 1 / DYN =2 / OUT =1 / JR H 2 / OUT =1 / EFB'],
    ['CFB 1 / R 1 / CMP R 1 / 0', 'FB 1 / INC =1 / EFB'],
    ['CFB 1 / I 5 / O 1 / I 6', 'FB 1 / STH =1 / OUT =2 / EFB'],
    ['STH O 5 / STH I 6', ''],
    ['RTIME R 1 / CMP R 2 / 0', ''],
    ['LDX R 10 / 0 / INI K 9 / CMP R 19 / 0', ''],
    ['SEI R 1 / INC R 1 / SETX F 10 / STH F 500', ''],
    ['LD R 1 / Table / CMP Table+3 / 0', 'Table EQU R [4]'],
    ['INC R 1 / CPBI R 1', 'PB 1 / EPB'],
    ['INC Base+5', 'Base EQU R 10 / Other EQU Base'],
    ['LD Limit / 0 / LD Limit / 0A0000044H / LD Limit / 1.5', 'Limit EQU R FLOAT'],
  ])('are none for %s', (body, rest) => expect(messagesOf(inCob(body, rest))).toEqual([]));

  it.each([
    ['OUT O 1 / SET O 1', '', '4 output-written-twice'],
    ['OUT O 7 / INC R 1 / BITO 8 / R 1 / O 0', '', '7 output-written-twice'],
    ['CFB 1 / O 1 / CFB 1 / O 1', 'FB 1 / OUT =1 / EFB', '6 output-written-twice'],
    ['CFB 1 / I 5', 'FB 1 / STH =1 / OUT =1 / RES =1 / EFB', '4 input-argument-written'],
    ['CFB 1 / Key', 'Key EQU I 5 / FB 1 / COM =1 / EFB', '4 input-argument-written'],
    ['CFB 1 / I 5', 'FB 1 / CFB 2 / =1 / EFB / FB 2 / SET =1 / EFB', '4 input-argument-written'],
    ['INC R 1 / CFB 1 / I 5', 'FB 1 / BITO 8 / R 1 / =1 / EFB', '5 input-argument-written'],
    ['CFB 1 / I 5', 'FB 1 / OUT =1 / INC =1 / EFB', '4 call-arguments'],
    ['CFB 1 / F 1 / DYN F 1', 'FB 1 / DYN =1 / EFB', '5 edge-flag-reused'],
    ['CFB 1 / F 1', 'FB 1 / STH =1 / EFB', '4 never-written'],
    ['STH T 1 / STL T 1', '', '3 never-written'],
    ['NOP', 'PB 1 / CPB 1 / EPB', '5 block-never-called'],
    ['NOP', 'Start EQU I 1 / Lamp EQU O 1', '6 overlapping-symbols'],
    ['INC R 2000 / INC R 2000', '', '3 fixed-in-dynamic-range'],
    ['INC Table+4', 'Table EQU R [4]', '3 outside-symbol'],
    ['LD T 40 / 5', '', '3 timer-or-counter'],
    ['LD Limit / 1.5', 'Limit EQU R IEEE', '4 float-format'],
  ])('for %s with %s: %s', (body, rest, warning) =>
    expect(messagesOf(inCob(body, rest))).toEqual([warning]),
  );

  it('are none for a symbol that two files include', () => {
    const files = {
      'a.src': inCob('$INCLUDE io.inc'),
      'b.src': '$INCLUDE io.inc',
      'io.inc': 'Pump EQU O 1',
    };
    const build = buildFiles(files);
    expect([build.diagnostics, build.symbols.length]).toEqual([[], 1]);
  });
});
