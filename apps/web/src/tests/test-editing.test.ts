import { describe, expect, it } from 'vitest';
import { wantedAfter } from './completion';
import { faultsIn } from './faults';

const HEAD = 'tests:\n  - name: A { in a name\n    steps:\n      - cycles: 1 # {\n';

describe('completion', () => {
  it.each([
    ['te', 'tests:'],
    ['tests:\n  - na', 'name: '],
    [`${HEAD}  - `, 'name: '],
    [`${HEAD}      - ex`, 'set: '],
    [`${HEAD}      - set: { A: 1 }\n      - `, 'set: '],
    [`${HEAD}      - restart: c`, 'cold'],
    [`${HEAD}      - expect: { R 1: { m`, 'min: '],
  ])('offers words after %j', (before, first) => {
    expect(wantedAfter(before)).toMatchObject({ words: { 0: { 0: first } } });
  });

  it.each([
    ['      - set: { Ta', 'Ta', undefined],
    ['      - expect: { A: { min: 1 }, Tank.Le', 'Tank.Le', undefined],
    ['      - Expect:\n          A: 1\n          Boiler/Pu', 'Pu', 'Boiler'],
    ['      - set: &start {\n  "Boiler/', '', 'Boiler'],
  ])('offers targets after %j', (step, typed, device) => {
    expect(wantedAfter(HEAD + step)).toEqual({ kind: 'target', typed, device });
  });

  it.each(['      - wait: 1', '      - set: { A: ', '      # se'])('is silent after %j', (step) => {
    expect(wantedAfter(HEAD + step)).toBeUndefined();
  });
});

it('marks a faulty step, and the unknown targets of the known device', () => {
  const known = { name: 'Tank', isHome: true, symbols: [{ name: 'Level' }] };
  const text = `${HEAD}      - set: { level+1: 1, R 5: 1, tank/Lvl: 1, Other/Lvl: 1 }\n      - wait: soon\n`;
  expect(faultsIn(text, known)).toEqual([
    { line: 6, message: expect.stringContaining('"soon"') },
    { line: 5, columns: [41, 44], message: 'Lvl is neither an address nor a symbol of Tank.' },
  ]);
});
