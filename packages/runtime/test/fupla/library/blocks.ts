import { describe, expect, it } from 'vitest';
import { MS, read, runCycles, wait, write } from '../../harness';
import { block, page, startBlocks } from '../draw';
import { HIGHEST, LOWEST, rig, slowRig, typeOf } from './rig';

/** With the blocks of its example. */
const start = (id: string) => rig(id, typeOf(id).example);

describe('block calls', () => {
  it('run a PB once in each cycle in which they are enabled', () => {
    expect(start('block.call-pb').play('enable', '0110010', 'R0')).toBe('0122233');
  });

  it('leave the outputs of a PB that rests, and let its timers catch up', () => {
    const call = { type: 'block.call-pb', operands: { block: { text: 'Fan' } } };
    const wiring = ['I 1 > timer.in', '20 > timer.delay', 'timer.out > O 32'];
    const pcd = startBlocks([
      block([page({ call }, ['I 0 > call.enable'])]),
      block([page({ timer: 'timer.on-delay' }, wiring)], { type: 'PB', name: 'Fan' }),
    ]);
    runCycles(write(pcd, { I0: 1, I1: 1 }));
    expect(read(wait(write(pcd, { I0: 0 }), 3000 * MS), 'O32')).toEqual([0]);
    expect(read(runCycles(write(pcd, { I0: 1 })), 'O32')).toEqual([1]);
    expect(read(runCycles(write(pcd, { I0: 0, I1: 0 })), 'O32')).toEqual([1]);
  });

  it('select one of 16 PBs, or none', () => {
    const numbers = Array.from({ length: 16 }, (_, number) => number);
    const box = rig('block.select-pb', {
      size: 16,
      operands: Object.fromEntries(numbers.map((number) => [`block${number + 1}`, `PB ${number}`])),
      il: numbers.map((number) => `PB ${number}|INC R 0|LD R 1|${number}|EPB`),
    });
    const after = (select) => box.run({ select, R0: 0, R1: -1 }).read('R0 R1 error');
    for (const select of numbers) expect(after(select)).toEqual([1, select, 0]);
    for (const select of [LOWEST, -1, 16, HIGHEST]) expect(after(select)).toEqual([0, -1, 1]);
  });

  it('select one PB only, even if that changes the number', () => {
    const operands = { block1: { text: 'PB 0' }, block2: { text: 'PB 1' } };
    const drawn = page({ box: { type: 'block.select-pb', operands } }, [
      'R 0 > box.select',
      'box.error > O 32',
    ]);
    const pcd = startBlocks([block([drawn])], { il: 'PB 0|INC R 0|EPB|PB 1|INC R 0|EPB' });
    const cycles = [1, 2, 3].map(() => read(runCycles(pcd), 'R0 O32').join());
    expect(cycles).toEqual(['1,0', '2,0', '2,1']);
  });

  it('hand an FB its arguments in order, and only while enabled', () => {
    const box = rig('block.call-fb', {
      size: 4,
      operands: {
        block: 'FB 1',
        argument1: 'R 0',
        argument2: '16383',
        argument3: 'I 5',
        argument4: 'O 32',
      },
      il: ['FB 1|SUB =1|=2|=1|STH =3|OUT =4|EFB'],
    });
    expect(box.run({ enable: 0, I5: 1 }).read('R0 O32')).toEqual([0, 0]);
    expect(box.run({ enable: 1 }).run().read('R0 O32')).toEqual([-32_766, 1]);
    expect(box.run({ enable: 0, I5: 0 }).read('R0 O32')).toEqual([-32_766, 1]);
  });

  it('let a chart wait where it is while they are not enabled', () => {
    const box = start('block.call-sb').run({ enable: 1 });
    expect(box.set({ I0: 1, R0: 0 }).play('enable', '001', 'R0')).toBe('002');
    expect(box.set({ I0: 0, I1: 1 }).play('enable', '001', 'R0')).toBe('221');
  });

  it('put a chart to any step, once for each edge', () => {
    const { il } = typeOf('block.restart-sb').example;
    const box = rig('block.restart-sb', { operands: { block: 'Filling', step: '1' }, il });
    const stepRun = (restart) => box.run({ restart, R0: 0 }, 0.05).get('R0');
    expect([0, 1, 1, 0, 1].map(stepRun)).toEqual([1, 2, 0, 0, 2]);
  });
});

describe('the FBoxes for charts', () => {
  const timer = { operands: { timer: 'T 0' } };
  const counter = { operands: { counter: 'C 100' } };

  it('pass a transition for as long as the input is 1', () => {
    expect(rig('graftec.end').play('in', '0011010', 'R0')).toBe('0012233');
  });

  it.each([
    ['graftec.load-timer', 'time', 'T0', timer, 20_736_000],
    ['graftec.load-counter', 'count', 'C100', counter, HIGHEST],
  ])('%s keeps to its range, and loads only while enabled', (id, input, target, setup, most) => {
    const box = rig(id, setup);
    const load = (value) => box.run({ [input]: value }).get(target);
    expect([1, -1, most, LOWEST, HIGHEST, 0].map(load)).toEqual([1, 0, most, 0, most, 0]);
    expect(box.run({ enable: 0, [input]: 5 }).get(target)).toBe(0);
  });

  it.each([
    [10, [10, 100, 110, 207_360_000]],
    [1000, [1, 1, 2, 2_073_600]],
  ])('round a time up to whole ticks of %i ms', (timeBaseMs, ticks) => {
    const load = { type: 'graftec.load-timer', operands: { timer: { text: 'T 0' } } };
    const settings = { buildOptions: { timeBaseMs } };
    const pcd = startBlocks(
      [block([page({ load }, ['R 0 > load.time'])])],
      { settings },
      { cycleTime: MS },
    );
    const loaded = [1, 10, 11, 20_736_000].flatMap((R0) =>
      read(runCycles(write(pcd, { R0 })), 'T0'),
    );
    expect(loaded).toEqual(ticks);
  });

  it('tell when a timer has run down, and when a counter is at 0', () => {
    // The first cycle comes after a tenth of a second, and so the third after three.
    expect(slowRig('graftec.timer-ended', timer).set({ T0: 3 }).trace(6)).toBe('001111');
    const box = rig('graftec.counter-zero', counter);
    expect([0, 1, 2, HIGHEST, 0].map((C100) => box.run({ C100 }).get()).join('')).toBe('10001');
  });

  it('count at each run while enabled, and stop at the ends', () => {
    const up = rig('graftec.increment', counter);
    expect(up.play('enable', '011010', 'C100')).toBe('012233');
    expect(
      up
        .run({ enable: 1, C100: HIGHEST - 1 })
        .run()
        .get('C100'),
    ).toBe(HIGHEST);
    const down = rig('graftec.decrement', counter).set({ C100: 3 });
    expect(down.play('enable', '0110111', 'C100')).toBe('3211000');
    expect(down.run({ C100: HIGHEST }).get('C100')).toBe(HIGHEST - 1);
  });
});
