import { expect, test } from 'vitest';
import { cob, errors, read, runCycles, start, write } from '../harness';

type Link = [from: number[], to: number[], code?: string];

/** Step n counts its runs in R n, and transition n waits for F n unless it has code of its own. */
function chart(links: Link[], caller = 'CSB 0') {
  const lines = (side: string, numbers: number[]) => numbers.map((n) => `${side} ${n} |`).join('');
  const touching = (step: number, end: 0 | 1) =>
    links.flatMap((link, number) => (link[end].includes(step) ? [number] : []));
  const steps = [...new Set(links.flatMap(([from]) => from))].map(
    (n) =>
      `${n ? 'ST' : 'IST'} ${n} | ${lines('I', touching(n, 1))} ${lines('O', touching(n, 0))} INC R ${n} | EST |`,
  );
  const transitions = links.map(
    ([from, to, code], n) =>
      `TR ${n} | ${lines('I', from)} ${lines('O', to)} ${code ?? `STH F ${n}`} | ETR |`,
  );
  return start(`SB 0 | ${[...steps, ...transitions].join('')} ESB | ${cob(caller)}`);
}

// prettier-ignore
const LOOP: Link[] = [[[0], [1]], [[1], [2]], [[2], [0]]];

test('one call runs on until a transition fails', () => {
  const pcd = runCycles(write(chart(LOOP), { F0: 1, F1: 1 }));
  expect(read(pcd, 'R0 R1 R2')).toEqual([1, 1, 1]);
  expect(pcd.chart(0)).toEqual({ steps: [2], transitions: [2] });
});

test('a chart whose transitions all pass goes round once in each call', () => {
  const pcd = runCycles(write(chart(LOOP), { F0: 1, F1: 1, F2: 1 }), 5);
  expect([pcd.cycles, ...read(pcd, 'R1 R2')]).toEqual([5, 5, 5]);
});

test('of two alternatives the first wins, also when it leads back to its step', () => {
  // prettier-ignore
  const pcd = chart([[[0], [1]], [[0], [2]], [[1], [0], ''], [[2], [0]]]);
  expect(read(runCycles(write(pcd, { F0: 1, F1: 1 }), 3), 'R1 R2')).toEqual([3, 0]);
  expect(read(runCycles(write(pcd, { F0: 0 }), 3), 'R1 R2')).toEqual([3, 1]);
});

test('parallel branches of unequal length join exactly once', () => {
  // prettier-ignore
  const pcd = chart([[[0], [1, 2]], [[2], [3]], [[1, 3], [4], 'INC R 9 | STH F 2'], [[4], [0]]]);
  expect(read(runCycles(write(pcd, { F0: 1 }), 3), 'R1 R2 R3 R9')).toEqual([1, 1, 0, 0]);
  expect(pcd.chart(0)).toEqual({ steps: [1, 2], transitions: [1] });
  expect(read(runCycles(write(pcd, { F1: 1 }), 2), 'R3 R4 R9')).toEqual([1, 0, 2]);
  expect(read(runCycles(write(pcd, { F2: 1 }), 3), 'R4 R9')).toEqual([1, 3]);
});

test.each([
  [32, []],
  [33, ['Too many Graftec branches']],
])('%i parallel branches give %j', (count, expected) => {
  const branches = Array.from({ length: count }, (_, branch) => branch + 1);
  // prettier-ignore
  const pcd = runCycles(write(chart([[[0], branches], [branches, [0]]]), { F0: 1 }));
  expect([errors(pcd), ...read(pcd, 'R32 R33')]).toEqual([expected, 1, 0]);
});

test('a step with over 32 alternatives is an error, and they are all still tried', () => {
  const alternatives = Array.from({ length: 33 }, (): Link => [[0], [1]]);
  const pcd = runCycles(write(chart([...alternatives, [[1], [0]]]), { F32: 1 }));
  expect([errors(pcd), ...read(pcd, 'R1')]).toEqual([['Too many Graftec branches'], 1]);
});

test('RSB inside the chart ends the call, and its step runs at the next', () => {
  // prettier-ignore
  const pcd = chart([[[0], [1], 'RSB 0 | 2'], [[1], [2]], [[2], [0]]]);
  expect(read(runCycles(pcd), 'R0 R1 R2')).toEqual([1, 0, 0]);
  expect(read(runCycles(pcd, 2), 'R0 R1 R2')).toEqual([1, 0, 1]);
});

test('a cold start goes back to the initial step, and a warm start does not', () => {
  const pcd = write(runCycles(write(chart(LOOP), { F0: 1 })), { F0: 0 });
  for (const [kind, step] of [
    ['warm', 1],
    ['cold', 0],
  ] as const) {
    pcd.restart(kind);
    pcd.run();
    expect(runCycles(pcd).chart(0)?.steps).toEqual([step]);
  }
});

test('a restart in the middle of a step does not lose the branch', () => {
  const pcd = write(chart(LOOP), { F0: 1 });
  pcd.setBreakpoints([{ address: { medium: 'R', number: 1 } }]);
  expect(runCycles(pcd).position?.block).toBe('ST 1');
  pcd.setBreakpoints([]);
  pcd.restart('warm');
  pcd.run();
  expect(runCycles(pcd).chart(0)?.steps).toEqual([1]);
});
