import { FBOXES, shapeOf } from '@pcd/compiler/fupla';
import { describe, expect, it } from 'vitest';
import { errors, MS, read, runCycles, wait, write } from '../../harness';
import { block, page, startBlocks } from '../draw';
import { HIGHEST, Rig, rig, slowRig } from './rig';

// Each digit is a tenth of a second.
const INPUT = '0110011111100000101000000';

describe('timers', () => {
  it.each([
    ['on-delay', { delay: 3 }, '0000000011100000000000000'],
    ['off-delay', { delay: 3 }, '0111111111111100111111000'],
    ['on-off-delay', { onDelay: 3, offDelay: 2 }, '0000000011111000000000000'],
    ['pulse', { length: 3 }, '0110011100000000101000000'],
    ['exclusive-pulse', { length: 3 }, '0111011100000000111000000'],
    ['retriggered-pulse', { length: 3 }, '0111011100000000111110000'],
    ['minimum-times', { onTime: 8, offTime: 2 }, '0011111111100000111111110'],
  ])('%s is exact to the tenth', (id, times, output) => {
    expect(slowRig(`timer.${id}`).set(times).play('in', INPUT)).toBe(output);
  });

  it.each([0, -1])('take a time of %i for none', (time) => {
    const play = (id, pins) =>
      slowRig(`timer.${id}`)
        .set(Object.fromEntries(pins.map((pin) => [pin, time])))
        .play('in', INPUT);
    expect(play('on-delay', ['delay'])).toBe(INPUT);
    expect(play('off-delay', ['delay'])).toBe(INPUT);
    expect(play('on-off-delay', ['onDelay', 'offDelay'])).toBe(INPUT);
    expect(play('minimum-times', ['onTime', 'offTime'])).toBe(INPUT);
    expect(play('exclusive-pulse', ['length'])).not.toContain('1');
  });

  it.each([
    ['timer.on-delay', { in: 1, delay: 5 }, 'out', {}],
    ['timer.on-off-delay', { in: 1, onDelay: 5 }, 'out', {}],
    ['timer.minimum-times', { in: 1, offTime: 5 }, 'out', {}],
    ['timer.start-delay', {}, 'out', { delay: 5 }],
    ['timer.life-sign', { timeout: 5 }, 'lost', {}],
    ['timer.long-press', { in: 1, time: 5 }, 'long', {}],
    ['graftec.wait', { time: 5 }, 'out', {}],
    ['blinker.sample', { time: 5 }, 'out', {}],
    ['flip-flop.interlock', { in1: 1, pause: 5 }, 'out1', {}],
    ['hvac.init', {}, 'ready1', { delay: 5 }],
    ['hvac.alarm', { in: 1 }, 'alarm', { delay: 5, latch: 0 }],
    ['hvac.stages', { demand: 400 }, 'out1', { upDelay: 5 }],
  ])(
    '%s counts from its first call, however late, also after a cold start',
    (id, inputs, output, values) => {
      const box = slowRig(id, { values }).set(inputs);
      expect(box.skip(60).trace(6, output)).toBe('000001');
      expect(box.coldStart().trace(6, output)).toBe('000001');
    },
  );

  it('catch up after a gap between calls, and take the greatest time', () => {
    expect(slowRig('timer.on-delay').run({ in: 1, delay: 100 }).skip(10).run().get()).toBe(1);
    expect(slowRig('timer.on-delay').run({ in: 1, delay: HIGHEST }, 60).get()).toBe(0);
  });

  it('give no pulse when the power returns with the input on', () => {
    const box = slowRig('timer.exclusive-pulse').run({ in: 1, length: 50 });
    expect(box.coldStart().trace(3)).toBe('000');
  });

  it('stop at once where that is asked, and then rest', () => {
    const box = slowRig('timer.minimum-times').run({ in: 1, onTime: 100, offTime: 3 }, 1);
    expect(box.play('stop', '010000')).toBe('100011');
  });

  it('pause between the outputs of an interlock', () => {
    const box = slowRig('flip-flop.interlock').run({ in1: 1, pause: 2 }, 1);
    expect(box.run({ in2: 1 }).read('out1 out2')).toEqual([1, 0]);
    expect(box.play('in1', '0000', 'out2')).toBe('0011');
  });

  it('build and run by the five hundred, of every kind that counts time', () => {
    const constants = {};
    const timing = FBOXES.filter(({ code }) =>
      /\belapsed\b/.test(code({ rows: [1, 2], constants })),
    );
    expect(timing.length).toBeGreaterThan(30);
    const pages = Array.from({ length: 600 }, (_, index) => {
      const id = `box${index}`;
      const type =
        index % 6
          ? timing[Math.floor((index * 5) / 6) % timing.length]
          : timing.find(({ id }) => id === 'timer.on-delay');
      const { inputs, outputs } = shapeOf(type);
      const wiring = inputs.map(
        (pin) => `${pin.type === 'bit' ? 'I 0' : 5 + index} > ${id}.${pin.id}`,
      );
      if (index % 6 === 0) wiring.push(`${id}.${outputs[0].id} > F ${index / 6}`);
      return page({ [id]: type.id }, wiring);
    });
    const pcd = write(startBlocks([block(pages)], {}, { cycleTime: 100 * MS }), { I0: 1 });
    const flags = Array.from({ length: 100 }, (_, index) => `F${index}`).join(' ');
    expect(read(wait(pcd, 30_000 * MS), flags).join('')).toBe('1'.repeat(50) + '0'.repeat(50));
    expect(read(wait(pcd, 30_000 * MS), flags).join('')).toBe('1'.repeat(100));
    expect(errors(pcd)).toEqual([]);
  }, 120_000);
});

