import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildTextOrThrow } from '../src';
import * as images from '../src/image';
import { decodeImage, encodeImage, type Image, ImageError, sourceOf } from '../src/image';
import { inCob } from './build';

const read = (name: string) =>
  readFileSync(new URL(`programs/${name}.src`, import.meta.url), 'utf8');
const { image, sourceMap } = buildTextOrThrow(read('plant'));
const bytes = encodeImage(image);

function withRightHash(changed: Uint8Array) {
  changed.set(createHash('sha256').update(changed.subarray(0, -32)).digest(), changed.length - 32);
  return changed;
}

describe('an encoded image', () => {
  it('decodes to the same, wherever it lies in a buffer', () => {
    expect(decodeImage(Buffer.concat([Buffer.of(0), bytes]).subarray(1))).toEqual(image);
  });

  it('is named by its hash', () => {
    expect(createHash('sha256').update(bytes.subarray(0, -32)).digest('hex')).toBe(image.buildId);
  });

  it('keeps its format, so that an unchanged program keeps its build id', () => {
    expect(buildTextOrThrow(read('parking')).buildId).toMatchInlineSnapshot(
      `"3f1867c11eb3e06a7583326b9d5b57d24cdf8baeb35ba5281d49b821c88fe268"`,
    );
  });

  it('is refused when it is cut off or has a wrong bit', () => {
    for (let at = 0; at < bytes.length; at += 7) {
      expect(() => decodeImage(bytes.subarray(0, at))).toThrow(ImageError);
      expect(() =>
        decodeImage(bytes.map((byte, index) => (index === at ? byte ^ 4 : byte))),
      ).toThrow(ImageError);
    }
  });

  it('says so if it is of a later format', () => {
    expect(() => decodeImage(bytes.with(4, 2))).toThrow(
      'it has format 2, and this release reads format 1',
    );
  });

  it.each<[string, (code: Image['code']) => unknown]>([
    ['cannot take this operand', ({ values }) => (values[3] = 8192)],
    ['cannot take this operand', ({ types }) => (types[3] = images.OPERAND_CODES.R)],
    ['cannot take this operand', ({ types }) => (types[3] = images.OPERAND_CODES.parameter)],
    ['the instruction is unknown', ({ opcodes }) => (opcodes[3] = 999)],
    ['the wrong number of operands', ({ opcodes }) => (opcodes[4] = images.CONTINUED)],
    ['a mode that it cannot take', ({ modes }) => (modes[3] = images.CONDITION_CODES.H)],
    ['does not land on an instruction', ({ values }) => (values[4] = 2)],
    ['does not land on an instruction', ({ values }) => (values[4] = -40)],
  ])('with a right hash is still refused if "%s" (%#)', (reason, change) => {
    const small = buildTextOrThrow(inCob('STH I 1 / JR 1')).image;
    change(small.code);
    expect(() => decodeImage(encodeImage(small))).toThrow(reason);
  });

  it('with any bytes changed and a right hash decodes, or is refused as an image', () => {
    const change = fc.tuple(fc.noBias(fc.nat(bytes.length - 33)), fc.nat(255));
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const changed = bytes.slice();
      for (const [at, byte] of changes) changed[at] = byte;
      let result;
      try {
        result = decodeImage(withRightHash(changed));
      } catch (error) {
        return error instanceof ImageError;
      }
      return [...images.statements(result.code)].at(-1)?.next === result.code.opcodes.length;
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});

describe('the source map', () => {
  const cob = image.blocks.find(({ type }) => type === 'COB')!;

  it('leads through macros, also after a trip through JSON', () => {
    const map = JSON.parse(JSON.stringify(sourceMap));
    expect(sourceOf(map, cob.start)).toEqual({ file: 'main.src', line: 54, via: [] });
    expect(sourceOf(map, cob.body)).toEqual({
      file: 'main.src',
      line: 20,
      via: [{ file: 'main.src', line: 56 }],
    });
  });

  it('has no place for added code, or outside the program', () => {
    expect([cob.end - 1, -1, 1e6].map((line) => sourceOf(sourceMap, line))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('floats', () => {
  const { encodeMotorola, decodeMotorola, MOTOROLA_MAX } = images;

  it.each([
    [4, 0x80000043],
    [10, 0xa0000044],
    [500, 0xfa000049],
    [1.143, 0x924dd341],
    [-1, 0x800000c1],
    [1 - 2 ** -26, 0x80000041],
    [2 ** -65, 0x80000000],
    [0, 0],
    [1e-30, 0],
    [NaN, 0],
    [Infinity, 0xffffff7f],
    [-1e30, 0xffffffff],
  ])('%d is the Motorola float %i', (value, bits) => expect(encodeMotorola(value)).toBe(bits | 0));

  it('survive the trip through every normal Motorola word', () => {
    const word = fc.integer().map((bits) => bits | (1 << 31));
    fc.assert(
      fc.property(word, (bits) => encodeMotorola(decodeMotorola(bits)) === bits),
      { seed: 1, numRuns: 2000 },
    );
    expect(decodeMotorola(0xffffff7f | 0)).toBe(MOTOROLA_MAX);
  });

  it('have IEEE forms too', () => {
    expect([images.encodeIeee(-2), images.decodeIeee(0x3fc00000)]).toEqual([0xc0000000 | 0, 1.5]);
    expect(images.encodeDouble(1)).toEqual([0x3ff00000, 0]);
    expect(images.decodeDouble(...images.encodeDouble(0.1))).toBe(0.1);
  });
});
