import { type Case, hex, MAX, MIN, SET_N_AND_E } from './case';

/** Each row is a, b, the result and the flags. The ACCU and stale flags must not matter. */
function binary(mnemonic: string, rows: [number, number, number, string][]): Case[] {
  return rows.map(([R0, R1, R2, flags]) => [
    `${SET_N_AND_E} ACC L | ${mnemonic} R 0 | R 1 | R 2`,
    { R0, R1, R2: 12345 },
    { R2, flags, accu: 0 },
  ]);
}

const DIVIDE = 'DIV R 0 | R 1 | R 2 | R 3';
const RUN = { R9: 9, R10: 10, R11: 11, R12: 12, R13: 13 };

// prettier-ignore
export const INTEGER: Case[] = [
  ...binary('ADD', [[2, 3, 5, 'P'], [2, -2, 0, 'ZP'], [MAX, MIN, -1, 'N'], [MAX, 1, MIN, 'NE'], [MIN, MIN, 0, 'ZPE']]),
  ...binary('SUB', [[10, 11, -1, 'N'], [4, 4, 0, 'ZP'], [-1, MIN, MAX, 'P'], [MIN, 1, MAX, 'PE'], [0, MIN, MIN, 'NE']]),
  ...binary('MUL', [[-6, 7, -42, 'N'], [-6, 0, 0, 'ZP'], [65536, -32768, MIN, 'N'], [65536, 32768, MIN, 'NE'], [MAX, MAX, 1, 'PE']]),
  ...binary('AND', [[12, 10, 8, 'PE'], [-1, MIN, MIN, 'NE'], [1, 2, 0, 'ZPE']]),
  ...binary('OR', [[12, 10, 14, 'PE'], [1, MIN, MIN + 1, 'NE'], [0, 0, 0, 'ZPE']]),
  ...binary('EXOR', [[12, 10, 6, 'PE'], [-1, 0, -1, 'NE'], [7, 7, 0, 'ZPE']]),
  ['NOT R 0 | R 1', { R0: 0 }, { R1: -1, flags: 'N' }],
  [`${SET_N_AND_E} NOT R 0 | R 1`, { R0: -1, R1: 1 }, { R1: 0, flags: 'ZPE' }],
  ['ADD K 16383 | K 1 | R 0', {}, { R0: 16384 }],
  ['ADD R 0 | K 1 | R 0', { R0: MAX }, { R0: MIN, xob: 13 }],
  ['MUL R 0 | R 0 | R 0', { R0: 5 }, { R0: 25, flags: 'P' }],
  ['SEI K 5 | ADDX R 0 | R 1 | R 2', { R5: 3, R1: 4, R6: 100 }, { R7: 7 }],

  [`${SET_N_AND_E} ${DIVIDE}`, { R0: 47, R1: 5 }, { R2: 9, R3: 2, flags: 'P' }],
  [DIVIDE, { R0: -47, R1: 5 }, { R2: -9, R3: -2, flags: 'N' }],
  [DIVIDE, { R0: -1, R1: 5 }, { R2: 0, R3: -1, flags: 'ZP' }],
  [DIVIDE, { R0: 47, R1: 0, R2: 7, R3: 8 }, { R2: 7, R3: 8, flags: 'PE', xob: 13 }],
  [DIVIDE, { R0: MIN, R1: -1 }, { R2: MIN, R3: 0, flags: 'NE', xob: 13 }],
  ['DIV R 0 | R 1 | R 0 | R 1', { R0: 47, R1: -5 }, { R0: -9, R1: 2 }],
  [`${SET_N_AND_E} SQR R 0 | R 1`, { R0: 99 }, { R1: 9, flags: 'P' }],
  ['SQR R 0 | R 1', { R0: MAX }, { R1: 46340 }],
  ['SQR R 0 | R 1', { R1: 3 }, { R1: 0, flags: 'ZP' }],
  ['SQR R 0 | R 1', { R0: -1, R1: 3 }, { R1: 3, xob: 13 }],
  [`${SET_N_AND_E} CMP R 0 | K 7`, { R0: 7 }, { flags: 'ZP' }],
  ['CMP R 0 | R 1', { R0: MIN, R1: MAX }, { flags: 'N' }],
  ['CMP R 0 | R 1', { R0: MAX, R1: MIN }, { flags: 'P' }],

  [`${SET_N_AND_E} ACC L | INC R 0`, { R0: -1 }, { R0: 0, flags: 'ZP' }],
  ['ACC L | DEC R 0', {}, { R0: -1, flags: 'N' }],
  ['INC R 0', { R0: MAX }, { R0: MIN, xob: 13 }],
  ['DEC R 0', { R0: MIN }, { R0: MAX, xob: 13 }],
  [`${SET_N_AND_E} INC C 40`, {}, { C40: 1, flags: 'P' }],
  [`${SET_N_AND_E} ACC L | INC C 40 | DEC C 41`, { C41: 5 }, { C40: 0, C41: 5, flags: 'NE' }],
  ['DEC C 40', { C40: 1 }, { C40: 0, flags: 'ZP' }],
  ['DEC C 40', {}, { C40: 0, flags: 'ZP' }],
  ['INC C 40', { C40: MAX }, { C40: MAX, xob: 13 }],

  [`${SET_N_AND_E} SHIL R 0 | 4`, { R0: hex('E0000001') }, { R0: hex('1F'), accu: 0, flags: 'NE' }],
  ['ACC L | SHIL R 0 | 1', { R0: -1 }, { R0: -2, accu: 1 }],
  ['ACC L | SHIL R 0 | 32', { R0: 1 }, { R0: 0, accu: 1 }],
  ['SHIR R 0 | 4', { R0: hex('17') }, { R0: hex('F0000001'), accu: 0 }],
  ['ACC L | SHIR R 0 | 1', { R0: -1 }, { R0: MAX, accu: 1 }],
  ['SHIR R 0 | 32', { R0: MAX }, { R0: -1, accu: 0 }],
  ['ACC L | ROTL R 0 | 4', { R0: hex('12345678') }, { R0: hex('23456781'), accu: 1 }],
  ['ROTL R 0 | 32', { R0: 6 }, { R0: 6, accu: 0 }],
  ['ACC L | ROTR R 0 | 4', { R0: hex('12345678') }, { R0: hex('81234567'), accu: 1 }],
  ['ROTR R 0 | 32', { R0: 7 }, { R0: 7, accu: 0 }],
  ['SHIU R 10 | R 12', RUN, { R9: 9, R10: 0, R11: 10, R12: 11, R13: 12 }],
  ['SHID R 10 | R 12', RUN, { R9: 10, R10: 11, R11: 12, R12: 0, R13: 13 }],
  ['ROTU R 10 | R 12', RUN, { R9: 9, R10: 12, R11: 10, R12: 11, R13: 13 }],
  ['ROTD R 10 | R 12', RUN, { R9: 9, R10: 11, R11: 12, R12: 10, R13: 13 }],
  ['ROTU R 10 | R 10', RUN, { R10: 10, R11: 11 }],
  ['CFB 0 | R 0', { R0: 1 }, { R0: 1, xob: 12 }, 'FB 0 | SHID =1 | =1 | EFB'],
];

export const INDEX_REGISTER: Case[] = [
  [`${SET_N_AND_E} ACC L | SEI K 16383`, {}, { index: 16383, accu: 0, flags: 'NE' }],
  ['SEI R 0', { R0: -1 }, { xob: 12 }],
  ['RSI R 0 | STI R 1', { R0: 77 }, { index: 77, R1: 77 }],
  ['RSI R 0', { R0: 100_000 }, { xob: 12 }],
  ['ACC L | SEI K 3 | INI K 4', {}, { index: 4, accu: 1 }],
  ['SEI K 4 | INI K 4', {}, { index: 4, accu: 0 }],
  ['Again: INI R 0 | JR H Again', { R0: MAX }, { accu: 0, xob: 12 }],
  ['ACC L | SEI K 5 | DEI K 4', {}, { index: 4, accu: 1 }],
  ['SEI K 4 | DEI K 4', {}, { index: 4, accu: 0 }],
  ['DEI R 0', { R0: -1 }, { index: 0, accu: 0, xob: 12 }],
];
