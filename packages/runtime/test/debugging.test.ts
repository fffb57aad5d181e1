import { expect, test } from 'vitest';
import type { StepKind, VirtualPcd } from '../src';
import { cob, linesOf, MS, read, runCycles, start, wait, write } from './harness';

const CALLS = `${cob('INC R 0 | CPB 1 | DEC R 3')} PB 1 | CPB 2 | INC R 1 | EPB | PB 2 | NOT R 2 | R 2 | EPB`;

function stoppedAt(il: string, mnemonic: string) {
  const pcd = start(il);
  pcd.setBreakpoints([{ line: linesOf(pcd, mnemonic)[0]! }]);
  runCycles(pcd).setBreakpoints([]);
  return pcd;
}

function walk(pcd: VirtualPcd, ...kinds: StepKind[]) {
  return kinds.map((kind) => {
    pcd.step(kind);
    return `${pcd.position?.block}:${pcd.position?.line}`;
  });
}

test('a line breakpoint stops before its instruction, once in each pass', () => {
  const pcd = start(CALLS);
  const breakpoint = { line: linesOf(pcd, 'NOT')[0]! };
  pcd.setBreakpoints([breakpoint]);
  expect(pcd.status).toBe('conditional run');
  expect(read(runCycles(pcd, 5), 'R0 R2')).toEqual([1, 0]);
  expect([pcd.status, pcd.stopReason]).toEqual(['stop', breakpoint]);
  expect(pcd.position).toMatchObject({
    block: 'PB 2',
    calls: [{ block: 'PB 1' }, { block: 'COB 0' }],
  });
  pcd.run();
  expect(read(runCycles(pcd, 5), 'R0 R2')).toEqual([2, -1]);
});

test('a breakpoint at the head of a loop is asked in every round', () => {
  const pcd = start(cob('Again: INC R 0 | JR Again'));
  pcd.setBreakpoints([{ line: 3, when: () => pcd.read('R', 0) === 500 }]);
  expect(read(runCycles(pcd), 'R0')).toEqual([500]);
});

test('a breakpoint must stand on an instruction', () => {
  expect(() => start(CALLS).setBreakpoints([{ line: 1 }])).toThrow('No instruction starts at');
});

test.each([
  ['directly', 'INC R 5'],
  ['by index', 'SEI K 5 | INCX R 0'],
  ['as a parameter', 'CFB 0 | R 5'],
  ['in a run', 'LD R 4 | 1 | SHIU R 4 | R 4'],
  ['as the second half of a double', 'LD R 4 | 1 | DIFP R 4 | -1'],
])('a data breakpoint stops right after a write made %s', (_, il) => {
  const pcd = start(`${cob(`${il} | INC R 9`)} FB 0 | INC =1 | INC R 9 | EFB`);
  pcd.setBreakpoints([{ address: { medium: 'R', number: 5 } }]);
  expect([runCycles(pcd).status, ...read(pcd, 'R9')]).toEqual(['stop', 0]);
});

test('a data breakpoint can wait for a value, also of a timer', () => {
  const pcd = write(start(cob('NOP')), { T0: 9 });
  pcd.setBreakpoints([{ address: { medium: 'T', number: 0 }, when: (value) => value === 4 }]);
  expect([...read(wait(pcd, 2000 * MS), 'T0'), pcd.cycles, pcd.clock.second]).toEqual([4, 49, 2]);
});

test('step in follows calls, and goes on into the next cycle', () => {
  const pcd = stoppedAt(CALLS, 'CPB');
  expect(walk(pcd, 'in', 'in', 'in', 'in')).toEqual(['PB 1:10', 'PB 1:11', 'PB 2:14', 'PB 2:15']);
  expect(walk(stoppedAt(CALLS, 'ECOB'), 'in', 'in')).toEqual(['COB 0:0', 'COB 0:3']);
});

