import { expect, test } from 'vitest';
import { cob, errors, linesOf, MS, read, runCycles, start, wait, write } from './harness';

const FAIL = 'DIV R 98 | R 98 | R 99 | R 99';
const counting = (xob: number) => `XOB ${xob} | INC R ${xob} | EXOB |`;

test('an error without its XOB lights the lamp until a restart, and the history counts it', () => {
  const pcd = runCycles(start(cob(`${FAIL} | INC R 0`)), 150);
  expect([pcd.errorLamp, ...read(pcd, 'R0')]).toEqual([true, 150]);
  expect(pcd.history).toMatchObject([
    { reason: 'Error flag set', line: linesOf(pcd, 'DIV')[0], count: 150, time: { second: 1 } },
  ]);
  pcd.restart('cold');
  expect([pcd.errorLamp, pcd.history.length]).toEqual([false, 1]);
  pcd.clearHistory();
  expect(pcd.history).toEqual([]);
});

test('the history keeps the latest 64 errors', () => {
  const pcd = runCycles(start(cob(`${FAIL} |`.repeat(70))));
  expect(pcd.history.map(({ line }) => line)).toEqual(linesOf(pcd, 'DIV').slice(-64));
});

test('an XOB runs before the next instruction, and leaves its ACCU, flags and index alone', () => {
  const after = 'OUT F 0 | ACC E | OUT F 1 | STI R 1 | COPY R 13 | R 2';
  const pcd = start(`${cob(`ACC L | ${FAIL} | ${after}`)} XOB 13 | INC R 13 | SEI K 5 | EXOB`);
  expect(read(runCycles(pcd), 'F0 F1 R1 R2')).toEqual([0, 1, 0, 1]);
  expect([pcd.errorLamp, errors(pcd)]).toEqual([false, ['Error flag set']]);
});

test.each([
  [8, cob('DEC R 0 | JPI 0')],
  [10, `${cob('CPB 0')} PB 0 | CPB 0 | EPB |`],
  [12, cob('SEI K 1 | INCX R 16383')],
  [13, cob(FAIL)],
])('the program can cause XOB %i', (xob, il) => {
  expect(read(runCycles(start(il + counting(xob)), 2), `R${xob}`)).toEqual([2]);
});

test('an error inside XOB 13 does not call it again', () => {
  const pcd = start(`${cob(FAIL)} XOB 13 | INC R 13 | ${FAIL} | EXOB`);
  expect(read(runCycles(pcd), 'R13')).toEqual([1]);
});

test('only XOB 8 interrupts another XOB; the others wait for its end', () => {
  const il = `XOB 16 | ${FAIL} | LD R 0 | -1 | JPI 0 | COPY R 13 | R 1 | COPY R 8 | R 2 | EXOB |`;
  const pcd = runCycles(start(cob('NOP') + il + counting(8) + counting(13)));
  expect(read(pcd, 'R1 R2 R13')).toEqual([0, 1, 1]);
});

test('XOB 7 reports that more than 16 XOBs are waiting', () => {
  const asking = (times: number) =>
    `${cob('NOP')} XOB 16 | ${'SYSWR 4017 | K 0 |'.repeat(times)} EXOB | ${counting(7)} ${counting(17)}`;
  expect(read(runCycles(start(asking(16))), 'R7 R17')).toEqual([0, 16]);
  expect(read(runCycles(start(asking(30))), 'R7 R17')).toEqual([1, 16]);
});

test('a COB past its supervision time gives way, and resumes where it was', () => {
  const slow = cob('INC R 0 | Wait: STL I 0 | JR H Wait | INC R 1', 0, 1);
  const pcd = runCycles(start(slow + cob('INC R 2', 1) + counting(11)), 3);
  expect(read(pcd, 'R0 R1 R2 R11')).toEqual([1, 0, 3, 3]);
  expect(read(runCycles(write(pcd, { I0: 1 })), 'R0 R1 R2 R11')).toEqual([1, 1, 4, 3]);
});

test('periodic XOBs keep their own time, between cycles and inside a loop', () => {
  const periods = 'XOB 16 | SYSWR 4014 | 25 | SYSWR 4015 | 1000 | EXOB |';
  for (const body of ['NOP', 'JR 0']) {
    const pcd = start(cob(body) + periods + counting(14) + counting(15));
    expect(read(wait(pcd, 1001 * MS), 'R14 R15')).toEqual([40, 1]);
  }
});

test('a period can be written in every cycle, and 0 ends it', () => {
  const pcd = write(start(cob('SYSWR 4014 | R 0') + counting(14)), { R0: 100 });
  expect(read(wait(pcd, 310 * MS), 'R14')).toEqual([3]);
  expect(read(wait(write(pcd, { R0: 0 }), 500 * MS), 'R14')).toEqual([3]);
});

test('an interrupt input calls its XOB, and is no error without one', () => {
  const pcd = start(cob('NOP') + counting(20));
  pcd.callXob(20);
  pcd.callXob(21);
  pcd.advance(0);
  expect([...read(pcd, 'R20'), pcd.errorLamp, pcd.history]).toEqual([1, false, []]);
  expect(() => pcd.callXob(16)).toThrow(RangeError);
});

test('a low battery calls XOB 2 until it is replaced, also after a restart', () => {
  const pcd = start(cob('NOP') + counting(2));
  pcd.setBatteryLow(true);
  expect(read(wait(pcd, 1000 * MS), 'R2')).toEqual([3]);
  pcd.restart('cold');
  pcd.run();
  wait(pcd, 100 * MS).setBatteryLow(false);
  expect(read(wait(pcd, 1000 * MS), 'R2')).toEqual([4]);
});

test.each([
  ['no XOB 0', '', 0],
  ['an XOB 0', counting(0), 1],
  ['an XOB 0 that outlasts the supply', 'XOB 0 | INC R 0 | SET O 32 | JR 0 | EXOB', 1],
])('a power failure with %s clears the outputs and halts', (_, xob, runs) => {
  const pcd = runCycles(start(cob('SET O 32') + xob));
  pcd.callXob(0);
  expect(read(runCycles(pcd), 'R0 O32')).toEqual([runs, 0]);
  expect([pcd.halt?.reason, pcd.history.length]).toEqual(['Power failure', runs]);
});
