import { describe, expect, it } from 'vitest';
import { buildText, buildTextOrThrow } from '../src';
import { decodeImage, encodeImage, instructionAt } from '../src/image';
import { isOpener } from '../src/image/blocks';
import { INSTRUCTION, INSTRUCTIONS, type OperandForm, SPELLINGS } from '../src/instructions';
import { codeOf, errorsOf, il, inCob, messagesOf } from './build';

describe('the table', () => {
  it('keeps its opcodes, which images store', () => {
    const opcodes = INSTRUCTIONS.map(({ mnemonic, opcode }) => `${mnemonic}=${opcode}`);
    expect(opcodes.join(' ')).toMatchInlineSnapshot(
      `"STH=1 STL=2 ANH=3 ANL=4 ORH=5 ORL=6 XOR=7 ACC=8 DYN=9 OUT=10 SET=11 RES=12 COM=13 SETD=14 RESD=15 STHS=16 OUTS=17 LD=20 LDL=21 LDH=22 INC=23 DEC=24 COPY=25 GET=26 PUT=27 TFR=28 TFRI=29 MOV=30 BITI=31 BITIR=32 BITO=33 BITOR=34 DIGI=35 DIGIR=36 DIGO=37 DIGOR=38 DSP=39 SEI=45 INI=46 DEI=47 STI=48 RSI=49 ADD=55 SUB=56 MUL=57 DIV=58 SQR=59 CMP=60 AND=61 OR=62 EXOR=63 NOT=64 SHIL=65 SHIR=66 ROTL=67 ROTR=68 SHIU=69 SHID=70 ROTU=71 ROTD=72 IFP=80 FPI=81 FADD=82 FSUB=83 FMUL=84 FDIV=85 FCMP=86 FSQR=87 FSIN=88 FCOS=89 FATAN=90 FEXP=91 FLN=92 FABS=93 EIFP=100 EFPI=101 EFADD=102 EFSUB=103 EFMUL=104 EFDIV=105 EFCMP=106 EFSQR=107 EFSIN=108 EFCOS=109 EFATAN=110 EFEXP=111 EFLN=112 EFABS=113 DIFP=120 DFPI=121 DFADD=122 DFSUB=123 DFMUL=124 DFDIV=125 DFCMP=126 DFSQR=127 DFSIN=128 DFCOS=129 DFATAN=130 DFEXP=131 DFLN=132 DFABS=133 EFPD=136 DFPE=137 NOP=140 COB=141 ECOB=142 XOB=143 EXOB=144 PB=145 EPB=146 FB=147 EFB=148 CPB=149 CPBI=150 CFB=151 CSF=152 JR=153 JPD=154 JPI=155 NCOB=156 SCOB=157 CCOB=158 RCOB=159 HALT=160 LOCK=161 UNLOCK=162 SB=170 ESB=171 IST=172 ST=173 EST=174 TR=175 ETR=176 CSB=177 RSB=178 SASI=185 SASII=186 STXM=187 SRXM=188 STXMI=189 SRXMI=190 STXD=191 SRXD=192 STXT=193 SICL=194 SOCL=195 SCON=196 SCONI=197 LRXD=198 LTXD=199 LRXS=200 LTXS=201 RTIME=210 WTIME=211 SYSRD=212 SYSWR=213 SYSCMP=214 TEST=215 DIAG=216 PID=217 ALGI=218 ALGO=219 RDP=220 RDPB=221 RDPW=222 RDPI=223 WRP=224 WRPB=225 WRPW=226 WRPI=227 DEFTC=228 DEFTB=229 DEFTR=230 DEFVM=231 DEFWPR=232 DEFWPH=233"`,
    );
    expect(new Set(INSTRUCTIONS.map(({ opcode }) => opcode)).size).toBe(INSTRUCTIONS.length);
  });

  it.each([
    [1, 'STH ACC DYN INC DSP SEI CPB CPBI CFB JR JPD JPI NCOB HALT NOP RTIME DIAG CSB XOB IST'],
    [2, 'LDL LDH COPY GET PUT SQR CMP NOT SHIL ROTU IFP FCMP FLN CSF RCOB RSB SASI SYSRD EFPD'],
    [3, 'LD SETD RESD TFR TFRI BITI DIGOR ADD AND EXOR FADD EFDIV DFMUL COB SCON'],
    [4, 'MOV DIV STXM SRXMI'],
  ])('gives %i program lines to %s', (lines, mnemonics) => {
    const counts = mnemonics.split(' ').map((name) => SPELLINGS.get(name)?.instruction.lines);
    expect(new Set(counts)).toEqual(new Set([lines]));
  });

  it('has X forms only where the language does', () => {
    const has = (names: string) => names.split(' ').filter((name) => SPELLINGS.has(`${name}X`));
    expect(has('ACC TFRI SEI INI SHIU ROTD JR CPB SASI STXM RTIME CSB')).toEqual([]);
    expect(has('STH DYN LD GET TFR MOV BITI ADD ROTL FADD DSP STXD STXT ALGI')).toHaveLength(14);
  });
});

