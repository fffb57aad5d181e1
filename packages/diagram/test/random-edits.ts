import { FBOXES } from '@pcd/compiler/fupla';
import { type FBox, pagesOf } from '@pcd/model/fupla';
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
import { type Desk, SURROUNDINGS } from './desk';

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

export const EDITS: Record<string, Edit> = {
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
