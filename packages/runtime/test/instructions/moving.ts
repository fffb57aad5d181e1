import { type Case, hex, MAX, MIN, SET_N_AND_E } from './case';

const WORD = { R0: hex('89ABCDEF'), R1: hex('11111111') };

export const MOVING: Case[] = [
  [`${SET_N_AND_E} ACC L | LD R 0 | -2147483648`, {}, { R0: MIN, flags: 'NE', accu: 0 }],
  ['LD T 1 | 25 | LD C 40 | 2147483647', {}, { T1: 25, C40: MAX }],
  ['ACC L | LD T 1 | 25 | LDL C 40 | 3', { T1: 7, C40: 8 }, { T1: 7, C40: 8 }],
  ['SEI K 2 | LDX R 10 | 5 | LDLX C 40 | 6', {}, { R12: 5, C42: 6 }],
  ['ACC L | LDL R 0 | 65535', { R0: -1 }, { R0: 65535 }],
  ['ACC L | LDH R 0 | 65535', { R0: hex('12345678') }, { R0: hex('FFFF5678') }],

  [`${SET_N_AND_E} ACC L | COPY R 0 | T 1`, { R0: 9 }, { T1: 9, flags: 'PE' }],
  ['COPY R 0 | R 1', { R0: -9 }, { R1: -9, flags: 'N' }],
  ['COPY C 40 | R 1', { R1: 5 }, { R1: 0, flags: 'ZP' }],
  ['COPY R 0 | C 40', { R0: -1 }, { C40: MAX }],
  ['SEI K 1 | COPYX R 0 | R 10', { R1: 4 }, { R10: 0, R11: 4 }],
  ['SEI K 1 | COPYX R 0 | R 16383', { R1: 4 }, { xob: 12 }],

  [`${SET_N_AND_E} MOV R 0 | Q 31 | R 1 | Q 1`, WORD, { R1: hex('11111113'), flags: 'NE' }],
  ['MOV R 0 | N 7 | R 1 | N 0', WORD, { R1: hex('11111118') }],
  ['MOV R 0 | B 0 | R 1 | B 3', WORD, { R1: hex('EF111111') }],
  ['MOV R 0 | W 1 | R 1 | W 0', WORD, { R1: hex('111189AB') }],
  ['MOV R 0 | L 0 | R 1 | L 0', WORD, { R1: WORD.R0 }],
  ['MOV C 40 | D 2 | R 1 | D 1', { C40: 1234, R1: 999 }, { R1: 929 }],
  ['MOV R 0 | D 9 | R 1 | D 0', { R0: MIN, R1: -55 }, { R1: -52 }],

  ['BITI 4 | F 0 | R 0', { F0: 1, F1: 1, F4: 1, R0: -1 }, { R0: 0b0011, flags: 'P' }],
  ['BITIR 4 | F 0 | R 0', { F0: 1, F1: 1 }, { R0: 0b1100, flags: 'P' }],
  [`${SET_N_AND_E} BITI 1 | I 0 | R 0`, { R0: 1 }, { R0: 0, flags: 'ZPE' }],
  ['BITI 32 | F 0 | R 0', { F31: 1, F0: 1 }, { R0: MIN + 1, flags: 'N' }],
  ['BITI 2 | C 40 | R 0', { C41: 8 }, { R0: 2 }],
  [
    `${SET_N_AND_E} BITO 3 | R 0 | O 0`,
    { R0: 0b1110, O0: 1 },
    { O0: 0, O1: 1, O2: 1, O3: 0, flags: 'NE' },
  ],
  ['BITOR 3 | R 0 | O 0', { R0: 0b110 }, { O0: 1, O1: 1, O2: 0 }],
  ['BITO 32 | R 0 | F 0', { R0: MIN }, { F30: 0, F31: 1 }],
  ['DIGI 2 | F 0 | R 0', { F0: 1, F3: 1, F5: 1 }, { R0: 29, flags: 'P' }],
  ['DIGIR 2 | F 0 | R 0', { F0: 1, F3: 1, F5: 1 }, { R0: 94, flags: 'P' }],
  ['DIGO 2 | R 0 | F 0', { R0: -129, F8: 0 }, { F0: 1, F1: 0, F3: 1, F4: 0, F5: 1, F8: 0 }],
  ['DIGOR 2 | R 0 | F 0', { R0: 29 }, { F0: 0, F2: 1, F3: 0, F4: 1, F7: 1 }],
  ['DIGO 10 | R 0 | F 0 | DIGI 10 | F 0 | R 1', { R0: MAX }, { R1: MAX }],
  [`${SET_N_AND_E} DSP R 0`, { R0: 5 }, { R0: 5, flags: 'NE' }],
];

