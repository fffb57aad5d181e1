import { Structure } from '@pcd/model/graftec';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundsOf, grown, overlaps, toSvg } from '../../src';
import { drawChart, layOutChart, summaryOf } from '../../src/graftec';
import { SURROUNDINGS } from '../desk';
import { ALL_EDITS, chart, LOOP, moves, played } from './charts';

const placesOf = (flow) =>
  Object.fromEntries([...layOutChart(chart(flow)).nodes].map(([id, { rect }]) => [id, rect]));
const middle = ({ x, width }) => x + width / 2;

it('puts alternatives from left to right by priority, and goes on below the leftmost', () => {
  const at = placesOf('i > ta > sa > tx > s9 > t9 > i, i > tb > s9, i > tc > s9');
  expect(middle(at.ta)).toBeLessThan(middle(at.tb));
  expect(middle(at.tb)).toBeLessThan(middle(at.tc));
  expect(middle(at.s9)).toBe(middle(at.i));
  expect(at.s9.y).toBeGreaterThan(at.tx.y);
});

it('draws double rails for parallel branches, and a repeat as a jump', () => {
  const { rails, jumps, nodes } = layOutChart(chart('i > t0 > sa > t1 > i, t0 > sb > t1'));
  expect(rails.map(({ isParallel }) => isParallel)).toEqual([true, true]);
  expect(jumps.map(({ from, to }) => [from.id, to.id])).toEqual([['t1', 'i']]);
  expect(nodes.get('i').arrivals.map(({ id }) => id)).toEqual(['t1']);
});

it('moves nothing above an edit, and nothing at all for a text', () => {
  const [before, after] = [LOOP, 'i > t0 > s1 > t1 > s2 > t2 > i, s1 > t5 > s2'].map(placesOf);
  for (const id of ['i', 't0', 's1']) expect(after[id]).toEqual(before[id]);
  const named = layOutChart(
    chart(LOOP, { s1: { name: 'W'.repeat(80), il: 'SET O 1\n'.repeat(9) } }),
  );
  expect(named.nodes.get('s2').rect).toEqual(before.s2);
});

it('lays out the longest sequence that a controller can hold', () => {
  const flow = Array.from({ length: 5999 }, (_, n) => `t${n} > s${n}`).join(' > ');
  expect(layOutChart(chart(`i > ${flow} > tz > i`)).nodes.size).toBe(12_000);
});

/** Every link between any steps and transitions, as merged edits or a typed file can leave them. */
const tangles = fc
  .uniqueArray(fc.tuple(fc.nat(7), fc.nat(7), fc.boolean()), { selector: String, maxLength: 30 })
  .map((links) => links.map(([s, t, down]) => (down ? `s${s} > t${t}` : `t${t} > s${s}`)))
  .map((links) => chart(['i > t0', ...links].join(', ')));

it('never overlaps or crosses anything, and shows each link as a line or as a jump', () => {
  const property = fc.property(fc.oneof(moves(ALL_EDITS).map(played), tangles), (drawn) => {
    for (const pageId of [undefined, ...drawn.pages.map(({ id }) => id)]) {
      const { nodes, lines, rails, jumps, shownIn } = layOutChart(drawn, pageId);
      const cells = [...nodes.values()].map(({ cell }) => cell);
      const arrows = jumps.map(({ at }) => ({ ...at, width: 10, height: 1.5 }));
      const downs = lines.map(boundsOf);
      const acrosses = rails.map(({ y, left, right }) => ({
        x: left,
        y,
        width: right - left,
        height: 0,
      }));
      const meets = (some, others) =>
        some.some((a) => others.some((b) => a !== b && overlaps(a, b)));
      const wide = (rect) => ({ ...rect, x: rect.x - 0.1, width: rect.width + 0.2 });
      expect(meets([...cells, ...arrows], [...cells, ...arrows, ...downs, ...acrosses])).toBe(
        false,
      );
      expect(meets(downs, acrosses.map(wide))).toBe(false);
      const widened = downs.map(wide);
      expect(meets(widened, widened)).toBe(false);

      // What touches is one net, which must hold both ends of each link that is no jump.
      const strokes = [...downs, ...acrosses].map((rect) => grown(rect, 0.01));
      const netFrom = ({ rect }) => {
        const foot = grown({ x: middle(rect), y: rect.y + rect.height, width: 0, height: 0 }, 0.01);
        const net = new Set([foot]);
        for (const part of net) for (const next of strokes) if (overlaps(part, next)) net.add(next);
        return [...net];
      };
      for (const from of drawn.elements.filter(({ id }) => shownIn.has(id))) {
        for (const id of from.next) {
          const [source, target] = [shownIn.get(from.id), shownIn.get(id)];
          if (source === target) continue;
          const isJump = jumps.some(
            (jump) => source.members.includes(jump.from) && jump.to.id === id,
          );
          if (isJump) expect(target?.arrivals ?? [from]).toContain(from);
          else expect(meets(netFrom(source), [target.rect])).toBe(true);
        }
      }
      if (!pageId) expect(shownIn.size).toBe(Structure.of(drawn).elements.length);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

it.each([
  ['STH Start\nANL Stop ; why\nORH I 3', 'Start and not Stop or I 3'],
  ['SET Fan\nLD Timer\n  20', 'SET Fan; LD Timer, 20'],
  ['STH A\nSTH B', 'STH A; STH B'],
  ['; nothing yet', 'always'],
])('sums up %j', (il, summary) => {
  expect(summaryOf({ id: 't', kind: 'transition', next: [], il }, SURROUNDINGS)).toBe(summary);
});

it('keeps what was typed as text in a picture', () => {
  const drawn = chart(LOOP, { s1: { comment: '<b>&', il: 'SET <x>' } });
  const svg = toSvg(drawChart(layOutChart(drawn), SURROUNDINGS), 'Main');
  expect(svg).toContain('&#60;b&#62;&#38;');
  expect(svg).not.toContain('<x>');
});
