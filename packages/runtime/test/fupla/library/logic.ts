import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, runCycles, write } from '../../harness';
import { block, page, startBlocks } from '../draw';
import { HIGHEST, LOWEST, rig } from './rig';

/** Random bits and small numbers go to the inputs. The model gets them, their rises, and its outputs. */
function follows(id: string, model, size?: number) {
  const box = rig(id, { size });
  const { inputs, outputs } = box.shape;
  const values = inputs.map(({ type }) =>
    fc.integer(type === 'bit' ? { min: 0, max: 1 } : { min: -1, max: 4 }),
  );
  let before = inputs.map(() => 0);
  let wanted = outputs.map(() => 0);
  for (const now of fc.sample(fc.tuple(...values), { seed: 4, numRuns: 300 })) {
    box.run(Object.fromEntries(inputs.map(({ id }, at) => [id, now[at]])));
    const seen = now.map((value, at) => (inputs[at].edge ? value & ~before[at] : value));
    wanted = [model(seen, wanted)].flat().map(Number);
    const found = outputs.map(({ id }) => box.get(id));
    if (`${found}` !== `${wanted}`)
      expect.fail(`${now} after ${before} gives ${found}, not ${wanted}`);
    before = now;
  }
}

describe('against a plain model', () => {
  const pick = ([select, ...values]) => [values[select] ?? 0, !(select in values)];
  const first = ([in1, enable1, in2, enable2]) => (enable1 ? in1 : enable2 ? in2 : 0);
  const changeover = ([select, in0, in1]) => (select ? in1 : in0);

  it.each<[string, unknown, number?]>([
    ['binary.and', (bits) => bits.every(Boolean), 3],
    ['binary.or', (bits) => bits.some(Boolean), 3],
    ['binary.xor', ([a, b, c]) => a ^ b ^ c, 3],
    ['binary.move', (bits) => bits, 3],
    ['binary.not', ([bit]) => !bit],
    ['binary.high', () => 1],
    ['binary.low', () => 0],
    ['converter.bit-to-integer', ([bit]) => bit],
    ['binary.edge', ([rose]) => rose],
    ['flip-flop.toggle', ([rose], [q]) => q ^ rose],
    ['flip-flop.set-reset', ([set, reset], [q]) => (q || set) && !reset],
    ['flip-flop.reset-set', ([reset, set], [q]) => set || (q && !reset)],
    ['flip-flop.data', ([data, clock], [q]) => (clock ? data : q)],
    ['flip-flop.jk', ([j, k, clock], [q]) => (clock ? (q ? !k : j) : q)],
    [
      'flip-flop.shift',
      ([bit, clock, reset], [a, b, c]) => (reset ? [0, 0, 0] : clock ? [bit, a, b] : [a, b, c]),
      3,
    ],
    [
      'flip-flop.first-up',
      ([reset, a, b], was) => (reset ? [0, 0, 0] : was[0] ? was : [a | b, a, b & ~a]),
    ],
    ['selector.switch-bit', changeover],
    ['selector.switch-integer', changeover],
    ['selector.switch-float', changeover],
    ['selector.bit-by-number', pick, 3],
    ['selector.integer-by-number', pick, 3],
    ['selector.bit-by-priority', first],
    ['selector.integer-by-priority', first],
    ['selector.distribute', ([value, ...enables]) => enables.map((enable) => (enable ? value : 0))],
    ['selector.decode', ([select]) => [select < 0 || select > 1, select === 0, select === 1]],
    ['move.gate', ([enable, value]) => (enable ? value : 0)],
    ['move.store', ([store, value], [held]) => (store ? value : held)],
    ['move.hold', ([enable, value], [held]) => (enable ? value : held)],
    ['move.history', ([store, value], [a, b]) => (store ? [value, a] : [a, b])],
    [
      'counter.up',
      ([up, reset, max], [was]) => [reset ? 0 : was + up].flatMap((count) => [count, count >= max]),
    ],
    [
      'counter.down',
      ([down, load, start], [was]) =>
        [Math.max(0, load ? start : was - down)].flatMap((count) => [count, count === 0]),
    ],
    [
      'counter.up-down',
      ([up, down, reset, max], [was]) => {
        const count = reset
          ? 0
          : up > down
            ? was + Number(was < max)
            : Math.max(0, was + up - down);
        return [count, count === 0, count >= max];
      },
    ],
    [
      'counter.ring',
      ([up, reset, steps], [was]) => {
        const isOver = was + up >= Math.max(1, steps);
        return [reset || isOver ? 0 : was + up, isOver && up && !reset];
      },
    ],
  ])('%s', follows);
});

