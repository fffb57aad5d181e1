import type { Item, Page } from '@pcd/model/fupla';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundsOf, drawPage, grown, layOut, moved, overlaps, segmentsOf, toSvg } from '../src';
import { SURROUNDINGS } from './desk';

/** FBoxes that stand clear of each other, wired at random, backwards too. */
const pages = fc
  .record({
    cells: fc.uniqueArray(fc.nat(19), { minLength: 2, maxLength: 12 }),
    jitter: fc.infiniteStream(fc.nat(3)),
    sources: fc.infiniteStream(fc.nat(30)),
  })
  .map(({ cells, jitter, sources }): Page => {
    const items = cells.map((cell, index): Item => {
      const at = {
        x: 4 + 20 * (cell % 5) + jitter.next().value,
        y: 4 + 16 * Math.floor(cell / 5) + jitter.next().value,
      };
      return { id: `n${index}`, kind: 'fbox', type: 'binary.and', at };
    });
    const wires = items
      .flatMap(({ id }) =>
        [1, 2].map((pin) => ({ from: sources.next().value, to: `${id}.in${pin}` })),
      )
      .filter(({ from }) => from < items.length)
      .map(({ from, to }) => ({ from: `n${from}.out`, to }));
    return { id: 'page', name: '', items, wires };
  });

it('leads every wire at right angles, round all FBoxes and along no other net', () => {
  fc.assert(
    fc.property(pages, (page) => {
      const { routes, boxes } = layOut(page, SURROUNDINGS);
      const all = [...routes.values()].flatMap(({ points, wire }) =>
        segmentsOf(points).map((ends) => ({ rect: boundsOf(ends), net: wire.from })),
      );
      expect([...routes.values()].map(({ points }) => [points[0], points.at(-1)])).toEqual(
        [...routes.values()].map(({ source, sink }) => [source.at, sink.at]),
      );
      expect(routes.size).toBe(page.wires.length);
      for (const { rect, net } of all) {
        expect(rect.width * rect.height).toBe(0);
        expect([...boxes.values()].filter((box) => overlaps(box.rect, rect))).toEqual([]);
        const parallel = all.filter(
          (other) => other.net !== net && !other.rect.width === !rect.width,
        );
        expect(parallel.filter((other) => overlaps(grown(other.rect, 0.1), rect))).toEqual([]);
      }
    }),
    { seed: 5, numRuns: 80 },
  );
});

it('routes alike whatever the order of the items and wires', () => {
  fc.assert(
    fc.property(pages, (page) => {
      const reversed = { ...page, items: page.items.toReversed(), wires: page.wires.toReversed() };
      expect(layOut(reversed, SURROUNDINGS).routes).toEqual(layOut(page, SURROUNDINGS).routes);
    }),
    { seed: 6, numRuns: 30 },
  );
});

it('routes again only the nets that a gesture touches', () => {
  fc.assert(
    fc.property(pages, (page) => {
      const before = layOut(page, SURROUNDINGS);
      const after = layOut(moved(before, new Set(['n0']), { x: 130, y: 90 }), SURROUNDINGS, before);
      const touched = page.wires.filter(({ from, to }) => /^n0\./.test(from) || /^n0\./.test(to));
      for (const { from, to } of page.wires) {
        const route = after.routes.get(to)!;
        expect(route !== before.routes.get(to)).toBe(touched.some((wire) => wire.from === from));
        expect([route.points[0], route.points.at(-1)]).toEqual(
          [from, to].map((end) => after.pins.get(end)!.at),
        );
      }
    }),
    { seed: 8, numRuns: 30 },
  );
});

it('keeps what the engineer typed as text in an SVG', () => {
  const text = '</text><script>alert(1)</script>&\u0007';
  const items: Item[] = [{ id: 'note', kind: 'comment', at: { x: 2, y: 2 }, text }];
  const svg = toSvg(
    drawPage(layOut({ id: 'page', name: '', items, wires: [] }, SURROUNDINGS)),
    text,
  );
  expect(svg.match(/<\w+/g)).toEqual(['<svg', '<title', '<rect', '<text']);
  expect(svg).toContain('&#60;script&#62;alert(1)&#60;/script&#62;&#38; </text>');
});
