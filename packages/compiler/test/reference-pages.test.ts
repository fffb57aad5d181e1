import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { referencePages } from '../../../scripts/il-reference/pages';

it('the pages on FBoxes, instructions and messages are current: if not, run `npm run reference`', () => {
  for (const { path, text } of referencePages()) expect(readFileSync(path, 'utf8')).toBe(text);
});
