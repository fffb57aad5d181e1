import {
  editGraftec,
  graftecHistory,
  readGraftec,
  sharedIl,
  startGraftecFile,
} from '@pcd/model/documents';
import { elementsOf, formatGraftec, parseGraftec, Structure, withChart } from '@pcd/model/graftec';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import {
  insertSequence,
  justOf,
  layOutChart,
  withBlanks,
  withoutSequence,
} from '../../src/graftec';
import { ALL_EDITS, chart, CLOSED_EDITS, counter, LOOP, moves, play, played } from './charts';

function engineers(start, count) {
  const origin = new Y.Doc();
  origin.clientID = 0;
  startGraftecFile(origin, { charts: [start], definitions: [] });
  return Array.from({ length: count }, (_, index) => {
    const document = new Y.Doc();
    document.clientID = index + 1;
    Y.applyUpdate(document, Y.encodeStateAsUpdate(origin));
    const history = graftecHistory(document, 'own');
    const edit = (change) =>
      editGraftec(document, (now) => withChart(now, change(now.charts[0])), 'own');
    return { document, history, edit, newId: counter('abc'[index]) };
  });
}

function merge(all) {
  const updates = all.map(({ document }) => Y.encodeStateAsUpdate(document));
  for (const { document } of all) for (const update of updates) Y.applyUpdate(document, update);
  return all.map(({ document }) => readGraftec(document));
}

it('keeps a step whose code was changed while a colleague deleted it', () => {
  const [ada, bob] = engineers(chart(LOOP), 2);
  ada.edit((now) => withoutSequence(now, justOf(Structure.of(now).find('s1'))));
  sharedIl(bob.document, 's1').insert(0, 'SET O 1');
  const [merged] = merge([ada, bob]);
  expect(elementsOf(merged).find(({ id }) => id === 's1')).toMatchObject({
    il: 'SET O 1',
    next: [],
  });
});

it('brings a deleted step back with its code and links', () => {
  const [ada] = engineers(chart(LOOP, { s1: { il: 'SET O 1' } }), 1);
  const before = formatGraftec(readGraftec(ada.document));
  ada.edit((now) => withoutSequence(now, justOf(Structure.of(now).find('s1'))));
  expect(elementsOf(readGraftec(ada.document))).toHaveLength(4);
  ada.history.undo();
  expect(formatGraftec(readGraftec(ada.document))).toBe(before);
});

it('keeps the code that a colleague wrote in a new element when its adding is undone', () => {
  const [ada, bob] = engineers(chart(LOOP), 2);
  const text = () => formatGraftec(readGraftec(ada.document));
  const newOnes = () => elementsOf(readGraftec(ada.document)).filter(({ id }) => id[0] === 'a');
  const before = text();
  ada.edit((now) =>
    withBlanks({ chart: now, newId: ada.newId }, { after: Structure.of(now).find('s1') }),
  );
  const [{ id }] = newOnes();
  sharedIl(bob.document, id).insert(0, 'STH I 0');
  merge([ada, bob]);
  const after = text();
  for (let round = 0; round < 2; round++) {
    ada.history.undo();
    expect(newOnes()).toMatchObject([{ id, il: 'STH I 0', next: [] }]);
    ada.history.redo();
    expect(text()).toBe(after);
  }
  ada.history.undo();
  ada.edit((now) => withoutSequence(now, justOf(Structure.of(now).find(id))));
  expect(text()).toBe(before);
});

it('undoes the adding of an element together with the code that it came with', () => {
  const [{ document, history, edit, newId }] = engineers(chart(LOOP), 1);
  const text = () => formatGraftec(readGraftec(document));
  const before = text();
  const elements = [{ id: 'pasted', kind: 'step', next: [], il: 'SET O 1' }];
  edit((now) =>
    insertSequence(
      { chart: now, newId },
      { after: Structure.of(now).find('s1') },
      { elements, pages: [] },
    ),
  );
  const after = text();
  history.undo();
  expect(text()).toBe(before);
  history.redo();
  expect(text()).toBe(after);
});

it('converges after any concurrent edits and undos, and loses no code', () => {
  const work = fc.tuple(moves(ALL_EDITS, 6), fc.nat(2), fc.array(fc.nat(99), { maxLength: 3 }));
  const team = fc.array(work, { minLength: 2, maxLength: 3 });
  const property = fc.property(moves(CLOSED_EDITS, 12), team, (start, works) => {
    const all = engineers(played(start), works.length);
    const typed = works.flatMap(([edits, undos, picks], index) => {
      const { document, history, edit, newId } = all[index];
      for (const move of edits) edit((now) => play(now, move, newId));
      for (let count = 0; count < undos; count++) history.undo();
      const elements = elementsOf(readGraftec(document));
      return picks.map((pick) => {
        const line = `; ${newId()}\n`;
        sharedIl(document, elements[pick % elements.length].id).insert(0, line);
        return line;
      });
    });

    const [merged, ...others] = merge(all);
    const text = formatGraftec(merged);
    for (const other of others) expect(formatGraftec(other)).toBe(text);
    expect(formatGraftec(parseGraftec(text, 'main.graftec'))).toBe(text);
    const { shownIn } = layOutChart(merged.charts[0]);
    const code = elementsOf(merged).map(({ id, il }) => (shownIn.has(id) && il) || '');
    for (const line of typed) expect(code.join('')).toContain(line);
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});
