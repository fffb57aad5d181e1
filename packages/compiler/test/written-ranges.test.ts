import { expect, it } from 'vitest';
import { buildTextOrThrow } from '../src';

it('tells all that a program may write, through parameters, runs and indexes', () => {
  const { reports, image } = buildTextOrThrow(`
Setpoint EQU R 50 := 215
  FB 1
  SET =1
  EFB
  COB 0
      0
  STH F 1
  CFB 1
      O 32
  BITO 8
      Setpoint
      F 100
  SEI K 3
  INCX R 10
  ECOB`);
  const { buildIdRegister } = image;
  expect(reports.writtenRanges()).toEqual([
    ['I', 32, 32],
    ['O', 32, 32],
    ['F', 100, 107],
    ['R', 10, 13],
    ['R', buildIdRegister, buildIdRegister],
  ]);
});
