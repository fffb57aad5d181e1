import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rig, slowRig } from './rig';

describe.each(['hvac.motor', 'hvac.pump'])('%s', (id) => {
  const start = (feedbackTime = 3) => slowRig(id, { values: { feedbackTime, runOn: 0 } });

  it('stops without feedback, stays so through a power cut, and gets its full time after an Ack', () => {
    const box = start().set({ run: 1 });
    expect(box.trace(5)).toBe('11100');
    expect(box.coldStart().run({}, 1).read('out fault')).toEqual([0, 1]);
    expect(box.play('acknowledge', '111111')).toBe('111000');
  });

  it('reports a contactor that sticks', () => {
    expect(start().set({ feedback: 1 }).trace(5, 'fault')).toBe('00011');
  });

  it('cannot be acknowledged while it is tripped', () => {
    const box = start(0).run({ run: 1 }, 5);
    expect(box.get()).toBe(1);
    expect(box.set({ trip: 1 }).play('acknowledge', '010')).toBe('000');
    expect(box.set({ trip: 0 }).play('acknowledge', '010')).toBe('011');
  });
});

it('a pump is exercised after each standstill, unless that is turned off', () => {
  const values = { feedbackTime: 0, standstill: 1 };
  const box = rig('hvac.pump', { cycle: 1000, values });
  expect(box.trace(7400)).toMatch(/^0{3600}1{30}0{3600,3601}1{30}0+$/);
  expect(box.set({ standstill: 0 }).trace(4000)).not.toContain('1');
});

describe('lead and lag', () => {
  it('runs as many sound units as are needed, from the lead on', () => {
    const box = rig('hvac.lead-lag', { size: 4 }).set({ run: 1 });
    const bit = fc.nat(1);
    const moves = fc.record({
      count: fc.nat(5),
      next: bit,
      fault1: bit,
      fault2: bit,
      fault3: bit,
      fault4: bit,
    });
    for (const values of fc.sample(moves, { seed: 9, numRuns: 400 })) {
      const lead = box.run(values).get('lead');
      const sound = [0, 1, 2, 3]
        .map((step) => ((lead - 1 + step) % 4) + 1)
        .filter((unit) => !values[`fault${unit}`]);
      expect([1, 2, 3, 4].filter((unit) => box.get(`out${unit}`))).toEqual(
        sound.slice(0, values.count).sort(),
      );
      expect([sound[0] ?? lead, box.get('short')]).toEqual([
        lead,
        Number(sound.length < values.count),
      ]);
    }
  });

  it('changes over by hours of running, which outlast a power cut', () => {
    const box = rig('hvac.lead-lag', { cycle: 1000, values: { turn: 1 } });
    expect(
      box
        .run({ run: 1 }, 3000)
        .run({ run: 0 }, 3000)
        .coldStart()
        .run({ run: 1 }, 590)
        .read('out1 out2'),
    ).toEqual([1, 0]);
    expect(box.run({}, 20).read('out1 out2')).toEqual([0, 1]);
    expect(box.run({}, 3600).read('out1 out2')).toEqual([1, 0]);
  });
});

describe('an alarm', () => {
  const start = (latch: number) => slowRig('hvac.alarm', { values: { delay: 2, latch } });

  it('ignores a short cause, and ends or stays as it is set to', () => {
    expect(start(0).play('in', '1101111001', 'alarm')).toBe('0000011000');
    expect(start(1).play('in', '1101111001', 'alarm')).toBe('0000011111');
  });

  it('waits for its Ack through a power cut, and is not answered by a button that sticks', () => {
    const box = start(1).run({ acknowledge: 1, in: 1 }, 1).run({ in: 0 }).coldStart();
    expect(box.play('acknowledge', '1101', 'alarm')).toBe('1110');
  });

  it('stands when its delay is lengthened, and does not arise while it is not enabled', () => {
    expect(start(0).run({ in: 1 }, 1).run({ delay: 999 }).get('alarm')).toBe(1);
    expect(start(1).run({ in: 1, enable: 0 }, 1).get('alarm')).toBe(0);
  });

  it('on a lower limit has its hysteresis', () => {
    const box = rig('hvac.limit-alarm', { values: { min: 4, hysteresis: 2, delay: 0, latch: 0 } });
    expect(box.play('in', '5434565', 'alarm')).toBe('0011100');
  });

  it('flashes the common lamp until it is acknowledged, even if it has gone', () => {
    const box = slowRig('hvac.collective-alarm');
    expect(box.play('in1', '110000000000', 'light')).toBe('111110000011');
    expect(box.run({ acknowledge: 1 }).read('horn light')).toEqual([0, 0]);
  });
});

describe('frost protection', () => {
  it('trips at once by its thermostat, and holds through a power cut and an early Ack', () => {
    const box = rig('hvac.frost').run({ temperature: 300, thermostat: 1 });
    const state = () => box.read('valve pump release alarm').join();
    expect(state()).toBe('1000,1,0,1');
    box.run({ acknowledge: 1 }).coldStart().run({ thermostat: 0 }, 1);
    expect(state()).toBe('1000,1,0,1');
    box.run({ acknowledge: 0 }).run({ acknowledge: 1 });
    expect(state()).toBe('0,0,1,0');
  });

  it('takes no Ack while it is cold, not even within the delay after a start', () => {
    const box = rig('hvac.frost').run({ temperature: 50 }, 3).coldStart();
    expect(box.play('acknowledge', '0101', 'release')).toBe('0000');
  });
});

it('a plant is released anew after Res', () => {
  const box = slowRig('hvac.init', { size: 2, values: { delay: 1, gap: 2 } });
  expect(box.play('reset', '0000010000', 'ready2')).toBe('0001100001');
});

describe('a tank', () => {
  const tank = () =>
    rig('hvac.tank', { values: { differential: 40, boost: 70 } }).set({ setpoint: 600 });

  it('starts by its top alone, and ends when both sensors are warm', () => {
    const box = tank();
    const steps = [
      { top: 561, bottom: 100, out: 0 },
      { top: 560, bottom: 600, out: 1 },
      { top: 599, bottom: 600, out: 1 },
      { top: 700, bottom: 559, out: 1 },
      { top: 600, bottom: 560, out: 0 },
      { top: 561, bottom: 100, out: 0 },
    ];
    box.check(steps.map(({ out, ...set }) => ({ set, expect: { out, flow: out * 670 } })));
  });

  it('forgets a charge when it is disabled, and at a cold start', () => {
    const box = tank().run({ top: 500 });
    expect(box.run({ enable: 0 }).read('out flow')).toEqual([0, 0]);
    expect(box.run({ enable: 1, top: 580 }).get()).toBe(0);
    expect(box.run({ top: 500 }).coldStart().run({ top: 580 }).get()).toBe(0);
  });
});
