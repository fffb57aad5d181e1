import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { checkUpdate, wouldChange } from './updates';

function edit(doc: Y.Doc, author: number) {
  doc.clientID = author;
  doc.getText('text').insert(0, 'STH I 0');
  doc.transact(() => {
    doc.getText('text').delete(2, 3);
    doc.getText('text').insert(1, 'ab');
    doc.getMap('rows').set('row', new Y.Map([['name', 'Pump']]));
  });
}

/** Each edit of two authors as an update of its own, and then the whole. */
function history() {
  const doc = new Y.Doc();
  const updates: Uint8Array[] = [];
  doc.on('update', (update) => updates.push(update));
  for (const author of [1, 2, 1, 2]) edit(doc, author);
  return [...updates, Y.encodeStateAsUpdate(doc)];
}
const updates = history();

it('tells an update that changes a document from one that it has already', () => {
  const doc = new Y.Doc();
  const changes = updates.map((update) => {
    const answer = wouldChange(doc, checkUpdate(update));
    Y.applyUpdate(doc, update);
    expect(wouldChange(doc, checkUpdate(update))).toBe(false);
    return answer;
  });
  expect(changes).toEqual([...Array(8).fill(true), false]);
});

// One that gives other content for an author's known parts can only be caught as it is applied.
it('passes no damaged update of a third author on which Yjs throws, at once or later', () => {
  const third = new Y.Doc();
  Y.applyUpdate(third, updates.at(-1)!);
  const known = Y.encodeStateVector(third);
  edit(third, 3);
  const sound = Y.encodeStateAsUpdate(third, known);
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(12), fc.nat(255))), {
    minLength: 1,
    maxLength: 3,
  });
  const place = fc.nat(updates.length - 1);
  let passed = 0;
  const property = fc.property(place, damage, (when, damage) => {
    const damaged = sound.slice();
    for (const [index, byte] of damage) damaged[index % damaged.length] = byte;
    try {
      if (checkUpdate(damaged).structs.some(({ id }) => [1, 2].includes(id.client))) return;
    } catch {
      return;
    }
    passed++;
    const doc = new Y.Doc();
    doc.on('update', () => undefined);
    for (const update of updates.toSpliced(when, 0, damaged)) Y.applyUpdate(doc, update);
    Y.applyUpdate(new Y.Doc(), Y.encodeStateAsUpdate(doc));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(passed).toBeGreaterThan(300);
});
