import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { VirtualPcd } from '../src';
import { MS, onEveryInstruction, start, wait } from './harness';
import { randomProgram, word } from './random-program';

// Many of the programs loop for ever, and stepping through those is slow on a busy machine.
vi.setConfig({ testTimeout: 120_000 });

const RUNS = 25;
const DURATION = 40 * MS;
const registers = fc.array(word, { minLength: 8, maxLength: 8 });

function prepared(il: string, values: number[]) {
  const pcd = start(il, { buildOptions: { timeBaseMs: 10 } });
  values.forEach((value, number) => pcd.write('R', number, value));
  return pcd;
}

function stateOf(pcd: VirtualPcd) {
  const media = (['O', 'F', 'R', 'T'] as const).map((medium) =>
    Array.from({ length: 100 }, (_, number) => pcd.read(medium, number)).join(),
  );
  const { cycles, position, history, clock, display, errorLamp, halt } = pcd;
  const data = [pcd.dataBlock(4000), pcd.dataBlock(4001), pcd.chart(0)];
  return { media, data, cycles, position, history, clock, display, errorLamp, halt };
}

test('the fast path and the stepping path reach the same state', () => {
  const property = fc.property(randomProgram, registers, (il, values) => {
    const [fast, stepping] = [prepared(il, values), prepared(il, values)];
    stepping.setBreakpoints(onEveryInstruction(stepping));
    expect(stateOf(wait(stepping, DURATION))).toEqual(stateOf(wait(fast, DURATION)));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test('a breakpoint finds the state that single steps arrive at', () => {
  const property = fc.property(randomProgram, registers, fc.nat(300), (il, values, steps) => {
    const [fast, stepped] = [prepared(il, values), prepared(il, values)];
    const visited = Array.from({ length: steps + 1 }, (_, count) => {
      if (count > 0 || !stepped.position) stepped.step('in');
      return stepped.position?.line;
    });
    fc.pre(stepped.status === 'stop');
    const line = visited.at(-1)!;
    let visits = visited.filter((other) => other === line).length;
    fast.setBreakpoints([{ line, when: () => --visits === 0 }]);
    while (fast.status !== 'stop') fast.advance(1);
    expect(stateOf(fast)).toEqual(stateOf(stepped));
  });
  fc.assert(property, { seed: 2, numRuns: RUNS });
});

test('time that passes in uneven slices, as from a real timer, gives the same results', () => {
  const slices = fc.array(fc.nat(DURATION / 10), { minLength: 15, maxLength: 25 });
  const property = fc.property(randomProgram, registers, slices, (il, values, durations) => {
    const [whole, sliced] = [prepared(il, values), prepared(il, values)];
    const total = durations.reduce((sum, duration) => sum + sliced.advance(duration), 0);
    whole.advance(total);
    expect(stateOf(sliced)).toEqual(stateOf(whole));
  });
  fc.assert(property, { seed: 3, numRuns: RUNS });
});

test('forcing holds a value alike on both paths', () => {
  const property = fc.property(randomProgram, registers, (il, values) => {
    const [fast, stepping] = [prepared(il, values), prepared(il, values)];
    stepping.setBreakpoints(onEveryInstruction(stepping));
    for (const pcd of [fast, stepping]) {
      pcd.force('R', 2, 5);
      pcd.force('F', 1, 1);
    }
    expect(stateOf(wait(stepping, DURATION))).toEqual(stateOf(wait(fast, DURATION)));
  });
  fc.assert(property, { seed: 4, numRuns: RUNS });
});
