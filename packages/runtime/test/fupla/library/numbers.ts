import { encodeIeee } from '@pcd/compiler/image';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HIGHEST, LOWEST, rig } from './rig';

const EDGES = [
  LOWEST,
  LOWEST + 1,
  -65_536,
  -46_341,
  -3,
  -2,
  -1,
  0,
  1,
  2,
  3,
  46_340,
  46_341,
  32_768,
  HIGHEST - 1,
  HIGHEST,
];
const PAIRS = [
  ...EDGES.flatMap((a) => EDGES.map((b) => [a, b])),
  ...fc.sample(fc.tuple(fc.integer(), fc.integer({ min: -70_000, max: 70_000 })), {
    seed: 1,
    numRuns: 200,
  }),
];

const clamp = (value, low, high) => Math.min(Math.max(value, low), high) + 0;
const fit = (value) => clamp(value, LOWEST, HIGHEST);
const round = (value) => Math.sign(value) * Math.round(Math.abs(value)) + 0;

/** Feeds each case to the inputs from the top, and compares the outputs from the top. */
function agrees(id: string, cases: number[][], model, setup?) {
  const box = rig(id, setup);
  const { inputs, outputs } = box.shape;
  for (const values of cases) {
    box.run(
      Object.fromEntries(values.slice(0, inputs.length).map((value, at) => [inputs[at].id, value])),
    );
    const wanted = [model(...values)].flat().map(Number);
    const found = wanted.map((_, at) => box.get(outputs[at].id));
    if (`${found}` !== `${wanted}`) expect.fail(`${id} of ${values} is ${found}, not ${wanted}`);
  }
}

describe('integers', () => {
  it.each(
    Object.entries({
      'integer.move': (a) => a,
      'integer.add': (a, b) => fit(a + b),
      'integer.subtract': (a, b) => fit(a - b),
      'integer.multiply': (a, b) => fit(a * b),
      'integer.divide': (a, b) => (b ? [fit(Math.trunc(a / b)), a % b, 0] : [0, 0, 1]),
      'integer.negate': (a) => fit(-a),
      'integer.absolute': (a) => fit(Math.abs(a)),
      'integer.square-root': (a) => Math.floor(Math.sqrt(Math.max(0, a))),
      'integer.minimum': Math.min,
      'integer.maximum': Math.max,
      'integer.average': (a, b) => round((a + b) / 2),
      'integer.equal': (a, b) => a === b,
      'integer.not-equal': (a, b) => a !== b,
      'integer.greater': (a, b) => a > b,
      'integer.greater-or-equal': (a, b) => a >= b,
      'integer.less': (a, b) => a < b,
      'integer.less-or-equal': (a, b) => a <= b,
      'integer.is-zero': (a) => a === 0,
      'word.and': (a, b) => a & b,
      'word.or': (a, b) => a | b,
      'word.xor': (a, b) => a ^ b,
      'word.not': (a) => ~a,
      'word.shift-left': (a, b) => (b >= 32 ? 0 : a << Math.max(0, b)),
      'word.shift-right': (a, b) => (b >= 32 ? 0 : (a >>> Math.max(0, b)) | 0),
      'converter.integer-to-bit': (a) => a !== 0,
      'converter.signed-word': (a) => (a << 16) >> 16,
      'move.split-bytes': (a) => [0, 8, 16, 24].map((bits) => (a >> bits) & 255),
      'move.split-halves': (a) => [a & 0xffff, a >>> 16],
      'move.join-halves': (a, b) => (a & 0xffff) | (b << 16),
    }),
  )('%s agrees with plain arithmetic, up to the ends of a register', (id, model) => {
    agrees(id, [...PAIRS, [-5, 31], [5, 17]], model);
  });

  const triples = fc.sample(fc.array(fc.constantFrom(...EDGES), { minLength: 4, maxLength: 4 }), {
    seed: 2,
    numRuns: 400,
  });
  it.each<[string, unknown, number?]>([
    ['integer.median', (a, b, c) => [a, b, c].sort((x, y) => x - y)[1]],
    ['integer.limit', (min, value, max) => clamp(value, min, max)],
    ['integer.in-range', (min, value, max) => min <= value && value <= max],
    ['integer.average', (a, b, c, d) => round((a + b + c + d) / 4), 4],
    ['integer.add', (a, b, c) => fit(fit(a + b) + c), 3],
    [
      'move.join-bytes',
      (...bytes) => bytes.reduceRight((word, byte) => (word << 8) | (byte & 255), 0),
    ],
  ])('%s does so with more inputs', (id, model, size) => agrees(id, triples, model, { size }));
});