describe('blinkers', () => {
  it.each([
    ['blink', { time: 2 }, '110011001100'],
    ['blink', { time: 0 }, '000000000000'],
    ['on-off', { onTime: 1, offTime: 3 }, '100010001000'],
    ['on-off', { onTime: 1, offTime: 0 }, '111111111111'],
    ['sample', { time: 4 }, '000010001000'],
    ['pulse-width', { demand: 500, period: 6 }, '111000111000'],
    ['pulse-width', { demand: 1000, period: 6 }, '111111111111'],
    ['pulse-width', { demand: -5, period: 6 }, '000000000000'],
    ['code', { count: 2, time: 1 }, '101000001010'],
  ])('%s with %o', (id, inputs, output) => {
    const box = slowRig(`blinker.${id}`).set(inputs);
    expect(box.trace(12)).toBe(output);
    expect(box.play('enable', `0${'1'.repeat(12)}`)).toBe(`0${output}`);
  });

  it('do not drift with a cycle that does not divide their time', () => {
    const box = rig('blinker.sample', { cycle: 70 }).set({ time: 5 });
    expect(box.trace(5003).replaceAll('0', '')).toHaveLength(700);
  });
});

describe('a pulse rate', () => {
  it('is that of the last whole interval, and 0 in the first after a cold start', () => {
    const box = slowRig('counter.rate').set({ time: 6 });
    expect(box.play('in', '010100' + '011110' + '000000' + '010100' + '0', 'rate')).toBe(
      '0000002222221111110000002',
    );
    expect(box.coldStart().play('in', '0100000', 'rate')).toBe('0000001');
  });

  it('counts each edge once, also one that comes as an interval ends', () => {
    const box = slowRig('counter.rate').set({ time: 3 });
    const rates = box.play('in', `${'01'.repeat(9)}${'0'.repeat(6)}`, 'rate');
    const eachInterval = [...rates].filter((_, cycle) => cycle % 3 === 0);
    expect(eachInterval.reduce((sum, rate) => sum + Number(rate), 0)).toBe(9);
  });
});