const DATA = 'DB 4000 [3] 10, -20, 0 | DB 4001 [1] 77 | DB 5 [1] 1 | TEXT 4002 "ABCDE"';

// prettier-ignore
export const DATA_TRANSFER: Case[] = ([
  ['GET T 1 | R 1', { T1: 3 }, { R1: 3, flags: 'P' }],
  ['SEI K 2 | GETX R 0 | R 10', { R2: -4 }, { R10: -4, R12: 0, flags: 'N' }],
  ['SEI K 2 | PUTX R 0 | R 10', { R0: -4 }, { R10: 0, R12: -4, flags: 'N' }],
  ['GET DB 4000 | R 0', { R2: 5, R3: 5 }, { R0: 10, R1: -20, R2: 0, R3: 5, flags: 'ZP' }],
  ['GET TEXT 4002 | R 0', {}, { R0: hex('41424344'), R1: hex('45000000') }],
  ['SEI K 1 | GETX DB 4000 | R 0', {}, { R0: 77, R1: 0 }],
  ['SEI K 9 | GETX DB 4000 | R 0', {}, { xob: 13, R0: 0 }],
  ['PUT R 0 | DB 4000 | GET DB 4000 | R 10', { R0: 1, R2: 3 }, { R10: 1, R11: 0, R12: 3 }],
  ['PUT R 0 | TEXT 4002 | GET TEXT 4002 | R 10', { R0: 7, R1: -1 }, { R10: 7, R11: hex('FF000000') }],
  ['CFB 0 | DB 5', { R0: 9 }, { xob: 13 }, 'FB 0 | PUT R 0 | =1 | EFB'],
  ['SEI K 1 | GETX DB 4001 | R 16383', {}, { xob: 12, R16383: 0 }],
  ['CFB 0 | DB 4001 | R 0 | CFB 0 | R 0 | C 40', {}, { R0: 77, C40: 77 }, 'FB 0 | GET =1 | =2 | EFB'],

  [`${SET_N_AND_E} TFR DB 4000 | K 0 | C 40`, {}, { C40: 10, flags: 'P' }],
  ['TFR DB 4000 | R 0 | R 1', { R0: 1 }, { R1: -20, flags: 'N' }],
  ['TFR DB 4000 | R 0 | R 1', { R0: 3, R1: 5 }, { xob: 13, R1: 5 }],
  ['TFR DB 4000 | R 0 | R 1', { R0: -1 }, { xob: 13 }],
  ['TFR R 0 | DB 4000 | K 2 | GET DB 4000 | R 10', { R0: 6 }, { R10: 10, R12: 6 }],
  ['TFR TEXT 4002 | K 1 | R 0', {}, { R0: hex('45000000') }],
  ['SEI K 3 | TFRX DB 4000 | K 0 | R 0', {}, { R0: 0, R3: 10 }],
  ['CFB 0 | DB 4000 | K 1 | R 1', {}, { R1: -20 }, 'FB 0 | TFR =1 | =2 | =3 | EFB'],
  ['TFRI DB 0 | K 1 | R 1', { R0: 4000, R1: 50 }, { R50: -20, flags: 'N' }],
  ['TFRI C 1 | DB 0 | K 0 | GET DB 4001 | R 9', { R0: 4001, R1: 50, C50: 3 }, { R9: 3 }],
  ['TFRI DB 0 | K 1 | C 1', { R0: 4000, R1: 1600 }, { xob: 13 }],
  ['TFRI DB 0 | K 1 | R 1', { R0: 4000, R1: -1 }, { xob: 13 }],
  ['TFRI DB 0 | K 1 | R 1', { R0: -7, R1: 2 }, { xob: 13 }],
] satisfies Case[]).map(([il, before, after, blocks = '']: Case) => [il, before, after, `${blocks} | ${DATA}`]);
