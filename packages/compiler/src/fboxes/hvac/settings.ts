import { each, family } from '../built-in';
import { anyValue, bit, integer, onOff, repeated } from '../members';
import { loadIf } from '../pieces/basics';

const HELP = 'Set it in the adjust window or by its symbol. It outlasts a power cut.';

function tenths(id: string, label: string): ReturnType<typeof anyValue> {
  return { ...anyValue(id, label), decimals: 1 };
}

export const SETTINGS = family('hvac', 'HVAC signals', [
  {
    id: 'values',
    name: 'Adjustable value',
    caption: 'Value',
    summary: 'Gives a number that can be changed online.',
    help: `${HELP} The wire carries tenths.`,
    keywords: ['setpoint', 'edit', 'constant'],
    stretch: { min: 1, max: 8 },
    outputs: [repeated(integer('out'))],
    adjust: [repeated(tenths('value', 'Value #'))],
    code: ({ rows }) => each(rows, (row) => `COPY value${row}, out${row}`),
    example: {
      about: 'A setpoint of 21.0.',
      values: { value1: 210 },
      steps: [{ expect: { out1: 210 } }, { set: { value1: 225 }, expect: { out1: 225 } }],
    },
  },
  {
    id: 'switches',
    name: 'Adjustable bit',
    caption: 'On/Off',
    summary: 'Gives a bit that can be changed online.',
    help: HELP,
    keywords: ['switch', 'edit', 'option'],
    stretch: { min: 1, max: 8 },
    outputs: [repeated(bit('out'))],
    adjust: [repeated(onOff('state', 'State #'))],
    code: ({ rows }) => each(rows, (row) => `STH state${row}\nOUT out${row}`),
    example: {
      about: 'An option is turned on during commissioning.',
      steps: [{ expect: { out1: 0 } }, { set: { state1: 1 }, expect: { out1: 1 } }],
    },
  },
  {
    id: 'pass',
    name: 'Pass if used',
    caption: 'Use',
    summary: 'Passes a bit on while its parameter is on, and otherwise gives 0.',
    help: HELP,
    keywords: ['inhibit', 'mask'],
    inputs: [bit('in')],
    outputs: [bit('out')],
    adjust: [onOff('used', 'Pass it on', 1)],
    code: 'STH in\nANH used\nOUT out',
    example: {
      about: 'The fault of a part that is not fitted is left out.',
      steps: [
        { set: { in: 1 }, expect: { out: 1 } },
        { set: { used: 0 }, expect: { out: 0 } },
      ],
    },
  },
  {
    id: 'value-if-off',
    name: 'Value while disabled',
    caption: 'Switch',
    summary: 'Passes an integer on while it is enabled, and otherwise gives its parameter.',
    help: HELP,
    keywords: ['substitute', 'default'],
    inputs: [bit('enable', 'En'), integer('in', 'In')],
    outputs: [integer('out', 'Out')],
    adjust: [tenths('value', 'Value while disabled')],
    code: `COPY value, out\nSTH enable\n${loadIf('in', 'out')}`,
    example: {
      about: 'A room is held at 15.0 while it is not in use.',
      values: { value: 150 },
      steps: [
        { set: { in: 210 }, expect: { out: 150 } },
        { set: { enable: 1 }, expect: { out: 210 } },
      ],
    },
  },
]);
