import type { FBox } from '@pcd/model/fupla';
import { describe, expect, it } from 'vitest';
import { aligned, changesOrder, copyOf, reinstated, reshaped, withConnectors } from '../src';
import { Desk, SURROUNDINGS, typeOf } from './desk';

function wired() {
  const desk = new Desk().add('key', 'read I 0', 16, 7).add('and', 'binary.and', 30, 4);
  return desk.add('lamp', 'write O 32', 60, 7).drag('key', 'and.in1').drag('lamp', 'and.out');
}
const itemOf = (desk: Desk, id: string) => desk.layout.boxes.get(id)!.item as FBox;

describe('wires', () => {
  it('are drawn from either end, and replace what an input had', () => {
    const desk = wired().add('other', 'read I 1', 16, 13).drag('other', 'and.in1');
    expect(desk.wires).toEqual(['and.out > lamp', 'other > and.in1']);
  });

  it.each([
    ['level', 'and.in2', /gives an integer, but that needs a bit/, 'converter.integer-to-bit'],
    ['key', 'lamp', /takes an FBox/, 'binary.move'],
    ['and.out', 'and.in2', /loop/, undefined],
    ['key', 'and.out', /from an output to an input/, undefined],
  ])('are refused from %s to %s', (from, to, reason, remedy) => {
    const desk = wired().add('level', 'read R 0', 16, 13).drag(from, to);
    expect(desk.wires).toEqual(wired().wires);
    expect(desk.requests).toMatchObject([{ refusal: { reason: expect.stringMatching(reason) } }]);
    expect(desk.requests.map((each) => 'refusal' in each && each.refusal.remedy)).toEqual([remedy]);
  });

  it('ask what to put at a loose end', () => {
    const { requests } = wired().drag('and.in2', { x: 20.2, y: 15 });
    expect(requests).toMatchObject([
      { kind: 'add', at: { x: 20, y: 15 }, loose: { end: 'and.in2' } },
    ]);
  });

  it('branch when pulled onto a free input, with a dot at the fork', () => {
    const desk = wired().drag({ x: 20, y: 7 }, 'and.in2');
    expect(desk.wires).toContain('key > and.in2');
    expect(desk.layout.routes.get('and.in2')!.fork).toMatchObject({ y: 7 });
  });

  it('stay where they were pushed, and go along when both ends move', () => {
    const desk = wired().drag({ x: 45, y: 7 }, { x: 45, y: 15 });
    const lowest = () => Math.max(...desk.layout.routes.get('lamp')!.points.map(({ y }) => y));
    expect(lowest()).toBe(15);
    desk.drag({ x: 25, y: 1 }, { x: 70, y: 12 }).drag('#and', { x: 33, y: 10 });
    expect(lowest()).toBe(20);
  });

  it('take in an FBox that is dropped on them', () => {
    const desk = wired().add('flip', 'flip-flop.toggle', 40, 20).drag('#flip', { x: 46, y: 5 });
    expect(desk.wires).toEqual(['and.out > flip.in', 'flip.out > lamp', 'key > and.in1']);
  });

  it.each([0, 1, 2, 5])('of %i steps are made long enough for such an FBox', (length) => {
    const desk = wired().add('flip', 'flip-flop.toggle', 40, 20);
    desk.drag('#lamp', { x: 43 + length, y: 7 }).drag('#flip', { x: 36 + length / 2, y: 6 });
    expect(desk.wires).toEqual(['and.out > flip.in', 'flip.out > lamp', 'key > and.in1']);
    const ends = ['key', 'and.out', 'flip.in', 'flip.out', 'lamp'];
    expect(ends.map((end) => desk.placeOf(end).x)).toEqual([16, 36, 38, 44, 46]);
    expect(desk.placeOf('flip.in').y).toBe(desk.placeOf('and.out').y);
  });

  it('are made where pins touch', () => {
    const desk = wired().add('other', 'read I 1', 16, 20).drag('#other', { x: 22, y: 9 });
    expect(desk.wires).toContain('other > and.in2');
  });

  it('are drawn by keyboard alone', () => {
    const desk = wired().add('other', 'read I 1', 16, 9);
    desk.keyboard.selectNextPin(1);
    desk.keyboard.enter();
    desk.keyboard.step({ x: 1, y: 0 }, 1);
    desk.keyboard.enter();
    expect(desk.wires).toContain('other > and.in2');
  });
});

