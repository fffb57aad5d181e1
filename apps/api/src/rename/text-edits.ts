import { type RenamedUse, respell } from '@pcd/compiler/uses';
import type * as Y from 'yjs';

const WIDEST_GAP = 200;

/** Lines and columns count from 1. */
export interface Replacement {
  line: number;
  column: number;
  written: string;
  text: string;
}

export function renameInIl(il: Y.Text, uses: RenamedUse[]): void {
  const replacements = uses.map((use) => ({ ...use, text: respell(use, use.name) }));
  replaceWords(il, replacements, { keepColumns: true });
}

/** Changes only the characters that differ, so that cursors and concurrent typing stay in place. */
export function replaceWords(
  shared: Y.Text,
  replacements: Replacement[],
  { keepColumns }: { keepColumns: boolean },
): void {
  const content = shared.toString();
  const lineEnds = [...content.matchAll(/\r+\n|\r|\n/g)];
  const lineStarts = [0, ...lineEnds.map(({ 0: end, index }) => index + end.length)];
  const delta: object[] = [];
  let done = 0;
  const change = (at: number, removed: number, insert: string): void => {
    delta.push({ retain: at - done }, { delete: removed }, { insert });
    done = at + removed;
  };

  for (const { line, column, written, text } of inOrder(replacements)) {
    const start = (lineStarts[line - 1] ?? 0) + column - 1;
    const head = sharedLength([...written], [...text]);
    const tail = sharedLength([...written.slice(head)].reverse(), [...text.slice(head)].reverse());
    change(start + head, written.length - head - tail, text.slice(head, text.length - tail));

    const end = start + written.length;
    const gap = /^ {2,}(?=\S)/.exec(content.slice(end, end + WIDEST_GAP))?.[0].length;
    if (!keepColumns || !gap) continue;
    const growth = text.length - written.length;
    change(end, Math.min(Math.max(0, growth), gap - 1), ' '.repeat(Math.max(0, -growth)));
  }
  shared.applyDelta(delta.filter((step) => Object.values(step).every(Boolean)));
}

/** For a field of the symbol table, which is one line. */
export function withReplacements(field: string, replacements: Replacement[]): string {
  return inOrder(replacements).reduceRight(
    (result, { column, written, text }) =>
      result.slice(0, column - 1) + text + result.slice(column - 1 + written.length),
    field,
  );
}

/** A file that several devices read gives each of its places several times. */
function inOrder(replacements: Replacement[]): Replacement[] {
  const byPlace = new Map(replacements.map((each) => [`${each.line}:${each.column}`, each]));
  return [...byPlace.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}

function sharedLength(one: string[], other: string[]): number {
  const index = one.findIndex((character, at) => character !== other[at]);
  return index < 0 ? one.length : index;
}
