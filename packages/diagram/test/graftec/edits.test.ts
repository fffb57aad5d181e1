import { faultsOf } from '@pcd/compiler/graftec';
import { blankChart, formatGraftec, parseGraftec, Structure } from '@pcd/model/graftec';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as graftec from '../../src/graftec';
import { ALL_EDITS, chart, CLOSED_EDITS, counter, LOOP, moves, played } from './charts';

const drawing = (chart) => ({ chart, pageId: undefined, newId: counter() });
const find = (chart, id) => Structure.of(chart).find(id);
const span = (chart, first, last = first) =>
  graftec.sequenceOf(Structure.of(chart), find(chart, first), find(chart, last));
const linksOf = (chart) =>
  Structure.of(chart)
    .elements.map(({ id, next }) => `${id}>${next.join('|')}`)
    .join(' ');
const PARALLEL = 'i > t0 > sa > ta > sc > t1 > s2 > t2 > i, t0 > sb > t1';

describe('adding', () => {
  it('gives one element at an open end, and a pair within a sequence', () => {
    const blank = blankChart('Main', 'main', 'i');
    expect(linksOf(graftec.withBlanks(drawing(blank), { after: find(blank, 'i') }))).toBe(
      'i>n0 n0>',
    );
    const loop = chart('i > t > i', { t: { leadsBack: true } });
    const longer = graftec.withBlanks(drawing(loop), { after: find(loop, 't') });
    expect(linksOf(longer)).toBe('i>t t>n0 n0>n1 n1>i');
    expect(longer.elements.filter(({ leadsBack }) => leadsBack)).toMatchObject([{ id: 'n1' }]);
  });

  it('leaves a repeat on its step when something is put before that', () => {
    const before = chart(`${LOOP}, s2 > tr > s1`);
    const after = graftec.withBlanks(drawing(before), { before: find(before, 's1') });
    expect(linksOf(after)).toContain('t0>n1 n1>n0 n0>s1');
    expect(find(after, 'tr').next).toEqual(['s1']);
  });

  it('puts an alternative beside transitions, and a parallel branch beside steps', () => {
    const loop = chart(LOOP);
    const beside = (...ends) => graftec.withBranchBeside(drawing(loop), span(loop, ...ends));
    expect(linksOf(beside('t0', 't1'))).toBe('i>t0|n0 t0>s1 s1>t1 t1>s2 n0>s2 s2>t2 t2>i');
    expect(linksOf(beside('s1', 's2'))).toBe('i>t0 t0>s1|n0 s1>t1 t1>s2 s2>t2 n0>t2 t2>i');
    expect(beside('s1', 't1')).toBeUndefined();
    expect(beside('i')).toBeUndefined();
  });

  it('offers no parallel branch around a jump, and no jump across its edge', () => {
    const leaving = chart(`${LOOP}, s1 > tj > i`);
    expect(graftec.withBranchBeside(drawing(leaving), span(leaving, 's1', 's2'))).toBeUndefined();
    const parallel = chart(PARALLEL);
    const targets = (id) => graftec.targetsOf(Structure.of(parallel), find(parallel, id));
    expect(targets('sc').map(({ id }) => id)).toEqual(['sa', 'sc']);
    expect(targets('s2').map(({ id }) => id)).toEqual(['i', 's2']);
    expect(targets('t0')).toEqual([]);
  });
});

describe('deleting', () => {
  const without = (chart, ...ends) => graftec.withoutSequence(chart, span(chart, ...ends));

  it('closes the gap, and takes a whole branch away', () => {
    expect(linksOf(without(chart(LOOP), 's1', 't1'))).toBe('i>t0 t0>s2 s2>t2 t2>i');
    expect(linksOf(without(chart(PARALLEL), 'sa', 'sc'))).toBe('i>t0 t0>sb sb>t1 t1>s2 s2>t2 t2>i');
  });

  it('takes a neighbour along only if that is blank', () => {
    const code = { il: 'STH I 0' };
    expect(linksOf(without(chart(LOOP, { t1: code }), 's1'))).toBe('i>t1 t1>s2 s2>t2 t2>i');
    expect(without(chart(LOOP, { t0: code, t1: code }), 's1')).toBeUndefined();
  });

  it('keeps the last initial step', () => {
    expect(without(chart(LOOP), 'i', 't0')).toBeUndefined();
  });
});

it('knows no sequence with a second way in', () => {
  expect(span(chart(PARALLEL), 'sa', 's2')).toBeUndefined();
  expect(span(chart(PARALLEL), 't0', 't1').elements).toHaveLength(6);
});

it('changes the priority of the alternative that holds an element', () => {
  const before = chart('i > ta > s9 > t9 > i, i > tb > sb > tc > s9');
  expect(find(graftec.withBranchMoved(before, find(before, 'sb'), -1), 'i').next).toEqual([
    'tb',
    'ta',
  ]);
  expect(graftec.withBranchMoved(before, find(before, 'sb'), 1)).toBeUndefined();
  expect(graftec.withBranchMoved(before, find(before, 's9'), -1)).toBeUndefined();
});

it('folds steps into a page and expands it, with every link as it was', () => {
  const loop = chart(LOOP);
  const folded = graftec.folded(drawing(loop), span(loop, 's1', 's2'));
  expect([...graftec.layOutChart(folded).nodes.keys()]).toEqual(['i', 't0', 'n0', 't2']);
  expect([...graftec.layOutChart(folded, 'n0').nodes.keys()]).toEqual(['s1', 't1', 's2']);
  expect(graftec.expanded(folded, 'n0')).toEqual(loop);
  expect(graftec.folded(drawing(loop), span(loop, 't0', 't1'))).toBeUndefined();
});

it('gives a copy its own names, and no fixed number twice', () => {
  const loop = chart(LOOP, { s1: { name: 'Fill', number: 7, il: 'SET O 1' } });
  const copy = graftec.renewed(
    graftec.copyOfSequence(loop, span(loop, 's1')),
    counter('c'),
    new Set(['fill']),
  );
  const pasted = graftec.insertSequence(drawing(loop), { after: find(loop, 's2') }, copy);
  expect(linksOf(pasted)).toContain('s2>n0 n0>c0 c0>t2');
  expect(find(pasted, 'c0')).toMatchObject({ name: 'Fill2', number: undefined, il: 'SET O 1' });
});

it('keeps a complete chart free of faults, whatever is offered', () => {
  const property = fc.property(moves(CLOSED_EDITS), (all) => {
    expect(faultsOf(Structure.of(played(all)))).toEqual([]);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

it('keeps steps and transitions alternating after any edits, as the file reader demands', () => {
  const property = fc.property(moves(ALL_EDITS), (all) => {
    const text = formatGraftec({ charts: [played(all)], definitions: [] });
    expect(formatGraftec(parseGraftec(text, 'main.graftec'))).toBe(text);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
