import { expect, test } from 'vitest';
import { VirtualPcd } from '../src';
import { build, cob, errors, linesOf, read, runCycles, start, write } from './harness';

test('without a program it holds data, and cannot run', () => {
  const pcd = write(new VirtualPcd(), { R0: -5 });
  pcd.restart('cold');
  expect([pcd.run(), pcd.status, pcd.image]).toEqual([false, 'stop', undefined]);
  expect(read(runCycles(pcd), 'R0')).toEqual([-5]);
});

test('addresses and values are held to the limits of the controller', () => {
  const pcd = start(cob('NOP'));
  expect([pcd.has('F', 16383), pcd.has('F', 16384), pcd.has('C', 1600)]).toEqual([
    true,
    false,
    false,
  ]);
  expect(() => pcd.read('R', -1)).toThrow('There is no R -1: the last is R 16383.');
  expect(() => pcd.write('F', 0, 2)).toThrow('from 0 to 1, not 2');
  expect(() => pcd.write('C', 40, -1)).toThrow(RangeError);
  expect(() => pcd.write('R', 0, 0.5)).toThrow(RangeError);
});

test('the program sees its station number, and writes the display register', () => {
  expect(runCycles(start(cob('SYSRD 6000 | R 0 | DSP R 0'), {}, { station: 12 })).display).toBe(12);
});

const STARTS = `XOB 16 | INC R 0 | EXOB | ${cob('STH I 1 | SET O 32')}`;
const DATA = { I1: 1, I2: 1, F9: 1, F10: 1, T0: 500, C40: 7 };

test('a cold start clears outputs, timers and volatile flags, and runs XOB 16', () => {
  const pcd = runCycles(write(start(STARTS, { buildOptions: { volatileFlags: 10 } }), DATA));
  pcd.restart('cold');
  expect([pcd.status, pcd.cycles]).toEqual(['stop', 0]);
  pcd.run();
  pcd.advance(0);
  expect(read(pcd, 'O32 T0 F9 F10 C40 I1 I2 R0')).toEqual([0, 0, 0, 1, 7, 1, 1, 2]);
});

test('an input stays on over a cold start even if it was written as an output', () => {
  const pcd = write(start(STARTS), { O1: 1, O3: 1 });
  pcd.restart('cold');
  expect(read(pcd, 'I1 O3')).toEqual([1, 0]);
});

test('a warm start keeps all data, and does not run XOB 16', () => {
  const pcd = runCycles(write(start(STARTS, { buildOptions: { volatileFlags: 10 } }), DATA));
  pcd.restart('warm');
  pcd.run();
  expect(read(runCycles(pcd), 'O32 T0 F9 R0')).toEqual([1, 500, 1, 1]);
});

test('a warm start does run XOB 16 if the cold start never got through it', () => {
  const pcd = start(STARTS);
  pcd.restart('warm');
  pcd.run();
  expect(read(runCycles(pcd), 'R0')).toEqual([1]);
});

test('a download loads the first-time values that are new, or all on request', () => {
  const pcd = write(start(`Old EQU R 1 := 10 | ${cob('NOP')}`), { R1: 11, R2: 99, R3: 3 });
  const { image } = build(`Old EQU R 1 := 15 | New EQU R 2 := 20 | ${cob('NOP')}`);
  pcd.load(image);
  expect([pcd.status, ...read(pcd, 'R1 R2 R3')]).toEqual(['stop', 11, 20, 3]);
  pcd.load(image, { firstTimeValues: 'all' });
  expect(read(pcd, 'R1 R2 R3')).toEqual([15, 20, 3]);
});

test('a download can also load those that were changed in the source', () => {
  const source = (value: number) => `Kept EQU R 1 := 10 | Set2 EQU R 2 := ${value} | ${cob('NOP')}`;
  const pcd = write(start(source(20)), { R1: 11, R2: 21 });
  pcd.load(build(source(25)).image, { firstTimeValues: 'changed' });
  expect(read(pcd, 'R1 R2')).toEqual([11, 25]);
});

test('a DB in RAM keeps its values over a download unless its size changes', () => {
  const withDb = (size: number) => build(`DB 4000 [${size}] 1 | ${cob('TFR R 0 | DB 4000 | K 0')}`);
  const { image } = withDb(2);
  const pcd = write(new VirtualPcd(), { R0: 8 });
  pcd.load(image);
  pcd.run();
  runCycles(pcd).load(image);
  expect([...pcd.dataBlock(4000)!]).toEqual([8, 0]);
  expect([...image.dbs[0]!.values]).toEqual([1, 0]);
  pcd.load(withDb(3).image);
  expect([...pcd.dataBlock(4000)!]).toEqual([1, 0, 0]);
});

test('HALT stops at once, and only a restart ends it', () => {
  const pcd = runCycles(start(cob('INC R 0 | HALT | INC R 1')), 3);
  expect(pcd.halt).toEqual({ reason: 'HALT instruction', line: linesOf(pcd, 'HALT')[0] });
  expect([pcd.run(), pcd.status, ...read(pcd, 'R0 R1')]).toEqual([false, 'halt', 1, 0]);
  expect(errors(pcd)).toEqual(['HALT instruction']);
  pcd.restart('warm');
  expect([pcd.run(), pcd.status]).toEqual([true, 'run']);
});

test('COBs run in the order of their numbers, each with an index register of its own', () => {
  const append = (digit: number) => `MUL R 0 | K 10 | R 0 | ADD R 0 | K ${digit} | R 0`;
  const il =
    cob(`${append(2)} | INI K 99 | STI R 2`, 7) + cob(`${append(1)} | STI R 1 | SEI K 50`, 3);
  expect(read(runCycles(start(il), 2), 'R0 R1 R2')).toEqual([1212, 50, 2]);
});

test('NCOB inside a PB resumes there, with its ACCU and its calls', () => {
  const pcd = start(`${cob('CPB 0 | INC R 1')} PB 0 | INC R 0 | ACC L | NCOB | SET F 0 | EPB`);
  expect(read(runCycles(pcd), 'R0 R1')).toEqual([1, 0]);
  expect(read(runCycles(pcd), 'R0 R1 F0')).toEqual([1, 1, 0]);
});
