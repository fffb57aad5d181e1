import { type Case, MAX, SET_N_AND_E } from './case';

const COUNT = 'PB 1 | INC R 1 | EPB';
const SECOND_COB = 'COB 1 | 0 | INC R 1 | INC R 2 | ECOB';
const CHART = `SB 0 | IST 0 | I 1 | O 0 | INC R 0 | EST | TR 0 | I 0 | O 1 | STH F 0 | ETR |
  ST 1 | I 0 | O 1 | INC R 1 | EST | TR 1 | I 1 | O 0 | ACC L | ETR | ESB`;

/** With the ACCU at 1, and N and E set. */
const conditions = Object.entries({ H: 1, L: 0, P: 0, N: 1, Z: 0, E: 1 }).flatMap(
  ([condition, holds]): Case[] => [
    [`${SET_N_AND_E} JR ${condition} Over | INC R 0 | Over: NOP`, {}, { R0: 1 - holds }],
    [`${SET_N_AND_E} CPB ${condition} 1`, {}, { R1: holds }, COUNT],
  ],
);

// prettier-ignore
export const FLOW: Case[] = [
  ...conditions,
  [`${SET_N_AND_E} ACC L | NOP`, {}, { accu: 0, flags: 'NE' }],
  ['JR 4 | LD R 0 | 1 | INC R 1', {}, { R0: 0, R1: 1 }],
  ['Again: INC R 0 | CMP R 0 | K 1000 | JR N Again', {}, { R0: 1000 }],
  ['JPD Over | INC R 0 | Over: INC R 1', {}, { R0: 0, R1: 1 }],
  ['CPB 1', {}, { R0: 0, R1: 1 }, 'PB 1 | JPD 3 | INC R 0 | INC R 1 | EPB'],
  ['LD R 2 | Over | JPI 2 | INC R 0 | Over: INC R 1', {}, { R0: 0, R1: 1 }],
  ['JPI 2 | INC R 0', { R2: 1 }, { R0: 1, xob: 8 }],
  ['JPI 2 | INC R 0', { R2: -1 }, { R0: 1, xob: 8 }],
  ['JPI 2 | INC R 0', { R2: 9 }, { R0: 1, xob: 8 }, COUNT],

  // A block starts with the ACCU at 1, and gives back the caller's ACCU but not its flags.
  ['ACC L | CPB 1', {}, { F0: 1, accu: 0, flags: 'N' }, 'PB 1 | OUT F 0 | DEC R 0 | EPB'],
  ['STH F 0 | ORH F 1 | CPB 1 | ANH F 1', { F0: 1 }, { accu: 1, F2: 0 }, 'PB 1 | ANH F 1 | OUT F 2 | EPB'],
  ['CPBI R 0', { R0: 1 }, { R1: 1 }, COUNT],
  ['CPBI R 0', { R0: 2 }, { R1: 0, xob: 8 }, COUNT],
  ['CPBI R 0', { R0: -MAX }, { xob: 8 }, COUNT],
  ['CPB 1', {}, { R1: 31, R2: 31, xob: 10 }, 'PB 1 | INC R 1 | CPB 1 | INC R 2 | EPB'],

  ['ACC L | CFB 0 | R 0 | K 3', {}, { R0: 3, accu: 0 }, 'FB 0 | ADD =1 | =2 | =1 | EFB'],
  ['CFB 0 | R 0 | R 1', {}, { R0: 1, R1: -1 }, 'FB 0 | CFB 1 | =2 | INC =1 | EFB | FB 1 | DEC =1 | EFB'],
  ['CFB 0 | R 0 | CFB 0 | C 40', {}, { R0: 8, C40: 0 }, 'FB 0 | ACC L | LDL =1 | 7 | INC =1 | EFB'],
  ['CFB 0 | C 40 | O 1', { C40: 2 }, { O1: 1 }, 'FB 0 | STH =1 | OUT =2 | EFB'],
  ['CFB 0 | 65535 | 77', {}, { R0: 77 * 65536 + 65535 }, 'FB 0 | LDL R 0 | =1 | LDH R 0 | =2 | EFB'],
  ['SEI K 2 | CFB 0 | K 5 | R 0', {}, { R2: 6 }, 'FB 0 | ADDX =1 | K 1 | =2 | EFB'],
  ['SEI K 2 | CFB 0 | C 1598', {}, { xob: 12 }, 'FB 0 | INCX =1 | EFB'],
  ['CFB 0 | PB 1', {}, { R1: 1 }, `FB 0 | CPB =1 | EFB | ${COUNT}`],

  ['NCOB | COPY R 1 | R 0', {}, { R0: 1 }, SECOND_COB],
  ['ACC L | NCOB H | COPY R 1 | R 0', {}, { R0: 0 }, SECOND_COB],
  ['SYSWR 4017 | K 0 | COPY R 1 | R 0', {}, { R0: 0 }, `XOB 17 | NCOB | EXOB | ${SECOND_COB}`],
  ['DEC R 0 | NCOB', {}, { flags: 'N' }, SECOND_COB],
  ['SCOB 1 | NCOB', {}, { R1: 0 }, SECOND_COB],
  ['SCOB 1 | CCOB 1 | NCOB', {}, { R1: 1 }, SECOND_COB],
  ['SCOB 0 | COPY R 1 | R 0', {}, { R0: 1 }, 'COB 1 | 0 | INC R 1 | CCOB 0 | ECOB'],
  ['SCOB 1 | RCOB 1 | 4 | NCOB', {}, { R1: 0, R2: 1 }, SECOND_COB],
  ['RCOB 1 | 1', {}, { xob: 8 }, SECOND_COB],
  ['HALT L | INC R 0', {}, { R0: 1 }],
  ['ACC L | LOCK 5', {}, { accu: 1 }],
  ['LOCK 5 | LOCK 5', {}, { accu: 0 }],
  ['LOCK 5 | LOCK 6', {}, { accu: 1 }],
  ['LOCK 5 | UNLOCK 5 | LOCK 5', {}, { accu: 1 }],
  ['COPY R 0 | R 1', {}, { R1: 1, index: 0 }, 'XOB 16 | INC R 0 | SEI K 9 | EXOB'],

  ['ACC L | CSB 0 | CSB 0', {}, { R0: 1, R1: 0, accu: 0 }, CHART],
  ['CSB 0', { F0: 1 }, { R0: 1, R1: 1, accu: 1 }, CHART],
  ['CSB L 0', {}, { R0: 0 }, CHART],
  ['RSB 0 | 1 | CSB 0', {}, { R0: 0, R1: 1 }, CHART],
];