describe('floats', () => {
  const SIZES = [0, 2 ** -40, 0.25, 1, 1.5, 1000, 2 ** 40, 2 ** 62];
  const FLOATS = SIZES.flatMap((size) => (size ? [size, -size] : [0]));

  it.each(
    Object.entries({
      add: (a, b) => a + b,
      subtract: (a, b) => a - b,
      multiply: (a, b) => a * b,
      divide: (a, b) => (b ? a / b : 0),
      minimum: Math.min,
      maximum: Math.max,
      greater: (a, b) => Number(a > b),
      less: (a, b) => Number(a < b),
      near: (a, b) => Number(a === b),
    }),
  )('float.%s agrees with plain arithmetic, and saturates', (id, model) => {
    const box = rig(`float.${id}`);
    for (const [in1, in2] of FLOATS.flatMap((a) => FLOATS.map((b) => [a, b]))) {
      const wanted = clamp(model(in1, in2), -9.2e18, 9.2e18);
      const miss = Math.abs(box.run({ in1, in2 }).get() - wanted);
      expect(miss, `${in1}, ${in2}`).toBeLessThanOrEqual(Math.abs(wanted) * 3e-7 + 1e-19);
    }
  });

  it('are moved, made positive and limited exactly', () => {
    const float = fc.constantFrom(...FLOATS);
    const triples = fc.sample(fc.tuple(float, float, float), { seed: 7, numRuns: 300 });
    agrees('float.move', triples, (...values) => values, { size: 3 });
    agrees('float.absolute', triples, Math.abs);
    agrees('float.limit', triples, (min, value, max) => clamp(value, min, max));
  });

  it.each([
    [
      'float.sine',
      [0, 0],
      [Math.PI / 2, 1],
      [-Math.PI / 6, -0.5],
      [Math.PI, 0],
      [7.5 * Math.PI, -1],
    ],
    [
      'float.cosine',
      [0, 1],
      [Math.PI / 2, 0],
      [-Math.PI / 3, 0.5],
      [Math.PI, -1],
      [8 * Math.PI, 1],
    ],
    ['float.arc-tangent', [0, 0], [-1, -Math.PI / 4], [9e18, Math.PI / 2], [-9e18, -Math.PI / 2]],
  ])('%s works in radians, with either sign', (id, ...cases) => {
    const box = rig(id);
    for (const [value, wanted] of cases)
      expect(box.run({ in: value }).get()).toBeCloseTo(wanted, 5);
  });

  it.each([-9, -1, 0, 1, 9])('come from an integer times ten to the %i', (power) => {
    const box = rig('converter.integer-to-float', { values: { power } });
    for (const value of [...EDGES, 16_777_215, -16_777_216]) {
      const wanted = value * 10 ** power;
      const isExact = power === 0 && Math.abs(value) <= 16_777_216;
      const miss = Math.abs(box.run({ in: value }).get() - wanted);
      expect(miss, `${value}`).toBeLessThanOrEqual(isExact ? 0 : Math.abs(wanted) * 2e-7);
    }
  });

  it('gives 0 and an error where a function has no value', () => {
    expect(rig('float.logarithm').run({ in: 0 }).read('out error')).toEqual([0, 1]);
    expect(rig('float.exponential').run({ in: 44 }).read('out error')).toEqual([0, 1]);
    expect(rig('float.square-root').run({ in: 0 }).read('out error')).toEqual([0, 0]);
  });

  it('becomes an integer toward 0 or to the nearest, and is held at the ends', () => {
    const cases = [0, 0.49, 0.5, -0.5, 2.5, -2.75, 8_388_609, 2 ** 30].map((value) => [value]);
    agrees('converter.float-to-integer', cases, (value) => [Math.trunc(value), 0]);
    agrees('converter.float-to-integer', cases, (value) => [round(value), 0], {
      values: { rounding: 1 },
    });
    for (const power of [-9, 0, 1, 9]) {
      for (const rounding of [0, 1]) {
        const box = rig('converter.float-to-integer', { values: { power, rounding } });
        expect(box.run({ in: -9e18 }).get('error')).toBe(1);
        expect(Math.abs(box.get() + 2_147_483_000)).toBeLessThan(400);
      }
    }
  });

  it('goes to and from IEEE bit for bit', () => {
    const values = [...FLOATS, Math.fround(0.1), Math.fround(-273.15)];
    agrees(
      'converter.float-to-ieee',
      values.map((value) => [value]),
      (value) => encodeIeee(value) | 0,
    );
    const box = rig('converter.ieee-to-float');
    const convert = (value) => box.run({ in: encodeIeee(value) | 0 }).read('out error');
    for (const value of values) expect(convert(value)).toEqual([value, 0]);
    expect([NaN, Infinity, 2 ** 63, 1e-30].map(convert)).toEqual([
      [0, 1],
      [0, 1],
      [0, 1],
      [0, 0],
    ]);
  });
});

