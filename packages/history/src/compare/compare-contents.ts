import type { Contents } from '../contents';
import { hashOf, outlineOf } from '../outline';
import type { Section } from './change';
import { comparePart } from './compare-part';
import { changedParts, type Part } from './parts';

export interface Difference extends Part {
  sections: Section[];
}

/** Only what has changed. A file that is just written another way is left out. */
export function compareContents(before: Contents, after: Contents): Difference[] {
  const texts = new Map<string, string>();
  function keep(text: string): string {
    const hash = hashOf(text);
    texts.set(hash, text);
    return hash;
  }
  const outlines = { before: outlineOf(before, keep), after: outlineOf(after, keep) };

  return changedParts(outlines).flatMap((part) => {
    const sections = comparePart(part, outlines, (hash) => texts.get(hash) ?? '').filter(
      ({ changes }) => changes.length > 0,
    );
    const hasComeOrGone = part.kind === 'file' && part.status !== 'changed';
    return sections.length > 0 || hasComeOrGone ? { ...part, sections } : [];
  });
}