describe('a cold start', () => {
  it('clears a flip-flop, but keeps a count, a stored value and the peaks', () => {
    expect(rig('flip-flop.set-reset').run({ set: 1 }).coldStart().run({ set: 0 }).get()).toBe(0);
    expect(rig('counter.up').run({ up: 1 }).coldStart().run().get('count')).toBe(1);
    expect(rig('move.store').run({ store: 1, in: 7 }).coldStart().run({ in: 8 }).get()).toBe(7);
    const peaks = rig('move.peaks').run({ in: 5 }).coldStart().run({ in: 9 });
    expect(peaks.read('min max')).toEqual([5, 9]);
    expect(peaks.run({ reset: 1 }).read('min max')).toEqual([9, 9]);
  });

  it('is no change of an input, but is a first cycle', () => {
    expect(rig('binary.change').run().coldStart().play('in', '11001')).toBe('00101');
    expect(rig('integer.changed').run().coldStart().play('in', '55665')).toBe('00101');
    expect(rig('system.first-cycle').run().coldStart().trace(3)).toBe('100');
    expect(rig('system.count-xob').run().coldStart().run().get('count')).toBe(2);
  });
});

it.each([0, -1, 16_384, HIGHEST, LOWEST])('move.load gives %i only while enabled', (value) => {
  const box = rig('move.load', { operands: { value: `${value}` } }).set({ in: 7 });
  expect([1, 0, 1].map((enable) => box.run({ enable }).get())).toEqual([value, 7, value]);
});

describe('counters and queues', () => {
  it('stop at the highest integer', () => {
    const box = rig('counter.up');
    box.poke(box.own('count'), HIGHEST);
    expect(box.run({ up: 1 }).get('count')).toBe(HIGHEST);
  });

  it('keep their order round the ring, and lose only what does not fit', () => {
    const box = rig('move.queue');
    const model: number[] = [];
    let wasFull = false;
    fc.sample(fc.nat(99), { seed: 6, numRuns: 600 }).forEach((chance, value) => {
      const [put, take] = [chance < (value < 300 ? 80 : 30), chance > 55].map(Number);
      box.run({ put: 0, take: 0 }).run({ in: value, put, take });
      if (take) model.shift();
      if (put && model.length < 32) model.push(value);
      wasFull ||= model.length === 32;
      expect(box.read('out count full')).toEqual([
        model[0] ?? 0,
        model.length,
        Number(model.length === 32),
      ]);
    });
    expect(wasFull).toBe(true);
  });
});

describe('contacts and coils', () => {
  it.each([
    ['ladder.contact', '0001'],
    ['ladder.break-contact', '0010'],
  ])('%s passes its input on by a bit of any medium', (id, output) => {
    for (const bit of ['I 5', 'O 5', 'F 5', 'T 5', 'C 50']) {
      const box = rig(id, { operands: { bit } });
      const on = /[TC]/.test(bit) ? 256 : 1;
      const seen = [0, 1].flatMap((power) =>
        [0, on].map((value) => box.run({ in: power, [bit]: value }).get()),
      );
      expect(seen.join(''), bit).toBe(output);
    }
  });

  it.each([
    ['ladder.coil', '0101'],
    ['ladder.set-coil', '0111'],
    ['ladder.reset-coil', '0010'],
  ])('%s acts on a bit that was 0 or 1, and passes its input on', (id, output) => {
    for (const bit of ['O 32', 'F 5']) {
      const box = rig(id, { operands: { bit } });
      const seen = [0, 1].flatMap((was) =>
        [0, 1].map((power) =>
          box.run({ in: power, [bit]: was }).read(`${bit.replace(' ', '')} out`),
        ),
      );
      expect(seen.map(([state]) => state).join(''), bit).toBe(output);
      expect(seen.map(([, out]) => out).join(''), bit).toBe('0101');
    }
  });

  it.each([
    ['set', 'reset', 0],
    ['reset', 'set', 1],
  ])('give the bit to the later of %s and %s', (first, second, state) => {
    const coil = (kind) => ({ type: `ladder.${kind}-coil`, operands: { bit: { text: 'O 32' } } });
    const drawn = page({ b: coil(second), a: coil(first) }, ['I 0 > a.in', 'a.out > b.in']);
    const pcd = write(startBlocks([block([drawn])]), { I0: 1, O32: 1 - state });
    expect(read(runCycles(pcd), 'O32')).toEqual([state]);
  });

  it('leave a flag set through a power cut', () => {
    const box = rig('ladder.set-coil', { operands: { bit: 'F 5' } });
    expect(box.run({ in: 1 }).coldStart().run({ in: 0 }).get('F5')).toBe(1);
  });
});
