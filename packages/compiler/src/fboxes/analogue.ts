import type { AdjustParameter } from '@pcd/model/fupla';
import { family } from './built-in';
import {
  bit,
  choice,
  constant,
  ENABLE,
  integer,
  kept,
  level,
  measured,
  parameter,
  registers,
  repeated,
} from './members';
import { between, holds, limit, loadIf, type Value } from './pieces/basics';
import { interpolate, LARGEST_VALUE, type Point, polyline, SEGMENT } from './pieces/scaling';

const NO_DRIVER =
  'It does not drive a module or switch its channels: the raw value is in a register that media mapping or a driver serves.';
const FAULT = bit('fault', 'Err', 'The sensor is broken or shorted');
const BITS = constant(parameter('bits', 'Bits', 12, [1, 31]));

function raw(id: string, label: string, initial: number): AdjustParameter {
  return parameter(id, label, initial, [-LARGEST_VALUE, LARGEST_VALUE]);
}

const SPAN = [
  raw('rawLow', 'Raw value, low', 0),
  raw('rawHigh', 'Raw value, high', 4095),
  level('low', 'Value, low', 0),
  level('high', 'Value, high', 1000),
];

const ON_FAULT = [
  choice('onFault', 'On a fault', ['Substitute', 'Last good value']),
  level('substitute', 'Substitute', 0),
];
const FAULT_HELP =
  'On a fault the output is the substitute, or the last good value if that is chosen and there has been one since the cold start.';

/** Runs the code only for a raw value within the limits. */
function supervised(lowest: Value, highest: Value, code: string): string {
  return `
    ${between(lowest, 'raw', highest)}
    SET wasGood
    ACC C
    OUT fault
    JR H faulty
    ${code}
    JR done
    faulty: ${holds('onFault', '=', 0)}
    ORL wasGood
    ${loadIf('substitute', 'out')}
    done:`;
}

/** The resistance at a temperature, as a share of that at 0 °C. */
const SENSORS: Record<string, (t: number) => number> = {
  Pt1000: (t) =>
    1 + 3.9083e-3 * t - 5.775e-7 * t ** 2 - (t < 0 ? 4.183e-12 * (t - 100) * t ** 3 : 0),
  Ni1000: (t) => 1 + 5.485e-3 * t + 6.65e-6 * t ** 2 + 2.805e-11 * t ** 4 - 2e-17 * t ** 6,
  'Ni1000 TK5000': (t) => 1 + 4.427e-3 * t + 5.172e-6 * t ** 2 + 5.585e-9 * t ** 3,
};

/** From -50 to 200 °C in steps of 10 K, in tenths of an ohm and of a degree. */
function characteristic(sensor: number): Point[] {
  const ratio = Object.values(SENSORS)[sensor] ?? Number;
  return Array.from({ length: 26 }, (_, step) => step * 10 - 50).map((celsius) => [
    Math.round(ratio(celsius) * 10_000),
    celsius * 10,
  ]);
}