// prettier-ignore
export const SYSTEM: Case[] = [
  [`${SET_N_AND_E} RTIME R 0`, {}, { R0: 0, R1: 11240101, flags: 'NE' }],
  ['WTIME R 0 | RTIME R 2', { R0: 100658, R1: 30214 }, { R2: 100658, R3: 75030214 }],
  ['WTIME R 0 | RTIME R 2', { R0: 235959, R1: 11210103 }, { R2: 235959, R3: 537210103 }],
  ['WTIME R 0 | RTIME R 2', { R0: 0, R1: 250229 }, { R3: 11240101, xob: 13 }],
  ['WTIME R 0', { R0: 6000, R1: 250228 }, { xob: 13 }],
  ['SYSRD 7000 | R 0', {}, { R0: 10, accu: 1 }],
  ['SYSRD 9000 | R 0', { R0: 1 }, { R0: 0, accu: 0 }],
  ['SYSRD 1 | R 0', { R0: 1 }, { R0: 1, xob: 13 }],
  ['SYSWR 2049 | R 0 | SYSRD 2049 | R 1', { R0: -5 }, { R1: -5 }],
  ['SYSWR 9000 | K 0', {}, { accu: 0 }],
  ['SYSWR 1000 | K 1 | SYSRD 5000 | R 0', { R0: 1 }, { R0: 0, accu: 1 }],
  ['SYSWR 4025 | K 10 | NCOB', {}, { R0: 1 }, 'XOB 25 | INC R 0 | EXOB'],
  ['SYSWR 2050 | K 1', {}, { xob: 13 }],
  ['SYSWR 4014 | K 9', {}, { xob: 13 }],
  ['SYSWR 4018 | K 0 | COPY R 0 | R 1', {}, { R1: 1 }, 'XOB 18 | INC R 0 | EXOB'],
  ['ACC L | SYSCMP R 0', { R0: 9 }, { accu: 1 }],
  ['SYSCMP R 0', { R0: 10 }, { accu: 0 }],
  ['ACC L | TEST 15', {}, { accu: 1 }],
  ['DIAG R 0', { R0: 1, R11: 1, R12: 1 }, { R0: 0, R11: 0, R12: 1 }],
  ['SEI K 7 | CPB 1', { R20: -1 }, { R0: 13, R1: 10, R2: 7, R3: 4, R4: 0, xob: 13 }, 'PB 1 | SQR R 20 | R 20 | EPB | XOB 13 | DIAG R 0 | EXOB'],
  [`${SET_N_AND_E} ACC L | RDP 0 | R 0`, { R0: 5 }, { R0: 5, accu: 0, flags: 'NE' }],
];
