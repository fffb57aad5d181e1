import { type Address, formatAddress, parseAddress } from '@pcd/model';
import type { FBox, Item, Page, Wire } from '@pcd/model/fupla';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import {
  drawValues,
  isAddress,
  type Layout,
  layOut,
  moved,
  numberText,
  overlaps,
  type Piece,
  RunningPage,
  withItem,
} from '../src';
import { SURROUNDINGS } from './desk';

const connector = (
  id: string,
  kind: 'read' | 'write',
  text: string,
  x: number,
  y: number,
): Item => ({ id, kind, symbol: { text }, at: { x, y } });
const DELAY: FBox = { id: 'delay', kind: 'fbox', type: 'timer.off-delay', at: { x: 24, y: 4 } };
const PAGE: Page = {
  id: 'page',
  name: '',
  items: [
    connector('button', 'read', 'I 0', 16, 7),
    connector('time', 'read', 'R 1', 16, 9),
    DELAY,
    connector('light', 'write', 'O 32', 44, 7),
    connector('echo', 'write', 'O 33', 44, 3),
  ],
  wires: [
    { from: 'button', to: 'delay.in' },
    { from: 'time', to: 'delay.delay' },
    { from: 'delay.out', to: 'light' },
    { from: 'delay.out', to: 'echo' },
  ],
};
const ADDRESSES = {
  button: 'I 0',
  time: 'R 1',
  'delay.out': 'F 9',
  'delay.left': 'R 9',
  light: 'O 32',
};
const SIGNALS = Object.fromEntries(
  Object.entries(ADDRESSES).map(([end, text]): [string, Address] => [end, parseAddress(text)!]),
);
const VALUES: Record<string, number> = { 'I 0': 0, 'R 1': 300, 'F 9': 1, 'R 9': -42 };

const running = new RunningPage(PAGE, [], SIGNALS);
const laidOut = (page: Page) => layOut(page, SURROUNDINGS);
const rewired = (change: (wire: Wire) => Wire) => ({ ...PAGE, wires: PAGE.wires.map(change) });

function draw(layout: Layout, { values = VALUES, isStale = false } = {}) {
  return drawValues(layout, {
    running,
    isStale,
    floatText: String,
    read: (signal) => (isAddress(signal) ? values[formatAddress(signal)] : signal),
  });
}

function seen(pieces: Piece[]) {
  const figures = pieces.flatMap((piece) => piece.figures);
  return {
    numbers: figures.flatMap((figure) => (figure.kind === 'text' ? figure.text : [])),
    heavy: figures.flatMap((figure) =>
      figure.kind === 'line' && figure.weight! > 3 ? figure.stroke : [],
    ),
    dead: figures.filter(
      (figure) => figure.kind === 'line' && figure.dashed && figure.stroke === 'muted',
    ).length,
  };
}

