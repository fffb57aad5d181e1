import { ValueIndex, valuesOfSymbols, WATCH_FORMATS } from '@pcd/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { typedRows } from './typed-rows';
import { textOf, wordOf } from './value-text';

const at = (medium, more = {}) => ({
  name: 'X',
  address: { medium, number: 1 },
  comment: '',
  ...more,
});
const [register, timer, flag] = [at('R'), at('T'), at('F')];
const celsius = at('R', { scale: 0.1, unit: '°C' });

describe('a watched value', () => {
  it.each([
    [celsius, undefined, -215, '-21.5'],
    [celsius, 'decimal', 215, '215'],
    [at('R', { scale: 1000 }), undefined, 3, '3000'],
    [at('R', { format: 'IEEE', scale: 2 }), undefined, 0x41ac0000, '43'],
    [register, 'unsigned', -1, '4294967295'],
    [register, 'hex', -2, 'FFFFFFFEH'],
    [register, 'binary', 0x105, '00000001 00000101Q'],
    [register, 'float', 0xa0000044 | 0, '10'],
    [register, 'ieee', 0x41ac0000, '21.5'],
    [register, 'character', 0x4f4b0d, "'OK<13>'"],
    [timer, 'float', 50, '50'],
    [flag, 'hex', 1, '1'],
  ])('of %j as %s reads and writes %i as %s', (value, format, word, text) => {
    expect(textOf(word, value, format)).toBe(text);
    expect(wordOf(text, value, format)).toBe(word);
  });

  it('writes back any whole word just as it shows', () => {
    const formats = [undefined, ...WATCH_FORMATS.filter((each) => !/float|ieee/.test(each))];
    fc.assert(
      fc.property(fc.integer(), fc.constantFrom(...formats), (word, format) => {
        expect(wordOf(textOf(word, celsius, format), celsius, format)).toBe(word);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it.each([
    [celsius, undefined, '21,5 °C', 215],
    [register, 'hex', '10', 16],
    [register, 'binary', '10', 2],
    [flag, undefined, 'On', 1],
  ])('of %j as %s takes %s', (value, format, typed, word) => {
    expect(wordOf(typed, value, format)).toBe(word);
  });

  it.each([
    [celsius, undefined, '21.55', /steps of 0.1/],
    [celsius, undefined, '1,000', /decimals or thousands/],
    [celsius, undefined, '1e12', /to 214748364.7/],
    [celsius, undefined, '', /Give a number/],
    [register, 'binary', '12', /whole number/],
    [register, 'character', 'Hello', /one to four/],
    [timer, undefined, '-1', /from 0/],
    [flag, undefined, '2', /0 or 1/],
  ])('of %j as %s refuses "%s"', (value, format, typed, cause) => {
    expect(() => wordOf(typed, value, format)).toThrow(cause);
  });
});

describe('typed rows', () => {
  const names = ['Tank.Level', 'Tank.Temp', 'T1', 'Twin', 'Twin'];
  const symbols = new ValueIndex(
    valuesOfSymbols(
      names.map((name, address) => ({
        name,
        type: 'R',
        address,
        size: 1,
        scope: 'local',
        comment: '',
      })),
    ),
  );

  it('are symbols, groups, addresses and ranges', () => {
    expect(typedRows('tank.level, t1; T 1, r0-1h F3, Tank.*', symbols, 'A')).toEqual([
      ...['Tank.Level', 'T1', 'T 1'].map((target) => ({ target })),
      ...['R 0', 'R 1'].map((target) => ({ target, format: 'hex' })),
      ...['F 3', 'Tank.Level', 'Tank.Temp'].map((target) => ({ target })),
    ]);
  });

  it.each([
    ['Tank', /A has no symbol Tank/],
    ['Twin', /Several files/],
    ['R 9-1', /ends before it starts/],
  ])('refuse %s', (typed, cause) => {
    expect(() => typedRows(typed, symbols, 'A')).toThrow(cause);
  });
});