describe('every instruction', () => {
  const around = il('PB 1 / EPB / FB 1 / EFB / COB 1 / 0 / ECOB / TEXT 1 "text"');
  const sequence = il('SB 1 / IST 1 / I 1 / O 1 / EST / TR 1 / I 1 / O 1 / ETR / ESB');
  const plain = [...SPELLINGS].filter(
    ([name]) => (!isOpener(name) && !/^E(\w*B|ST|TR)$/.test(name)) || /^EF(?!B)/.test(name),
  );

  function operand({ accepts: [type], jump }: OperandForm) {
    return type === 'number' ? { type, value: jump === 'absolute' ? 4 : 1 } : { type, value: 1 };
  }

  it.each(plain)('%s assembles, and survives encoding', (name, { instruction, indexed }) => {
    const operands = instruction.operands.map(operand);
    const condition = instruction.condition ? 'N' : undefined;
    const texts = operands.map(({ type, value }) => `${type === 'number' ? '' : type} ${value}`);
    if (name === 'SHID') texts.fill('R 1');
    const body = `${name.toLowerCase()} ${condition ?? ''} ${texts.join('\n')}`;
    const build = buildTextOrThrow(inCob(body, `${around}\n${sequence}`));
    expect(instructionAt(decodeImage(encodeImage(build.image)).code, 3)).toEqual({
      instruction,
      indexed,
      condition,
      operands,
      line: 3,
      next: 3 + instruction.lines,
    });
    expect(messagesOf(build).includes('3 not-simulated')).toBe(!instruction.simulated);
  });
});

describe('operands', () => {
  it.each([
    ['ADD R 1 / 113 / R 2', 'ADD R 1, K 113, R 2'],
    ['add r1 / k5 / R  2', 'ADD R 1, K 5, R 2'],
    ['ADD / R 1 / ;between / K 2 /  / R 2', 'ADD R 1, K 2, R 2'],
    ['SET I 5', 'SET I 5'],
    ['LD R 0 / K 19', 'LD R 0, 19'],
    ['LD R 0 / R 94524212', 'LD R 0, 94524212'],
    ['LDH R 0 / 0FFFFH', 'LDH R 0, 65535'],
    ['IFP R 0 / - 1', 'IFP R 0, -1'],
    ['JPI L 2', 'JPI L R 2'],
    ['MOV R 1 / L / R 2 / l 0', 'MOV R 1, L 0, R 2, L 0'],
    ['MOV C 40 / Q 31 / R 2 / D 9', 'MOV C 40, Q 31, R 2, D 9'],
    [
      'TFR DB 4000 / 3 / R 1 / TFR R 1 / DB 4000 / R 2',
      'TFR DB 4000, K 3, R 1 / TFR R 1, DB 4000, R 2',
    ],
    ['TFRI DB Pointer / K 0 / C Pointer+1', 'TFRI DB 7, K 0, C 8'],
    ['GET X 1 / R 0 / SASI 1 / 1', 'GET TEXT 1, R 0 / SASI 1, TEXT 1'],
    ['CSF H 6 / 1 / PB 3 / DB 9 / -1 / NOP', 'CSF H 6, 1, PB 3, DB 9, -1 / NOP'],
    ['acc c / HALT e / NCOB', 'ACC C / HALT E / NCOB'],
  ])('%s is %s', (body, code) => {
    expect(codeOf(body, 'Pointer EQU R 7 / DB 4000 [9] / TEXT 1 "a"')).toBe(code);
  });

  it.each([
    ['STH R 1', '3 wrong-type'],
    ['STH 1', '3 wrong-type'],
    ['OUT T 1', '3 wrong-type'],
    ['ACC K', '3 wrong-type'],
    ['ADD R 1 / 16384 / R 1', '4 out-of-range'],
    ['ADD R 1 / -1 / R 1', '4 out-of-range'],
    ['ADD R 1 / 1.5 / R 1', '4 wrong-type'],
    ['ADD R 1 / R 2 / K 3', '5 wrong-type'],
    ['LDL R 1 / 65536', '4 out-of-range'],
    ['LD T 1 / -1', '4 out-of-range'],
    ['LD T 1 / 2.5', '4 out-of-range'],
    ['SHIL R 1 / 33', '4 out-of-range'],
    ['MOV R 1 / B 4 / R 2 / B 0', '4 out-of-range'],
    ['STH T 1600', '3 out-of-range'],
    ['RTIME R 16383', '3 out-of-range'],
    ['BITI 9 / I 8184 / R 0', '4 out-of-range'],
    ['SHIU R 9 / R 5', '3 out-of-range'],
    ['STH =1', '3 bad-parameter'],
    ['SEIX K 1', '3 unknown-instruction'],
    ['NOP 1', '3 operand-count'],
    ['STH I 1 / I 2 / I 3', '4 operand-count'],
    ['GET DB 7 / R 0', '3 missing-block'],
  ])('%s is refused with %s', (body, error) => {
    expect(errorsOf(inCob(body))).toEqual([error]);
  });

  it('are held to the limits of the controller type', () => {
    const older = { controller: 'PCD2.M170' };
    for (const body of [
      'INC R 4096',
      'SET F 8192',
      'LD R 0 / 0 / CPB 300 / ECOB / PB 300 / EPB / COB 1 / 0',
    ]) {
      expect(buildText(inCob(body)).ok).toBe(true);
      expect(buildText(inCob(body), older).diagnostics[0]?.code).toBe('out-of-range');
    }
    const { controller, buildIdRegister } = buildTextOrThrow(inCob('NOP'), older).image;
    expect(controller).toMatchObject({ callDepth: 7, lastIndex: 8191, last: { COB: 15 } });
    expect(buildIdRegister).toBe(4095);
  });

  it('leave the flags of the table as the language has them', () => {
    expect([INSTRUCTION.ADD.flags, INSTRUCTION.COPY.flags, INSTRUCTION.LD.flags]).toEqual([
      'ZPNE',
      'ZPN',
      undefined,
    ]);
  });
});