describe('converters', () => {
  it('reads and writes BCD, and refuses what is none', () => {
    const numbers = [0, 9, 10, 1234, 87_654_321, 99_999_999];
    const bcd = (value) => parseInt(String(value), 16) | 0;
    const cases = [...numbers, -1, 100_000_000].map((value) => [value]);
    agrees('converter.integer-to-bcd', cases, (value) =>
      numbers.includes(value) ? [bcd(value), 0] : [0, 1],
    );
    const words = [...numbers.map((value) => [bcd(value), value, 0]), [0x1a, 0, 1], [-1, 0, 1]];
    agrees('converter.bcd-to-integer', words, (_, ...wanted) => wanted);
  });

  it('turns times into seconds and back, across midnight', () => {
    const cases = [
      [0, 0, 0],
      [86_399, 235_959, 0],
      [86_400, 0, 1],
      [-1, 235_959, -1],
      [-86_400, 0, -1],
    ];
    agrees('converter.seconds-to-time', cases, (_, ...wanted) => wanted);
    agrees(
      'converter.time-to-seconds',
      [
        [235_959, 86_399],
        [480_000, 172_800],
        [-1, 0],
      ],
      (_, wanted) => wanted,
    );
  });

  it('packs, unpacks and counts all 32 bits', () => {
    const bitsOf = (word) => Array.from({ length: 32 }, (_, at) => (word >> at) & 1);
    const words = EDGES.map(bitsOf);
    const size = { size: 32 };
    agrees(
      'converter.integer-to-bits',
      EDGES.map((word) => [word]),
      bitsOf,
      size,
    );
    agrees(
      'converter.bits-to-integer',
      words,
      (...bits) => bits.reduceRight((word, bit) => (word << 1) | bit),
      size,
    );
    agrees('converter.count-bits', words, (...bits) => bits.filter(Boolean).length, size);
    agrees('selector.encode', words, (...bits) => bits.indexOf(1) + 1, size);
  });
});

