import { encodeDouble, encodeIeee, encodeMotorola } from '@pcd/compiler/image';
import { type Case, hex, MIN, SET_N_AND_E } from './case';

const FORMATS = [
  { prefix: '', encode: (value: number) => [encodeMotorola(value)], huge: 9e18 },
  { prefix: 'E', encode: (value: number) => [encodeIeee(value)], huge: 3e38 },
  { prefix: 'D', encode: encodeDouble, huge: 1e308 },
];

function casesFor({ prefix, encode, huge }: (typeof FORMATS)[number]): Case[] {
  const at = (register: number, value: number) =>
    Object.fromEntries(encode(value).map((word, offset) => [`R${register + offset}`, word]));

  /** An error leaves the result register as it was. */
  const calculation = (mnemonic: string, inputs: number[], result: number | 'error'): Case => {
    const il = `${prefix}${mnemonic} ${inputs.length === 2 ? 'R 0 | R 2' : 'R 0'} | R 4`;
    const before = { ...at(0, inputs[0]!), ...at(2, inputs[1] ?? 0), ...at(4, 99) };
    if (result === 'error') return [il, before, { ...at(4, 99), xob: 13 }];
    const flags = result < 0 ? 'N' : result > 0 ? 'P' : 'ZP';
    return [`${SET_N_AND_E} ACC L | ${il}`, before, { ...at(4, result), flags, accu: 0 }];
  };
  const comparison = (a: number, b: number, flags: string): Case => [
    `${SET_N_AND_E} ${prefix}FCMP R 0 | R 2`,
    { ...at(0, a), ...at(2, b) },
    { flags },
  ];

  return [
    calculation('FADD', [1.5, 2.25], 3.75),
    calculation('FADD', [1.5, -1.5], 0),
    calculation('FADD', [huge, huge], 'error'),
    calculation('FSUB', [1.5, 2.25], -0.75),
    calculation('FSUB', [-huge, huge], 'error'),
    calculation('FMUL', [1.5, -4], -6),
    calculation('FMUL', [huge, 2], 'error'),
    calculation('FMUL', [1 / huge, 1 / huge], 0),
    calculation('FDIV', [1, 3], 1 / 3),
    calculation('FDIV', [1, 0], 'error'),
    calculation('FDIV', [0, 0], 'error'),
    calculation('FSQR', [2], Math.SQRT2),
    calculation('FSQR', [-1], 'error'),
    calculation('FSIN', [-1], -0.8414709848078965),
    calculation('FSIN', [0], 0),
    calculation('FCOS', [0], 1),
    calculation('FCOS', [2], -0.4161468365471424),
    calculation('FATAN', [1], Math.PI / 4),
    calculation('FEXP', [1], Math.E),
    calculation('FEXP', [1000], 'error'),
    calculation('FLN', [10], Math.LN10),
    calculation('FLN', [1], 0),
    calculation('FLN', [0], 'error'),
    calculation('FLN', [-1], 'error'),
    calculation('FABS', [-2.5], 2.5),
    comparison(-2, -1, 'N'),
    comparison(0.1, 0.1, 'ZP'),
    comparison(huge, -huge, 'P'),
    [`${SET_N_AND_E} ${prefix}IFP R 0 | -1`, { R0: 215 }, { ...at(0, 21.5), flags: 'P' }],
    [`${prefix}IFP R 0 | 3`, { R0: -2 }, { ...at(0, -2000), flags: 'N' }],
    [`${SET_N_AND_E} ${prefix}FPI R 0 | 1`, at(0, 70.7), { R0: 707, flags: 'P' }],
    [`${prefix}FPI R 0 | 0`, at(0, -2.9), { R0: -2, flags: 'N' }],
    [`${prefix}FPI R 0 | -1`, at(0, -2.9), { R0: 0, flags: 'ZP' }],
    [`${prefix}FPI R 0 | 0`, at(0, MIN), { R0: MIN }],
    [`${prefix}FPI R 0 | 0`, at(0, -MIN), { ...at(0, -MIN), xob: 13 }],
    [`SEI K 10 | ${prefix}FABSX R 0 | R 4`, at(10, -1), at(14, 1)],
  ];
}

export const FLOATING_POINT: Case[] = [
  ...FORMATS.flatMap(casesFor),
  [
    'IFP R 0 | 0 | IFP R 1 | -3',
    { R0: 500, R1: 1143 },
    { R0: hex('FA000049'), R1: hex('924DD341') },
  ],
  ['IFP R 0 | 18', { R0: 10 }, { R0: 10, xob: 13 }],
  ['EIFP R 0 | 0', { R0: 1 }, { R0: hex('3F800000') }],
  ['EFCMP R 0 | R 1', { R0: hex('7FC00000') }, { xob: 13 }],
  ['EFPD R 0 | R 2', { R0: hex('BFC00000'), R3: 1 }, { R2: hex('BFF80000'), R3: 0, flags: 'N' }],
  ['DFPE R 0 | R 2', { R0: hex('3FF80000') }, { R2: hex('3FC00000'), flags: 'P' }],
  ['DFPE R 0 | R 2', { R0: hex('7FE00000') }, { R2: 0, xob: 13 }],
  ['SEI K 1 | DFABSX R 0 | R 16382', {}, { xob: 12 }],
  ['CFB 0 | -1', { R0: 40 }, { R0: hex('80000043') }, 'FB 0 | IFP R 0 | =1 | EFB'],
];