describe('a gesture', () => {
  it('stores nothing until it ends, and nothing at all if it is cancelled', () => {
    const desk = wired();
    const before = desk.fupla;
    const end = desk.hold('#and', { x: 40, y: 20 });
    expect(desk.editor.preview?.page?.items).toContainEqual(
      expect.objectContaining({ at: { x: 37, y: 19 } }),
    );
    desk.editor.cancel();
    desk.editor.pointerUp(end);
    expect(desk.fupla).toBe(before);
  });

  it('is one undo step, however much it changes', () => {
    const desk = wired().add('flip', 'flip-flop.toggle', 40, 20);
    const before = desk.fupla;
    desk.drag('#flip', { x: 46, y: 5 }).history.undo();
    expect(desk.fupla).toEqual(before);
  });

  it('keeps what a colleague did while it lasted', () => {
    const [desk, colleague] = [wired(), new Desk(2)];
    colleague.hearFrom(desk);
    const end = desk.hold('#and', { x: 40, y: 20 });
    desk.hearFrom(colleague.add('new', 'read I 5', 16, 30).drag('new', 'and.in2'));
    desk.editor.pointerUp(end);
    expect(desk.wires).toContain('new > and.in2');
  });

  it('keeps a selection together at the edge of the page', () => {
    const desk = wired().click('#key').click('#and', true).drag('#and', { x: -50, y: -50 });
    expect([itemOf(desk, 'key').at, itemOf(desk, 'and').at]).toEqual([
      { x: 0, y: 3 },
      { x: 14, y: 0 },
    ]);
  });
});

describe('an FBox', () => {
  it('keeps its wires as it is stretched, but for those of the pins that go', () => {
    const desk = wired().click('#and').drag({ x: 33, y: 10.3 }, { x: 33, y: 14 });
    desk.editor.commit(withConnectors(desk.layout, ['and'], desk.newId));
    expect(desk.wires).toHaveLength(5);
    desk.click('#and').drag({ x: 33, y: 14.3 }, { x: 33, y: 12 });
    expect(desk.wires.map((wire) => wire.split(' > ')[1]).sort()).toEqual([
      'and.in1',
      'and.in2',
      'and.in3',
      'lamp',
    ]);
  });

  it('keeps the wires and inversions that fit another type', () => {
    const desk = wired().add('other', 'read I 1', 16, 13).drag('other', 'and.in2');
    const and = { ...itemOf(desk, 'and'), pins: { in1: 'inverted', in2: 'inverted' } } as const;
    desk.editor.commit(
      reshaped(desk.layout.page, and, { type: typeOf('timer.off-delay') }, SURROUNDINGS),
    );
    expect(desk.wires).toEqual(['and.out > lamp', 'key > and.in']);
    expect(itemOf(desk, 'and').pins).toEqual({ in: 'inverted' });
  });

  it.each([
    ['hvac.daily', { on2: 700 }, { on2: 0, off2: 0, on3: 0, off3: 0 }],
    ['hvac.weekly', { off1: 1900 }, { off1: 1900, on2: 0, off2: 0, on3: 0, off3: 0 }],
    ['hvac.yearly', { first1: 101, first2: 501 }, { first1: 101 }],
    ['analogue.curve', { from2: -50, to2: 9 }, { from2: -50, to2: 9, from3: -50, to3: 9 }],
  ])('gets rows that change nothing yet, as a %s', (type, values, expected) => {
    const desk = new Desk().add('box', type, 30, 4);
    const box = { ...itemOf(desk, 'box'), values };
    desk.editor.commit(reshaped(desk.layout.page, box, { size: 3 }, SURROUNDINGS));
    expect(itemOf(desk, 'box').values).toEqual(expected);
  });

  it('is aligned with a connector that reaches over the edge of the page', () => {
    const desk = new Desk().add('key', 'read I 0', 6, 20).add('and', 'binary.and', 30, 4);
    desk.editor.commit(aligned(desk.layout, new Set(['key', 'and']), 'left'));
    expect([...desk.layout.boxes.values()].map(({ rect }) => rect.x)).toEqual([0, 0]);
  });

  it('keeps its addresses through cut and paste, but gives them to no second one', () => {
    const { newId, layout } = wired();
    const cut = { items: [{ ...layout.boxes.get('and')!.item, addresses: { p: 7 } }], wires: [] };
    const once = reinstated(cut, newId, []);
    const twice = reinstated(once, newId, []);
    expect(twice.items).toMatchObject([{ id: 's1n2', formerId: 'and', addresses: { p: 7 } }]);
    for (const { items } of [
      reinstated(cut, newId, [{ ...layout.page, ...twice }]),
      reinstated(twice, newId, [layout.page]),
      copyOf(twice, newId, new Set()),
    ])
      expect(items).toMatchObject([{ formerId: undefined, addresses: undefined }]);
  });

  it('is aligned with others', () => {
    const desk = wired().add('flip', 'flip-flop.toggle', 40, 20);
    desk.editor.commit(aligned(desk.layout, new Set(['and', 'flip']), 'left'));
    expect(itemOf(desk, 'flip').at).toEqual({ x: 30, y: 20 });
  });
});

it("tells when pasted FBoxes leave or enter PG5's order", () => {
  const { page: single } = wired().layout;
  const { page } = wired().add('or', 'binary.or', 30, 20).layout;
  const asInPg5 = { ...page, runsAsInPg5: true };
  expect([changesOrder(asInPg5, page), changesOrder(page, asInPg5)]).toEqual([true, true]);
  expect([changesOrder(asInPg5, asInPg5), changesOrder(single, asInPg5)]).toEqual([false, false]);
});
