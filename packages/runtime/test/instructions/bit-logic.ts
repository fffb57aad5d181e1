import { type Case, SET_N_AND_E } from './case';

/** The outcomes for ACCU and bit at 00, 01, 10 and 11, each as the ACCU and then the bit. */
function truthTable(mnemonic: string, outcomes: string): Case[] {
  return outcomes
    .split(' ')
    .map(([accu, bit], row) => [
      `${SET_N_AND_E} STH F 0 | ${mnemonic} F 1`,
      { F0: row >> 1, F1: row & 1 },
      { accu: Number(accu), F1: Number(bit), flags: 'NE' },
    ]);
}

export const BIT_LOGIC: Case[] = [
  ...truthTable('STH', '00 11 00 11'),
  ...truthTable('STHS', '00 11 00 11'),
  ...truthTable('STL', '10 01 10 01'),
  ...truthTable('ANH', '00 01 00 11'),
  ...truthTable('ANL', '00 01 10 01'),
  ...truthTable('ORH', '00 11 10 11'),
  ...truthTable('ORL', '10 01 10 11'),
  ...truthTable('XOR', '00 11 10 01'),
  ...truthTable('DYN', '00 00 11 01'),
  ...truthTable('OUT', '00 00 11 11'),
  ...truthTable('OUTS', '00 00 11 11'),
  ...truthTable('SET', '00 01 11 11'),
  ...truthTable('RES', '00 01 10 10'),
  ...truthTable('COM', '00 01 11 10'),

  ['STH C 40 | ANH T 3', { C40: 256, T3: 2 }, { accu: 1 }],
  ['STL C 40', { C40: 256 }, { accu: 0 }],
  ['SET I 7', {}, { O7: 1 }],
  ['SEI K 3 | STHX I 0 | OUTX F 10', { I3: 1 }, { F13: 1, F10: 0 }],
  ['SEI K 1 | SETX F 16382', {}, { F16383: 1 }],
  ['SEI K 2 | SETX F 16382', {}, { xob: 12, T0: 0 }],
  ['SEI K 1 | STHX I 8191', {}, { xob: 12, accu: 1 }],

  // A true OR term holds until an instruction gives the ACCU a state of its own.
  ['STH F 0 | ORH F 1 | ANH F 1 | ANL F 0', { F0: 1 }, { accu: 1 }],
  ['STH F 0 | ORH F 1 | ORL F 0 | ANH F 1', { F0: 1 }, { accu: 1 }],
  ['STH F 1 | ORH F 0 | ANH F 1', { F0: 1 }, { accu: 0 }],
  ['STH F 0 | ORH F 1 | OUT F 2 | ANH F 1', { F0: 1 }, { accu: 1 }],
  ['STH F 0 | ORH F 1 | STH F 0 | ANH F 1', { F0: 1 }, { accu: 0 }],
  ['STH F 0 | ORH F 1 | XOR F 1 | ANH F 1', { F0: 1 }, { accu: 0 }],
  ['STH F 0 | ORH F 1 | DYN F 2 | ANH F 1', { F0: 1 }, { accu: 0 }],
  ['STH F 0 | ORH F 1 | ACC H | ANH F 1', { F0: 1 }, { accu: 0 }],

  ['ACC L | ACC H', {}, { accu: 1 }],
  ['ACC L', {}, { accu: 0 }],
  ['ACC C', {}, { accu: 0 }],
  ['ACC L | ACC C', {}, { accu: 1 }],
  [
    `${SET_N_AND_E} ACC Z | OUT F 0 | ACC P | OUT F 1 | ACC N | OUT F 2 | ACC E | OUT F 3`,
    {},
    { F0: 0, F1: 0, F2: 1, F3: 1 },
  ],
  [
    'CMP K 1 | K 1 | ACC Z | OUT F 0 | ACC P | OUT F 1 | ACC N | OUT F 2 | ACC E | OUT F 3',
    {},
    { F0: 1, F1: 1, F2: 0, F3: 0 },
  ],

  ['SETD F 0 | 0 | RESD F 1 | 0', { F1: 1 }, { F0: 1, F1: 0, accu: 1 }],
  ['SETD F 0 | 1 | RESD F 1 | 1', { F1: 1 }, { F0: 0, F1: 1 }],
  ['ACC L | SETD F 0 | 0 | RESD F 1 | 0', { F1: 1 }, { F0: 0, F1: 1 }],
];