test('step over runs a call to its end', () => {
  const pcd = stoppedAt(CALLS, 'CPB');
  expect(walk(pcd, 'over', 'over')).toEqual(['COB 0:5', 'COB 0:6']);
  expect([pcd.stopReason, ...read(pcd, 'R1 R2 R3')]).toEqual(['step', 1, -1, -1]);
});

test('step out returns to the caller, and from a COB to whatever runs next', () => {
  const pcd = stoppedAt(CALLS, 'NOT');
  expect(walk(pcd, 'out', 'out', 'out')).toEqual(['PB 1:12', 'COB 0:5', 'COB 0:0']);
});

test('a step over a call that waits goes on in conditional run', () => {
  const il = `${cob('CPB 0 | NOP')} PB 0 | Wait: STL I 0 | JR H Wait | EPB`;
  const pcd = stoppedAt(il, 'CPB');
  pcd.step('over');
  expect(pcd.status).toBe('conditional run');
  expect(runCycles(write(pcd, { I0: 1 })).position?.line).toBe(linesOf(pcd, 'NOP')[0]);
  expect(pcd.status).toBe('stop');
});

test('a forced address is never seen with another value, until it is released', () => {
  const il = cob('ACC L | OUT O 1 | STH O 1 | OUT F 0 | SEI K 2 | INCX R 0 | COPY R 2 | R 3');
  const pcd = runCycles(start(il));
  pcd.force('O', 1, 1);
  pcd.force('R', 2, 70);
  pcd.force('T', 0, 5);
  wait(write(pcd, { R2: 0 }), 300 * MS);
  expect([pcd.status, ...read(pcd, 'O1 F0 R2 R3 T0')]).toEqual(['run', 1, 1, 70, 70, 5]);
  pcd.restart('cold');
  expect(read(pcd, 'O1 T0')).toEqual([1, 5]);

  pcd.release('O', 1);
  pcd.release('R', 2);
  pcd.run();
  expect(read(runCycles(pcd), 'O1 F0 R3')).toEqual([0, 0, 71]);
});

test.each([0, 1])('a release tells what the program has written beneath a force of %i', (held) => {
  const il = cob(
    'STH I 0 | OUT O 1 | SET O 2 | RES O 3 | SEI K 4 | OUTX O 0 | STH I 9 | SET O 5 | ' +
      'STH O 2 | OUT F 0 | INC R 1',
  );
  const pcd = runCycles(write(start(il), { O3: 1 }));
  const outputs = [1, 2, 3, 4, 5];
  for (const output of outputs) pcd.force('O', output, held);
  pcd.force('R', 1, 70);
  runCycles(write(pcd, { I0: 1 }), 2);
  expect(read(pcd, 'O1 O2 O3 O4 O5 F0')).toEqual(Array(6).fill(held));
  expect(outputs.map((output) => pcd.release('O', output))).toEqual([1, 1, 0, 1, undefined]);
  expect(pcd.release('R', 1)).toBe(71);
});

test('beneath a force, a timer runs down and a restart clears an output, but no input', () => {
  const pcd = runCycles(write(start(cob('STH I 0 | ANH I 9 | SET O 1')), { I0: 1, O1: 1, T0: 2 }));
  pcd.force('I', 0, 0);
  pcd.force('O', 1, 0);
  pcd.force('T', 0, 600);
  expect(wait(pcd, 500 * MS).release('T', 0)).toBe(0);
  pcd.restart('cold');
  expect([pcd.release('O', 1), pcd.release('I', 0)]).toEqual([0, undefined]);
});

test('a breakpoint holds in the first pass, after an earlier stop was left without any', () => {
  const pcd = stoppedAt(CALLS, 'NOT');
  pcd.run();
  const before = read(runCycles(pcd, 2), 'R0');
  pcd.setBreakpoints([{ line: linesOf(pcd, 'COB')[0]! }]);
  expect([read(runCycles(pcd, 2), 'R0'), pcd.status]).toEqual([before, 'stop']);
});
