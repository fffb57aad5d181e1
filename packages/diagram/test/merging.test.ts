import { buildDevice, textSources } from '@pcd/compiler';
import { fileText, readFupla, startFile } from '@pcd/model/documents';
import { type FBox, pagesOf } from '@pcd/model/fupla';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { selectionOf, withItem, without } from '../src';
import { Desk } from './desk';
import { EDITS } from './random-edits';

const steps = fc.array(
  fc.record({
    seat: fc.nat(2),
    edit: fc.constantFrom(...Object.keys(EDITS), 'undo', 'hear', 'hear', 'hear'),
    a: fc.nat(999),
    b: fc.nat(999),
  }),
  { minLength: 30, maxLength: 60 },
);

it('opens, converges, and builds or reports, after any concurrent edits', () => {
  fc.assert(
    fc.property(steps, (steps) => {
      const desks = [1, 2, 3].map((seat) => new Desk(seat));
      for (const { seat, edit, a, b } of steps) {
        if (edit === 'hear') desks[seat]!.hearFrom(desks[a % 3]!);
        else EDITS[edit]!(desks[seat]!, a, b);
      }
      for (const desk of [...desks, ...desks]) for (const other of desks) desk.hearFrom(other);

      const text = fileText(desks[0]!.document);
      const [loaded, imported] = [new Y.Doc(), new Y.Doc()];
      Y.applyUpdate(loaded, Y.encodeStateAsUpdate(desks[1]!.document));
      startFile(imported, 'main.fupla', text);
      for (const document of [...desks.map((desk) => desk.document), loaded, imported]) {
        expect(fileText(document)).toBe(text);
      }
      const { ok, diagnostics } = buildDevice(
        textSources({ 'main.fupla': text, 'cob.src': 'COB 9\n0\nECOB' }),
      );
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      expect(ok).toBe(errors.length === 0);
      expect(errors.filter(({ diagram }) => !diagram)).toEqual([]);
    }),
    { seed: 7, numRuns: 100 },
  );
});

function together() {
  const [one, other] = [new Desk(1).add('and', 'binary.and', 30, 4), new Desk(2)];
  other.hearFrom(one);
  const change = (desk: Desk, fields: Partial<FBox>) =>
    desk.editor.commit(
      withItem(desk.layout.page, { ...(desk.layout.page.items[0] as FBox), ...fields }),
    );
  function merged() {
    one.hearFrom(other);
    other.hearFrom(one);
    return pagesOf(readFupla(one.document))[0]!.items;
  }
  return { one, other, change, merged };
}

it('keeps both when two people set different parameters of one FBox', () => {
  const { one, other, change, merged } = together();
  change(one, { values: { low: 1 }, at: { x: 9, y: 9 } });
  change(other, { values: { high: 2 } });
  expect(merged()).toMatchObject([{ values: { low: 1, high: 2 }, at: { x: 9, y: 9 } }]);
});

it("brings a deleted FBox back with a colleague's change to it", () => {
  const { one, other, change, merged } = together();
  one.editor.commit(without(one.layout.page, selectionOf(['and'])));
  change(other, { values: { high: 2 }, at: { x: 9, y: 9 } });
  expect(merged()).toEqual([]);
  one.history.undo();
  expect(merged()).toMatchObject([{ values: { high: 2 }, at: { x: 9, y: 9 } }]);
});

it("leaves an FBox in place when the move that won over a colleague's is undone", () => {
  const { one, other, change, merged } = together();
  change(one, { at: { x: 11, y: 11 } });
  change(other, { at: { x: 9, y: 9 } });
  merged();
  other.history.undo();
  expect([9, 11, 30]).toContain(merged()[0]!.at.x);
});
