import { buildDevice, textSources } from '@pcd/compiler';
import { FBOXES } from '@pcd/compiler/fupla';
import { fileText, readFupla, startFile } from '@pcd/model/documents';
import { type FBox, pagesOf } from '@pcd/model/fupla';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import {
  blankPage,
  blockMovedBy,
  connected,
  copyOfPage,
  moved,
  pageMovedTo,
  reshaped,
  selectionOf,
  withBlock,
  withConnectors,
  withItem,
  without,
  withoutBlock,
  withoutPage,
  withPagesAt,
} from '../src';
import { Desk, SURROUNDINGS } from './desk';

type Edit = (desk: Desk, a: number, b: number) => unknown;
const pick = <T>(all: Iterable<T>, number: number): T | undefined =>
  [...all][number % [...all].length];

const onFBox =
  (edit: (desk: Desk, fbox: FBox, b: number) => Parameters<Desk['editor']['commit']>[0]): Edit =>
  (desk, a, b) => {
    const fbox = pick(
      desk.layout.page.items.filter(({ kind }) => kind === 'fbox'),
      a,
    );
    if (fbox) desk.editor.commit(edit(desk, fbox as FBox, b));
  };

const EDITS: Record<string, Edit> = {
  addFBox: (desk, a, b) => desk.add(desk.newId(), pick(FBOXES, a)!.id, 20 + (b % 40), b % 30),
  addConnector: (desk, a, b) =>
    desk.add(
      desk.newId(),
      pick(['read I 0', 'read R 1', 'write O 32', 'write R 2'], a)!,
      16 + (b % 60),
      b % 30,
    ),
  wire(desk, a, b) {
    const { pins, page } = desk.layout;
    const from = pick(
      [...pins.values()].filter(({ side }) => side === 'output'),
      a,
    );
    const to = pick(
      [...pins.values()].filter(({ side }) => side === 'input'),
      b,
    );
    if (from && to) desk.editor.commit(connected(page, from, to));
  },
  connectAll: onFBox((desk, { id }) => withConnectors(desk.layout, [id], desk.newId)),
  move: onFBox((desk, { id }, b) =>
    moved(desk.layout, new Set([id]), { x: (b % 9) - 4, y: b % 5 }),
  ),
  remove: onFBox((desk, { id }) => without(desk.layout.page, selectionOf([id]))),
  resize: onFBox((desk, fbox, b) =>
    reshaped(desk.layout.page, fbox, { size: b % 5 }, SURROUNDINGS),
  ),
  retype: onFBox((desk, fbox, b) =>
    reshaped(desk.layout.page, fbox, { type: pick(FBOXES, b)! }, SURROUNDINGS),
  ),
  name: onFBox((desk, fbox, b) => withItem(desk.layout.page, { ...fbox, name: `Unit${b % 2}` })),
  addBlock: (desk, a) =>
    desk.edit((fupla) =>
      withBlock(fupla, {
        id: desk.newId(),
        type: 'PB',
        name: `Part${a % 3}`,
        scope: 'local',
        pages: [blankPage(desk.newId())],
      }),
    ),
  arrange: (desk, a, b) =>
    desk.edit((fupla) => {
      const [page, block] = [pick(pagesOf(fupla), a), pick(fupla.blocks, b)];
      if (!page || !block) return fupla;
      const slot = { blockId: block.id, index: a % 2 };
      return pick(
        [
          withPagesAt(fupla, slot, [copyOfPage(fupla, page, desk.newId)]),
          pageMovedTo(fupla, page.id, slot),
          blockMovedBy(fupla, block.id, 1),
          withoutPage(fupla, page.id),
          withoutBlock(fupla, block.id),
        ],
        a + b,
      )!;
    }),
  undo: (desk) => desk.history.undo(),
  redo: (desk) => desk.history.redo(),
};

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
