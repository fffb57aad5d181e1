import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HIGHEST, LOWEST, rig, slowRig } from './rig';

/** A heater that adds up to 40 K, through two lags. Gives the temperature at each second, in tenths. */
function heater(box, outside = 50) {
  let [coil, air] = [outside, outside];
  return (seconds: number, values = {}) =>
    Array.from({ length: seconds }, () => {
      const demand = box.run({ ...values, actual: Math.round(air) }, 1).get();
      coil += (outside + 0.4 * demand - coil) / 60;
      air += (coil - air) / 20;
      return air;
    });
}

describe.each(['hvac.pi', 'hvac.pid'])('%s', (id) => {
  const start = (values = {}, cycle = 500) =>
    rig(id, { cycle, values: { integralTime: 700, ...values } });

  it('brings a plant to its setpoint, with little overshoot', () => {
    const air = heater(start())(900, { setpoint: 250 });
    expect(Math.max(...air)).toBeLessThan(275);
    expect(Math.abs(air.at(-1) - 250)).toBeLessThan(1);
  });

  it('does not wind up in an hour at its limit', () => {
    const box = start();
    const run = heater(box);
    run(3600, { setpoint: 600 });
    expect(box.get()).toBe(1000);
    run(1, { setpoint: 400 });
    expect(box.get()).toBeLessThan(800);
    expect(Math.abs(run(600).at(-1) - 400)).toBeLessThan(1);
  });

  it('does not wind down at its lower limit, and keeps to both', () => {
    const box = start({ min: 200, max: 700 });
    expect(box.run({ setpoint: 0, actual: 300 }, 600).get()).toBe(200);
    expect(box.run({ setpoint: 310 }).get()).toBe(250);
    expect(box.run({ setpoint: 900 }, 600).get()).toBe(700);
  });

  it.each([10, 70, 1000])(
    'integrates the least deviation at the same pace with a cycle of %i ms',
    (cycle) => {
      const box = start({ band: 100, integralTime: 1000 }, cycle);
      expect(box.run({ setpoint: 201, actual: 200 }, 301).get()).toBe(40);
    },
  );

  it('acts the other way for cooling, and as a P controller around its start value', () => {
    const box = start({ action: 1, integralTime: 0, start: 500 });
    expect(box.run({ setpoint: 200, actual: 220 }, 100).get()).toBe(600);
    expect(box.run({ setpoint: 240 }).get()).toBe(400);
  });

  it('begins anew after a pause and after a cold start', () => {
    const box = start({ idle: 30 }).run({ setpoint: 220, actual: 200 }, 200);
    expect(box.run({ enable: 0 }).get()).toBe(30);
    expect(box.run({ enable: 1, setpoint: 120, actual: 100 }).get()).toBe(100);
    expect(box.run({}, 200).coldStart().run().get()).toBe(100);
  });

  it('switches like a thermostat if its band is set to 0 online', () => {
    const box = start().set({ band: 0, setpoint: 200 });
    expect([190, 210].map((actual) => box.run({ actual }, 20).get())).toEqual([1000, 0]);
  });
});

it('a derivative part damps an overshoot', () => {
  const peak = (derivativeTime) => {
    const box = rig('hvac.pid', {
      cycle: 500,
      values: { band: 100, integralTime: 400, derivativeTime },
    });
    return Math.max(...heater(box)(600, { setpoint: 150 }));
  };
  expect(peak(120)).toBeLessThan(peak(0) - 5);
});

it('a two-point controller switches at half its differential, and for cooling', () => {
  const box = rig('hvac.two-point', { values: { action: 1, differential: 0 } }).set({
    setpoint: 5,
  });
  expect(box.play('actual', '45654')).toBe('00100');
  expect(box.set({ action: 0, differential: 4 }).play('actual', '543467654')).toBe('001110000');
  expect(box.run({ actual: 0, enable: 0 }).get()).toBe(0);
});

describe('signals', () => {
  it.each([
    [{ on: 6, off: 3 }, '001110001'],
    [{ on: 3, off: 6 }, '000001110'],
    [{ on: 5, off: 5 }, '001000001'],
  ])('switch with a hysteresis of %o', (values, output) => {
    expect(rig('hvac.hysteresis', { values }).play('in', '456543456')).toBe(output);
  });

  it('are filtered to the last digit, however long the time constant', () => {
    const box = rig('hvac.filter', { cycle: 100, values: { time: 6000 } }).run({ in: 0 });
    expect(box.run({ in: -1000 }, 600).get()).toBe(-632);
    expect(box.run({}, 5000).get()).toBe(-1000);
    expect(box.run({ in: 7, time: 0 }).get()).toBe(7);
  });

  it('ramp at their own speed each way, from the start value', () => {
    const box = slowRig('hvac.ramp', { values: { riseTime: 3000, fallTime: 0, start: 100 } });
    expect(box.run({ in: 900 }).get()).toBe(100);
    expect(box.run({}, 30).get()).toBe(200);
    expect(box.run({ in: -50 }).get()).toBe(-50);
    expect(box.run({ in: -900, fallTime: 100 }, 1).get()).toBe(-150);
    expect(box.run({ enable: 0 }).get()).toBe(100);
  });

  it('are held off by a mode that does not exist', () => {
    const box = rig('hvac.manual-switch').set({ in: 1 });
    expect([0, 1, 2, 3, -1].map((mode) => box.run({ mode }).get())).toEqual([1, 0, 1, 0, 0]);
  });

  it('keep a setpoint within its correction, and above protection', () => {
    const box = rig('hvac.setpoint');
    expect([999, -999].map((correction) => box.run({ correction }).get())).toEqual([240, 180]);
    expect(box.run({ occupied: 0, setback: 0 }).get()).toBe(80);
  });
});

