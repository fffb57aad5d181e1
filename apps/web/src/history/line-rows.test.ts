import { expect, it } from 'vitest';
import { lineRows } from './line-rows';

function shown(before: string, after: string, opened: number[] = []) {
  const rows = lineRows([...before], [...after], new Set(opened)).map((row) =>
    'folded' in row
      ? `(${row.folded.end - row.folded.start})`
      : [...new Set([before[row.before!] ?? '_', after[row.after!] ?? '_'])].join('>'),
  );
  return rows.join(' ');
}

it('pairs changed lines, and folds what is far from them', () => {
  expect(shown('abcdefghijklmn', 'abcdefXYhijklmn')).toBe('(3) d e f g>X _>Y h i j (4)');
  expect(shown('abcdefghijklmn', 'abcdefXYhijklmn', [0])).toBe('a b c d e f g>X _>Y h i j (4)');
  expect(shown('abcdefg', 'abcdef')).toBe('(3) d e f g>_');
});
