import type { MacroRow } from './row';

const TWO = { inputs: ['in1', 'in2'], outputs: ['out'] };
const MANY = { inputs: ['in#'], outputs: ['out'] };
const LIMITED = { inputs: ['Min: min', 'In: in', 'Max: max'], outputs: ['out'] };
const HELD = 'A result that is too large is held at the limit, and sets no Error flag.';
const BY_ZERO = 'A division by 0 gives 0, and sets no Error flag.';

function comparison(macro: string, type: string, sign: string): MacroRow {
  return { macro, type, certainty: 'documented', inputs: TWO.inputs, outputs: [`${sign}: out`] };
}

export const NUMBERS: MacroRow[] = [
  { macro: '_IADD2', type: 'integer.add', certainty: 'documented', ...MANY, remark: HELD },
  {
    macro: '_ISUB',
    type: 'integer.subtract',
    certainty: 'inferred',
    ...TWO,
    remark: 'The lower input is taken from the upper one.',
  },
  { macro: '_IMUL', type: 'integer.multiply', certainty: 'documented', ...TWO, remark: HELD },
  {
    macro: '_IDIV',
    type: 'integer.divide',
    certainty: 'documented',
    inputs: ['A: dividend', 'B: divisor'],
    outputs: ['A/B: quotient', 'A%B: remainder'],
    remark: BY_ZERO,
  },
  {
    macro: '_IABS',
    type: 'integer.absolute',
    certainty: 'inferred',
    inputs: ['in'],
    outputs: ['out'],
    remark: 'It gives the input without its sign.',
  },
  { macro: '_IMIN2', type: 'integer.minimum', certainty: 'documented', ...MANY },
  {
    macro: '_IMAX2',
    type: 'integer.maximum',
    certainty: 'inferred',
    ...MANY,
    remark: 'It gives the greatest input.',
  },
  {
    macro: '_IAVERAGE',
    type: 'integer.average',
    certainty: 'inferred',
    ...MANY,
    remark: 'The mean is rounded to the nearest. PG5 may cut it off instead.',
  },
  {
    macro: '_ILIMIT',
    type: 'integer.limit',
    certainty: 'inferred',
    ...LIMITED,
    remark: 'In is held from Min to Max. Where they cross, Max wins.',
  },
  { macro: '_IAND', type: 'word.and', certainty: 'documented', ...TWO },
  comparison('_ICMPEQ', 'integer.equal', '='),
  comparison('_ICMPGT', 'integer.greater', '>'),
  comparison('_ICMPGE', 'integer.greater-or-equal', '>='),
  comparison('_ICMPST', 'integer.less', '<'),
  {
    ...comparison('_ICMPSE', 'integer.less-or-equal', '<='),
    certainty: 'inferred',
    remark: 'It is 1 while the upper input is at most the lower one.',
  },
  {
    macro: '_ICMPRAN',
    type: 'integer.in-range',
    certainty: 'inferred',
    ...LIMITED,
    remark: 'Min and Max themselves are within the range.',
  },
  {
    macro: '_IISZERO',
    type: 'integer.is-zero',
    certainty: 'documented',
    inputs: ['in'],
    outputs: ['out'],
  },
  { macro: '_FSUB', type: 'float.subtract', certainty: 'documented', ...TWO, remark: HELD },
  { macro: '_FMUL', type: 'float.multiply', certainty: 'documented', ...TWO, remark: HELD },
  { macro: '_FDIV', type: 'float.divide', certainty: 'documented', ...TWO, remark: BY_ZERO },
  comparison('_FCMPGT', 'float.greater', '>'),
  comparison('_FCMPST', 'float.less', '<'),
];