describe('a page online', () => {
  it('has heavy lines for bits at 1, and numbers on wires and at free outputs', () => {
    expect(seen(draw(laidOut(PAGE)))).toEqual({
      numbers: ['300', '−42'],
      heavy: ['wire-bit', 'wire-bit'],
      dead: 0,
    });
    expect(seen(draw(laidOut(PAGE), { isStale: true })).heavy).toEqual(['muted', 'muted']);
  });

  it('shows probes, which do not make it differ', () => {
    const layout = laidOut(
      rewired((wire) => (wire.from.includes('.') ? wire : { ...wire, probe: 'hex' })),
    );
    expect(seen(draw(layout)).numbers).toEqual(['0H', '12CH', '−42']);
    expect(running.differsFrom(layout)).toBe(false);
    expect([numberText(-1, 'hex'), numberText(5, 'binary')]).toEqual(['0FFFFFFFFH', '101Q']);
  });

  it('draws anew only what has changed or moved', () => {
    const layout = laidOut(PAGE);
    const before = draw(layout);
    const fresh = (pieces: Piece[]) => seen(pieces.filter((piece) => !before.includes(piece)));
    expect(fresh(draw(layout, { values: { ...VALUES, 'R 9': 7 } }))).toEqual({
      numbers: ['7'],
      heavy: [],
      dead: 0,
    });
    const dragged = layOut(moved(layout, new Set(['time']), { x: 0, y: 6 }), SURROUNDINGS, layout);
    expect(fresh(draw(dragged))).toEqual({ numbers: ['300'], heavy: [], dead: 0 });
  });

  it('reads only the nets that a gesture touches', () => {
    const read = vi.fn(() => 5);
    const live = { running, read, isStale: false, floatText: String };
    const layout = laidOut(PAGE);
    const before = drawValues(layout, live);
    read.mockClear();
    const dragged = layOut(moved(layout, new Set(['time']), { x: 0, y: 6 }), SURROUNDINGS, layout);
    expect(seen(drawValues(dragged, live, layout)).numbers).toEqual(seen(before).numbers);
    expect(read.mock.calls).toEqual([[parseAddress('R 1')]]);
  });

  it('shows each reading as if it were the first', () => {
    const word = fc.option(fc.oneof(fc.integer({ min: 0, max: 12 }), fc.integer()), {
      nil: undefined,
    });
    const readings = fc.array(fc.record({ 'F 9': word, 'R 1': word, 'R 9': word }));
    fc.assert(
      fc.property(readings, (all) => {
        const layout = laidOut(PAGE);
        for (const values of all) {
          const read = (signal) => values[formatAddress(signal)];
          const live = { running, read, isStale: false, floatText: String };
          const shown = drawValues(layout, live, layout);
          const first = drawValues(laidOut(PAGE), live);
          expect(new Set(shown)).toEqual(new Set(first));
        }
      }),
      { seed: 5, numRuns: 30 },
    );
  });

  it('never lets a number cover a box or another number', () => {
    const step = fc.record({
      x: fc.integer({ min: -8, max: 8 }),
      y: fc.integer({ min: -3, max: 3 }),
    });
    fc.assert(
      fc.property(step, step, fc.integer(), (one, other, value) => {
        const first = laidOut(moved(laidOut(PAGE), new Set(['delay']), one));
        const layout = laidOut(moved(first, new Set(['light']), other));
        const capsules = draw(layout, { values: { 'R 1': value, 'R 9': value } })
          .flatMap(({ figures }) => figures)
          .flatMap((figure) => (figure.kind === 'box' ? figure.rect : []));
        const all = [...capsules, ...[...layout.boxes.values()].map(({ rect }) => rect)];
        expect(capsules).toHaveLength(2);
        expect(capsules.filter((a) => all.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
      }),
      { seed: 5, numRuns: 40 },
    );
  });
});

describe('a page that was edited since its build', () => {
  it.each<[string, Page, string[], number]>([
    ["a connector's text", withItem(PAGE, connector('time', 'read', 'R 2', 16, 9)), ['−42'], 1],
    ['an inverted output', withItem(PAGE, { ...DELAY, pins: { out: 'inverted' } }), ['300'], 2],
    [
      'a rewired input',
      rewired((wire) => (wire.from === 'time' ? { ...wire, from: 'button' } : wire)),
      [],
      3,
    ],
  ])('says so, and has no value for %s', (_, page, numbers, dead) => {
    expect(running.differsFrom(laidOut(page))).toBe(true);
    expect(seen(draw(laidOut(page)))).toMatchObject({ numbers, dead });
  });

  it('has no value for a symbol that has been given another address', () => {
    const layout = layOut(PAGE, {
      ...SURROUNDINGS,
      viewOf: (reference) => ({ ...SURROUNDINGS.viewOf(reference), address: 'R 1' }),
    });
    expect(running.signalOf(layout, 'time')).toEqual(parseAddress('R 1'));
    expect(running.signalOf(layout, 'button')).toBeUndefined();
  });

  it('keeps the variables of a rewired FBox, but not of one with another type', () => {
    const layout = laidOut({ ...PAGE, wires: [] });
    expect(running.memberOf(layout, DELAY, 'left')).toEqual(parseAddress('R 9'));
    expect(running.memberOf(layout, { ...DELAY, type: 'binary.and' }, 'left')).toBeUndefined();
  });
});
