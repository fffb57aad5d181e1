import type { MacroRow } from './row';

const GATE = {
  certainty: 'documented',
  inputs: ['in#'],
  outputs: ['out'],
} satisfies Partial<MacroRow>;
const ONE_BIT = { inputs: ['in'], outputs: ['out'] };
const LATCH = { outputs: ['Q: out'], adjust: { opt: { to: 'start' } } };
const SET_FIRST = ['S: set', 'R: reset'];
const RESET_FIRST = ['R: reset', 'S: set'];

export const LOGIC: MacroRow[] = [
  { macro: '_BAND', type: 'binary.and', ...GATE },
  { macro: '_BOR', type: 'binary.or', ...GATE },
  { macro: '_BMOVE2', type: 'binary.move', ...GATE, outputs: ['out#'] },
  { macro: '_BHIGH', type: 'binary.high', certainty: 'documented', outputs: ['out'] },
  {
    macro: '_BLOW',
    type: 'binary.low',
    certainty: 'inferred',
    outputs: ['out'],
    remark: 'The output is always 0.',
  },
  {
    macro: '_BDYN2',
    type: 'binary.edge',
    certainty: 'documented',
    ...ONE_BIT,
    adjust: { opt: { only: [0] } },
  },
  {
    macro: '_BDYN2',
    type: 'binary.edge-at-start',
    certainty: 'documented',
    ...ONE_BIT,
    adjust: { opt: { to: 'start', as: { 1: 0, 2: 1 } } },
  },
  {
    macro: '_BMUX',
    type: 'selector.bit-by-priority',
    certainty: 'inferred',
    inputs: ['I: in#', 'E: enable#'],
    outputs: ['Out: out'],
    remark: 'The first input that is enabled wins, and with none the output is 0.',
  },
  {
    macro: '_BMUX2',
    type: 'selector.bit-by-number',
    certainty: 'documented',
    inputs: ['I: in#', 'Slc: select'],
    outputs: ['Out: out', 'Err: error'],
  },
  {
    macro: '_COILSET',
    type: 'ladder.set-coil',
    certainty: 'inferred',
    ...ONE_BIT,
    fields: ['bit'],
    remark: 'It sets its bit while the input is 1, and passes the input on.',
  },
  {
    macro: '_FLISRNDY2',
    type: 'flip-flop.set-first',
    certainty: 'documented',
    inputs: SET_FIRST,
    ...LATCH,
  },
  {
    macro: '_FLIRSNDY2',
    type: 'flip-flop.reset-first',
    certainty: 'inferred',
    inputs: RESET_FIRST,
    ...LATCH,
    remark: 'S and R act as levels, and R wins.',
  },
  {
    macro: '_FLISR2',
    type: 'flip-flop.set-first-edges',
    certainty: 'inferred',
    inputs: SET_FIRST,
    ...LATCH,
    remark: 'S and R act as they rise, and S wins.',
  },
  {
    macro: '_FLIRS2',
    type: 'flip-flop.reset-first-edges',
    certainty: 'inferred',
    inputs: RESET_FIRST,
    ...LATCH,
    remark: 'S and R act as they rise, and R wins.',
  },
  {
    macro: '_FLITOG2',
    type: 'flip-flop.toggle-at-start',
    certainty: 'documented',
    ...LATCH,
    ...ONE_BIT,
  },
];