describe('heating', () => {
  it('follows the curve, level beyond its ends and within its limits', () => {
    const box = rig('hvac.heating-curve');
    const flows = [-400, -100, 0, 50, 150, 400].map((outdoor) => box.run({ outdoor }).get());
    expect(flows).toEqual([650, 650, 550, 485, 335, 250]);
    expect([900, -900].map((shift) => box.run({ shift }).get())).toEqual([750, 200]);
    expect(box.run({ outdoor2: 150 }).get('error')).toBe(1);
  });

  it('ends when the damped temperature has risen, which a power cut does not hasten', () => {
    const box = rig('hvac.heating-limit', { cycle: 1000, values: { hours: 2 } }).run({
      outdoor: 100,
    });
    expect(box.run({ outdoor: 200 }, 7200).coldStart().run().read('out damped')).toEqual([1, 163]);
    expect(box.run({}, 5000).get()).toBe(0);
  });

  it('stops a solar pump at a full store until that has cooled', () => {
    const box = rig('hvac.differential').set({ source: 1200 });
    expect([840, 850, 840, 830].map((store) => box.run({ store }).get())).toEqual([1, 0, 0, 1]);
  });
});

describe('sequences', () => {
  it('never heat and cool together, whatever their parameters', () => {
    const box = rig('hvac.sequence').set({ enable: 1 });
    const share = fc.oneof(fc.nat(1000), fc.constantFrom(0, 1000));
    const settings = fc.record({
      demand: share,
      coolEnd: share,
      heatStart: share,
      recoveryStart: share,
      recoveryEnd: share,
    });
    for (const values of fc.sample(settings, { seed: 7, numRuns: 500 })) {
      const [heat, recovery, cool] = box.run(values).read('heat recovery cool');
      expect([
        heat * cool,
        Math.min(heat, recovery, cool),
        Math.max(heat, recovery, cool) <= 1000,
      ]).toEqual([0, 0, true]);
      if (values.demand <= values.recoveryStart) expect(recovery).toBe(0);
    }
  });

  it('step one stage at a time, up to the last and down to none', () => {
    const box = slowRig('hvac.stages', { size: 3, values: { upDelay: 2, downDelay: 3 } });
    expect(box.set({ demand: 1000 }).trace(9, 'count')).toBe('001122333');
    expect(box.run({ demand: 667 }, 5).get('count')).toBe(3);
    expect(box.set({ demand: 0 }).trace(11, 'count')).toBe('33322211100');
    expect(box.run({ demand: 1000 }, 1).run({ enable: 0 }).get('count')).toBe(0);
  });

  it('bring a real actuator to its position from anywhere, and never reverse it at once', () => {
    const box = slowRig('hvac.three-point', { values: { runTime: 200, pulse: 2 } });
    let position = 170;
    let moves = '';
    const follow = (demand: number, tenths: number) => {
      for (let tenth = 0; tenth < tenths; tenth++) {
        const [open, close] = box.run({ demand }).read('open close');
        position = Math.max(0, Math.min(200, position + open - close));
        moves += open + 2 * close;
      }
      return position * 5;
    };
    expect(follow(400, 400)).toBe(400);
    for (const demand of fc.sample(fc.nat(1000), { seed: 8, numRuns: 30 })) {
      follow(1000 - demand, 20);
      expect(Math.abs(follow(demand, 220) - demand)).toBeLessThan(10);
    }
    position = 0;
    expect(follow(1000, 300)).toBe(1000);
    expect(moves).not.toMatch(/3|10{0,4}2|20{0,4}1/);
    expect(moves).toMatch(/0{30}$/);
  });
});

describe('an adjustable limit', () => {
  const outputs = (values, inputs: number[]) => {
    const box = rig('hvac.limit', { values });
    return inputs.map((value) => box.run({ in: value }).read('out low high').join());
  };

  it('tells only when it changes the value', () => {
    expect(outputs({ min: -50, max: 80 }, [LOWEST, -51, -50, 80, 81, HIGHEST])).toEqual([
      '-50,1,0',
      '-50,1,0',
      '-50,0,0',
      '80,0,0',
      '80,0,1',
      '80,0,1',
    ]);
  });

  it('gives the upper limit if the two cross', () => {
    const box = rig('hvac.limit', { values: { min: 80, max: 20 } });
    expect([0, 50, 100].map((value) => box.run({ in: value }).get())).toEqual([20, 20, 20]);
  });
});

it('a manual value outlasts a power cut, and leaves nothing behind', () => {
  const box = rig('hvac.manual-value');
  expect(box.run({ in: LOWEST, value: -55 }).read('out manual')).toEqual([LOWEST, 0]);
  expect(box.run({ mode: 1 }).coldStart().run({ in: 7 }).read('out manual')).toEqual([-55, 1]);
  expect(box.run({ value: HIGHEST }).read('out manual')).toEqual([500_000, 1]);
  expect(box.run({ mode: 0 }).read('out manual')).toEqual([7, 0]);
});
