import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applySplice, spliceBetween } from './splice';

const list = fc.array(
  fc.record({ n: fc.nat(1), more: fc.array(fc.nat(1), { maxLength: 1 }) }, { requiredKeys: ['n'] }),
);

it('turns any list into any other, and keeps one that is unchanged', () => {
  const property = fc.property(list, list, (before, after) => {
    expect(applySplice(before, spliceBetween(before, after))).toEqual(after);
    expect(applySplice(before, spliceBetween(before, structuredClone(before)))).toBe(before);
  });
  fc.assert(property, { seed: 1 });
});
