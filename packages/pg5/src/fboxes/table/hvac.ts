import type { AdjustRule, MacroRow } from './row';

const ONE = { inputs: ['in'], outputs: ['out'] };
/** Any other value asks for a BACnet object or a trend, which ours does not make. */
const OFF = { only: [0] };
const CURVE = {
  type: 'analogue.curve',
  certainty: 'inferred',
  inputs: ['X: in'],
  outputs: ['Y: out'],
  remark: 'Beyond its ends the curve is level. Y is rounded to the nearest, and may differ by 1.',
} satisfies Partial<MacroRow>;

function points(size: number): Pick<MacroRow, 'size' | 'adjust' | 'rising'> {
  const rows = Array.from({ length: size }, (_, index) => index + 1);
  const rules = rows.flatMap((row): [string, AdjustRule][] => [
    [`X${row}`, { to: `from${row}` }],
    [`Y${row}`, { to: `to${row}` }],
  ]);
  return {
    size,
    adjust: { HDLogKB: OFF, BACnet: OFF, ...Object.fromEntries(rules) },
    rising: rows.map((row) => `from${row}`),
  };
}

export const HVAC: MacroRow[] = [
  {
    macro: '_HEAMANB3',
    type: 'hvac.manual-switch',
    certainty: 'documented',
    ...ONE,
    adjust: { flw: { only: [0] } },
  },
  {
    macro: '_HEAMANI3',
    type: 'hvac.manual-value',
    certainty: 'documented',
    ...ONE,
    adjust: { flw: { only: [0] }, Rsm: { to: 'value' } },
  },
  {
    macro: '_HEALIMIT',
    type: 'hvac.limit',
    certainty: 'documented',
    ...ONE,
    adjust: { 'Rs 0': { to: 'min' }, 'Rs 1': { to: 'max' } },
    rising: ['min', 'max'],
  },
  {
    macro: '_HEASW2',
    type: 'selector.switch-integer',
    certainty: 'inferred',
    inputs: ['En: select', 'V0: in0', 'V1: in1'],
    outputs: ['V: out'],
    remark: 'It gives V1 while En is 1, and otherwise V0.',
  },
  {
    macro: '_HEASW11',
    type: 'hvac.value-if-off',
    certainty: 'inferred',
    inputs: ['En: enable', 'V1: in'],
    outputs: ['V: out'],
    adjust: { Rs: { to: 'value' } },
    remark: 'It gives V1 while En is 1, and otherwise its parameter.',
  },
  {
    macro: '_HEAEDIT',
    type: 'hvac.values',
    certainty: 'inferred',
    outputs: ['out#'],
    adjust: {
      'Rs 0': { to: 'value1' },
      'Rs 1': { to: 'value2' },
      'Rs 2': { to: 'value3' },
      'Rs 3': { to: 'value4' },
    },
    remark: 'Each output gives its parameter.',
  },
  {
    macro: '_HEATOG',
    type: 'hvac.switches',
    certainty: 'inferred',
    outputs: ['out#'],
    remark: 'Each output is 0 until it is turned on online.',
  },
  {
    macro: '_DDC_SPGENERAL21',
    type: 'hvac.switches',
    certainty: 'inferred',
    outputs: ['Val: out1'],
    adjust: { BACnet: OFF, Value: { to: 'state1' } },
    remark: 'The output gives its parameter.',
  },
  {
    macro: '_DDC_SPGENERAL22',
    type: 'hvac.values',
    certainty: 'inferred',
    outputs: ['Val: out1'],
    adjust: { BACnet: OFF, Value: { to: 'value1' } },
    remark: 'The output gives its parameter.',
  },
  { macro: '_DDC_SPLINEAR21', ...CURVE, ...points(2) },
  { macro: '_DDC_SPLINEAR22', ...CURVE, ...points(4) },
  {
    macro: '_DDC_ALGENERAL05',
    type: 'hvac.pass',
    certainty: 'inferred',
    inputs: ['Us: in'],
    outputs: ['e: out'],
    adjust: { Verwende: { to: 'used' } },
    remark: 'The input is passed on while the parameter is 1, and otherwise the output is 0.',
  },
  {
    macro: '_DDC_ANGENERAL26',
    type: 'hvac.hysteresis',
    certainty: 'inferred',
    inputs: ['A: in'],
    outputs: ['D: out'],
    adjust: { BACnet: OFF, GwOben: { to: 'on' }, GwUnten: { to: 'off' } },
    rising: ['off', 'on'],
    remark: 'It turns on at the upper value or above, and off at the lower one or below.',
  },
];