describe('a stopwatch', () => {
  it('adds up its runs, and is cleared by Res and by a cold start', () => {
    const box = slowRig('timer.stopwatch');
    const runFor = (seconds) => box.run({ enable: 1 }, seconds).run({ enable: 0 }, 5).get('time');
    expect([2, 0.1, 3].map(runFor)).toEqual([20, 21, 51]);
    expect(box.run({ enable: 1, reset: 1 }, 1).get('time')).toBe(0);
    expect(box.run({ enable: 0 }).run({ reset: 0 }, 1).get('time')).toBe(0);
    expect(runFor(1)).toBe(10);
    expect(box.coldStart().run().get('time')).toBe(0);
  });

  it('stops at about three years', () => {
    const YEAR = 365 * 864_000;
    const box = slowRig('timer.stopwatch').run({ enable: 1 });
    box.poke(box.own('time'), HIGHEST - 1);
    const stopped = box.run({}, 1).get('time');
    expect([Math.round(stopped / YEAR), box.run({}, 1).get('time')]).toEqual([3, stopped]);
  });
});

describe('totals', () => {
  it('lose no fraction, in either direction or through a power cut', () => {
    const box = rig('counter.totaliser', { cycle: 1000 }).run({ rate: 7 }, 1801);
    expect(box.coldStart().run({}, 1801).get('total')).toBe(7);
    expect(box.run({ rate: -14 }, 3600).get('total')).toBe(-7);
  });

  it('count run hours likewise, with the starts', () => {
    const box = rig('hvac.run-hours', { cycle: 1000, values: { interval: 1 } }).run(
      { in: 1 },
      3001,
    );
    expect(box.coldStart().run({}, 600).read('hours starts due')).toEqual([0, 2, 0]);
    expect(box.run({ in: 0 }, 4000).read('hours starts due')).toEqual([1, 2, 1]);
  });
});

describe('the system', () => {
  it('reports a low battery for as long as it lasts', () => {
    const box = new Rig('system.battery');
    box.pcd.setBatteryLow(true);
    expect(box.run({}, 1).trace(300, 'error')).not.toContain('0');
    box.pcd.setBatteryLow(false);
    expect([box.run({}, 2.2).get('error'), box.pcd.errorLamp]).toEqual([0, false]);
  });

  it('measures the time between calls, and keeps the longest until Res or a cold start', () => {
    const box = rig('system.cycle-time', { cycle: 7 });
    const times = () => box.run().read('time longest');
    box.skip(0.7);
    expect([times(), times()]).toEqual([
      [0, 0],
      [7, 7],
    ]);
    box.skip(0.07);
    expect([times(), times()]).toEqual([
      [77, 77],
      [7, 77],
    ]);
    box.run({ reset: 1 }).set({ reset: 0 });
    expect(times()).toEqual([7, 7]);
    box.skip(0.07).run().coldStart();
    expect([times(), times()]).toEqual([
      [0, 0],
      [7, 7],
    ]);
  });

  it.each([1, 253])('tells that it is station %i', (station) => {
    const drawn = page({ box: 'system.station' }, ['box.station > R 0']);
    expect(read(runCycles(startBlocks([block([drawn])], {}, { station })), 'R0')).toEqual([
      station,
    ]);
  });

  it('names the line of a fault', () => {
    const box = new Rig('system.diagnostics', {
      il: ['COB 2', '0', 'SEI K 16383', 'STHX F 5', 'ECOB'],
    });
    box.run({}, 0.03);
    expect(box.read('cause line count')).toEqual([12, box.pcd.history[0].line, 2]);
  });

  it('starts a cyclic XOB again after a cold start', () => {
    const box = rig('system.cyclic-xob', {
      il: ['XOB 15', 'INC R 0', 'EXOB'],
      values: { task: 1 },
    });
    expect(box.run({ period: 100 }, 0.55).coldStart().run({}, 0.55).get('R0')).toBe(10);
  });
});