export const ANALOGUE = family('analogue', 'Analogue', [
  {
    id: 'input',
    name: 'Analogue input',
    caption: 'Analogue in',
    summary: 'Scales a raw reading, and marks a faulty sensor.',
    help: `The output stays between the low and the high value. A reading beyond the fault limits is a fault. ${FAULT_HELP} ${NO_DRIVER}`,
    keywords: ['4-20 mA', '0-10 V', 'wire break', 'sensor'],
    inputs: [measured('raw', 'Raw')],
    outputs: [kept(integer('out', 'Out')), FAULT],
    adjust: [
      ...SPAN,
      raw('faultBelow', 'Fault below raw value', 0),
      raw('faultAbove', 'Fault above raw value', 4095),
      ...ON_FAULT,
    ],
    variables: [kept(bit('wasGood'))],
    lamp: 'fault',
    code: supervised(
      'faultBelow',
      'faultAbove',
      interpolate('raw', ['rawLow', 'low'], ['rawHigh', 'high'], 'out'),
    ),
    example: {
      about:
        '4 to 20 mA are 0 to 10.0 bar, on a module that reads 4095 at 20 mA. Then the wire breaks.',
      values: { rawLow: 819, high: 100, faultBelow: 700 },
      steps: [
        { set: { raw: 2457 }, expect: { out: 50, fault: 0 } },
        { set: { raw: 0 }, expect: { out: 0, fault: 1 } },
      ],
    },
  },
  {
    id: 'temperature',
    name: 'Temperature sensor',
    caption: 'Temperature',
    summary: 'Turns the resistance of a platinum or nickel sensor into a temperature.',
    help: `It follows the sensor's curve to within 0.1 K, from -50 to 200 °C. Beyond that the sensor is faulty. ${FAULT_HELP} A Pt100 in hundredths of an ohm reads as a Pt1000. ${NO_DRIVER}`,
    keywords: ['pt1000', 'ni1000', 'pt100', 'rtd'],
    inputs: [measured('raw', 'Ohm', 'In tenths of an ohm')],
    outputs: [kept(integer('out', '°C', 'In tenths')), FAULT],
    adjust: [
      constant(choice('sensor', 'Sensor', Object.keys(SENSORS))),
      parameter('offset', 'Correction', 0, [-100, 100], { decimals: 1, unit: 'K' }),
      ...ON_FAULT,
    ],
    variables: [kept(bit('wasGood')), ...registers(...SEGMENT)],
    lamp: 'fault',
    code: ({ constants: { sensor = 0 } }) => {
      const points = characteristic(sensor);
      const code = `${polyline('raw', points, 'out')}\nADD out, offset, out`;
      return supervised(points[0]?.[0] ?? 0, points.at(-1)?.[0] ?? 0, code);
    },
    example: {
      about: 'A Pt1000 has 1083.7 ohms, and is then shorted.',
      steps: [
        { set: { raw: 10837 }, expect: { out: 215, fault: 0 } },
        { set: { raw: 3 }, expect: { out: 0, fault: 1 } },
      ],
    },
  },
  {
    id: 'output',
    name: 'Analogue output',
    caption: 'Analogue out',
    summary: 'Scales a value to the raw range of an output.',
    help: `The raw value stays between its low and high end. Swap those for an actuator that works the other way round. ${NO_DRIVER}`,
    keywords: ['0-10 V', '2-10 V', 'actuator'],
    inputs: [ENABLE, measured('in', 'In')],
    outputs: [integer('raw', 'Raw')],
    adjust: [...SPAN, raw('rawOff', 'Raw value while not enabled', 0)],
    code: `
      ${interpolate('in', ['low', 'rawLow'], ['high', 'rawHigh'], 'raw')}
      STL enable
      ${loadIf('rawOff', 'raw')}`,
    example: {
      about: 'A valve takes 2 to 10 V, from a module that gives 10 V at 4095.',
      values: { rawLow: 819 },
      steps: [
        { set: { enable: 1, in: 500 }, expect: { raw: 2457 } },
        { set: { enable: 0 }, expect: { raw: 0 } },
      ],
    },
  },
  {
    id: 'read-bits',
    name: 'Raw value from inputs',
    caption: 'Raw in',
    summary: 'Reads a run of inputs or flags as a binary number.',
    help: "The lowest address is worth 1. It suits a converter or encoder with a wire for each bit, and knows nothing of the multiplexing of the maker's modules.",
    outputs: [integer('raw', 'Raw')],
    operands: [{ id: 'first', label: 'First', accepts: ['I', 'O', 'F'] }],
    adjust: [BITS],
    code: 'BITI bits, first, raw',
    example: {
      about: 'A converter of 12 bits is wired from I 16.',
      operands: { first: 'I 16' },
      steps: [{ set: { 'I 16': 1, 'I 27': 1 }, expect: { raw: 2049 } }],
    },
  },
  {
    id: 'write-bits',
    name: 'Raw value to outputs',
    caption: 'Raw out',
    summary: 'Writes a binary number to a run of outputs or flags.',
    help: "The lowest address is worth 1, a negative number turns all off, and one that is too large turns all on. It knows nothing of the multiplexing of the maker's modules.",
    inputs: [integer('raw', 'Raw')],
    operands: [{ id: 'first', label: 'First', accepts: ['O', 'F'] }],
    adjust: [BITS],
    code: ({ constants: { bits = 1 } }) => `
      COPY raw, tmp2
      ${limit('tmp2', 0, 2 ** bits - 1)}
      BITO bits, tmp2, first`,
    example: {
      about: 'A converter of 12 bits is wired from O 32.',
      operands: { first: 'O 32' },
      steps: [{ set: { raw: 2049 }, expect: { 'O 32': 1, 'O 33': 0, 'O 43': 1 } }],
    },
  },
  {
    id: 'scale',
    name: 'Scale',
    summary: 'Maps a value along the straight line between two points, which are inputs.',
    help: 'Beyond the points it stays level. If X1 equals X2, it steps from Y1 to Y2 there.',
    keywords: ['linear', 'interpolate', 'summer compensation'],
    inputs: [
      measured('in', 'In'),
      ...['x1', 'y1', 'x2', 'y2'].map((id) => measured(id, id.toUpperCase())),
    ],
    outputs: [integer('out', 'Out')],
    code: interpolate('in', ['x1', 'y1'], ['x2', 'y2'], 'out'),
    example: {
      about: 'A room setpoint rises from 22.0 to 26.0 °C as it gets from 24.0 to 32.0 °C outdoors.',
      steps: [
        { set: { in: 280, x1: 240, y1: 220, x2: 320, y2: 260 }, expect: { out: 240 } },
        { set: { in: 100 }, expect: { out: 220 } },
      ],
    },
  },
  {
    id: 'curve',
    name: 'Curve',
    summary: 'Maps a value along straight lines through several points.',
    help: 'Stretch it for more points, and give them in rising order of X. Beyond the first and the last it stays level.',
    keywords: ['characteristic', 'linearise', 'table', 'ntc'],
    stretch: { min: 2, max: 20 },
    inputs: [measured('in', 'In')],
    outputs: [integer('out', 'Out')],
    adjust: [repeated(level('from', 'X#', 0)), repeated(level('to', 'Y#', 0))],
    newRow: (above) => ({ from: above('from'), to: above('to') }),
    variables: registers(...SEGMENT),
    code: ({ rows }) =>
      polyline(
        'in',
        rows.map((row) => [`from${row}`, `to${row}`]),
        'out',
      ),
    example: {
      about: 'A valve gives most of its flow in the first half of its travel.',
      size: 3,
      values: { from2: 500, to2: 200, from3: 1000, to3: 1000 },
      steps: [
        { set: { in: 250 }, expect: { out: 100 } },
        { set: { in: 750 }, expect: { out: 600 } },
      ],
    },
  },
]);
