import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { symbolsText, YAML_LOOK } from '../src/folder/symbols-text';

const pieces = fc.constantFrom(
  ...'aZö日 _.,()/-+:#"\n019eEx',
  'true',
  'Null',
  '0x',
  '0o',
  'word '.repeat(7),
);
const text = fc.oneof(
  fc.string({ unit: pieces, maxLength: 5 }),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);
const row = fc.record(
  {
    id: text,
    firstTimeValue: text,
    comment: fc.option(text, { nil: undefined }),
    tags: fc.array(text, { maxLength: 2 }),
  },
  { requiredKeys: ['id'] },
);

test('symbols are written just as the YAML library writes them', () => {
  const isAlike = fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (symbols) => {
    expect(symbolsText(symbols)).toBe(stringify({ symbols }, YAML_LOOK));
  });
  fc.assert(isAlike, { seed: 4, numRuns: 3000 });
});