describe('analogue values', () => {
  it('are scaled exactly, in either direction and over the whole range', () => {
    const value = fc.oneof(
      fc.integer({ min: -500_000, max: 500_000 }),
      fc.constantFrom(-500_000, 0, 1, 500_000),
    );
    const cases = fc.sample(fc.tuple(value, value, value, value, value), {
      seed: 3,
      numRuns: 1000,
    });
    agrees('analogue.scale', cases, (x, x1, y1, x2, y2) => {
      if (x1 === x2) return x < x1 ? y1 : y2;
      const part = clamp(x, Math.min(x1, x2), Math.max(x1, x2)) - x1;
      return y1 + round((part * (y2 - y1)) / (x2 - x1));
    });
  });

  it.each([
    { from: [10, 20], to: [7, -3], at: [LOWEST, 9, 11, 21, HIGHEST], out: [7, 7, 6, -3, -3] },
    {
      from: [-500_000, -100, 0, 300, 400],
      to: [40, 40, -60, 0, 500_000],
      at: [LOWEST, -99, -25, 2, 3, 301, 401],
      out: [40, 39, -35, -60, -59, 5000, 500_000],
    },
  ])('follow a curve through $from, and stay level beyond its ends', ({ from, to, at, out }) => {
    const box = rig('analogue.curve', { size: from.length });
    from.forEach((x, row) => box.set({ [`from${row + 1}`]: x, [`to${row + 1}`]: to[row] }));
    expect([...from, ...at].map((x) => box.run({ in: x }).get())).toEqual([...to, ...out]);
  });

  it.each([
    ['I', 1],
    ['O', 12],
    ['F', 31],
  ])('are read from a run of %s that is %i long, the lowest bit first', (medium, bits) => {
    const box = rig('analogue.read-bits', {
      operands: { first: `${medium} 16` },
      values: { bits },
    });
    for (const word of EDGES) {
      for (let at = 0; at < 32; at++) box.poke({ medium, number: 16 + at }, (word >> at) & 1);
      expect(box.run().get('raw')).toBe(word & (2 ** bits - 1));
    }
  });

  it('keep the last good value on a fault, but give the substitute if there has been none', () => {
    const box = rig('analogue.input', { values: { faultBelow: 100, onFault: 1, substitute: 77 } });
    const outputs = [99, 4095, 4096, 100].map((raw) => box.run({ raw }).read('out fault').join());
    expect(outputs).toEqual(['77,1', '1000,0', '1000,1', '24,0']);
    expect(box.coldStart().run({ raw: 0 }).get()).toBe(77);
  });

  it.each([
    ['Pt1000', 0, { 8031: -500, 9020: -250, 10_000: 0, 11_361: 350, 13_851: 1000, 17_586: 2000 }],
    ['Ni1000', 1, { 7913: -400, 10_000: 0, 11_413: 250, 12_911: 500, 16_178: 1000 }],
    ['Ni1000 TK5000', 2, { 9135: -200, 10_000: 0, 11_140: 250, 15_000: 1000 }],
  ])('follow the table of a %s to 0.1 K', (_, sensor, table) => {
    const box = rig('analogue.temperature', { values: { sensor } });
    for (const [raw, tenths] of Object.entries(table)) {
      expect(Math.abs(box.run({ raw: Number(raw) }).get() - tenths), raw).toBeLessThanOrEqual(1);
    }
    expect(box.run({ raw: HIGHEST }).get('fault')).toBe(1);
  });

  it('go out reversed, and within the bits that there are', () => {
    agrees(
      'analogue.output',
      [
        [1, -5, 4095],
        [1, 250, 3071],
        [1, 2000, 0],
      ],
      (_, __, raw) => raw,
      { values: { rawLow: 4095, rawHigh: 0 } },
    );
    const box = rig('analogue.write-bits', { operands: { first: 'O 32' }, values: { bits: 2 } });
    expect([4, -1].map((raw) => box.run({ raw }).read('O32 O33 O34').join(''))).toEqual([
      '110',
      '000',
    ]);
  });

  it('give a dew point within 0.1 K of the formula', () => {
    const box = rig('hvac.dew-point');
    for (const [t, rh] of [
      [-45, 1],
      [-10, 80],
      [0, 100],
      [20, 50],
      [60, 100],
    ]) {
      const g = (17.62 * t) / (243.12 + t) + Math.log(rh / 100);
      box.run({ temperature: t * 10, humidity: rh * 10 });
      expect(Math.abs(box.get() - (2431.2 * g) / (17.62 - g))).toBeLessThan(0.6);
    }
  });
});
