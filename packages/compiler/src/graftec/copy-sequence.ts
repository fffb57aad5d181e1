import { type Element, isStep, type SequenceClip } from '@pcd/model/graftec';
import { Copy, type Counting, pageIn, rowsOfClip } from '../fupla/copies/copy-pages';
import { indexed, type PlannedRow } from '../fupla/copies/plan';
import type { CopyRow } from '../fupla/copies/rows';
import { declaredIn, referencesIn, respelt } from './il-references';

/** All that the copies of a sequence need names and addresses for. */
export function rowsOfSequence({ elements, symbols }: SequenceClip): CopyRow[] {
  const declared = elements.flatMap((element) => [
    ...(element.name ? [{ name: element.name, type: isStep(element) ? 'ST' : 'TR' }] : []),
    ...declaredIn(element.il ?? '').map((name) => ({ name, type: 'EQU' })),
  ]);
  const uses = elements.flatMap(({ il = '' }) => referencesIn(il));
  const pages = elements.flatMap(({ fupla }) => fupla ?? []);
  return rowsOfClip({ pages, symbols }, { declared, uses });
}

/** Each has its own names, addresses and symbols. Its elements still have the template's ids. */
export function copiesOfSequence(
  clip: SequenceClip,
  plan: PlannedRow[],
  counting: Counting,
  newId: () => string,
): SequenceClip[] {
  return Copy.allOf(plan, counting).map((copy) => ({
    ...clip,
    symbols: copy.symbols,
    pages: clip.pages.map((page) => ({ ...page, name: indexed(page.name, copy.index) })),
    elements: clip.elements.map((element) => elementIn(copy, element, newId)),
  }));
}

function elementIn(copy: Copy, element: Element, newId: () => string): Element {
  const { id, name, comment, il, fupla } = element;
  const withIndex = (text: string): string => indexed(text, copy.index);
  return {
    ...element,
    name: name && copy.nameOf('declared', name),
    // A fixed number belongs to the device that the template came from.
    number: undefined,
    comment: comment && withIndex(comment),
    il: il && respelt(il, { reference: (text) => copy.textOf(text), comment: withIndex }),
    fupla: fupla && { ...pageIn(copy, fupla, newId), id },
  };
}
