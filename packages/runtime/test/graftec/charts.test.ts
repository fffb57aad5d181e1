import { buildDevice, textSources } from '@pcd/compiler';
import { describe, expect, it } from 'vitest';
import { page } from '../fupla/draw';
import { errors, MS, read, runCycles, wait, write } from '../harness';
import { buildCharts, chart, goodCharts, startCharts } from './draw';

const LOOP = 'i0 > t0 > s1 > t1 > i0';
const PARALLEL = 'i0 > t0 > s1 > t1 > s2 > t9 > s9 > t8 > i0, t0 > s3 > t9';

function faults(...args: Parameters<typeof chart>) {
  const { diagnostics } = buildCharts([chart(...args)]);
  const found = diagnostics.filter(({ severity }) => severity === 'error');
  return found.map(({ code, diagram }) => `${code} ${diagram?.pageId ?? diagram?.blockId}`);
}

describe('a chart', () => {
  it('takes the leftmost alternative that is ready', () => {
    const code = {
      t1: 'STH I 1',
      t2: 'STH I 2',
      s1: 'INC R 1',
      s2: 'INC R 2',
      t3: 'STH I 3',
      t4: 'STH I 3',
    };
    const run = (flow: string) =>
      read(runCycles(write(startCharts([chart(flow, code)]), { I1: 1, I2: 1 })), 'R1 R2');
    expect(run('i0 > t1 > s1 > t3 > i0, i0 > t2 > s2 > t4 > i0')).toEqual([1, 0]);
    expect(run('i0 > t2 > s2 > t4 > i0, i0 > t1 > s1 > t3 > i0')).toEqual([0, 1]);
  });

  it('joins branches of unequal length exactly once', () => {
    const pcd = startCharts([chart(PARALLEL, { t1: 'STH I 1', s9: 'INC R 9', t8: 'STH I 8' })]);
    expect(read(runCycles(pcd, 5), 'R9')).toEqual([0]);
    expect(read(runCycles(write(pcd, { I1: 1 }), 5), 'R9')).toEqual([1]);
  });

  it('lets two steps drive one output, in either language', () => {
    const off = page({ move: 'binary.move' }, ['0 > move.in1', 'move.out1 > O 32']);
    const charts = [chart(LOOP, { i0: off, t0: 'STH I 0', s1: 'OUT O 32', t1: 'STL I 0' })];
    expect(goodCharts(charts).diagnostics).toEqual([]);
    const pcd = startCharts(charts);
    const seen = [1, 0, 1].map((I0) => read(runCycles(write(pcd, { I0 }), 2), 'O32')[0]);
    expect(seen).toEqual([1, 0, 1]);
  });

  it('is called by the build, unless that is turned off', () => {
    const charts = [chart(LOOP, { i0: 'INC R 0' })];
    const settings = { buildOptions: { callSequentialBlocks: false } };
    expect(read(runCycles(startCharts(charts)), 'R0')).not.toEqual([0]);
    expect(read(runCycles(startCharts(charts, { settings })), 'R0')).toEqual([0]);
    expect(goodCharts(charts, { settings }).diagnostics).toMatchObject([
      { code: 'block-never-called', diagram: { blockId: 'main' } },
    ]);
  });

  it.each([
    ['graftec.wait', ['10 > box.time']],
    ['timer.on-delay', ['10 > box.delay', '1 > box.in']],
  ])('starts the time of %s anew whenever its transition is reached', (type, inputs) => {
    const t1 = page({ box: type, end: 'graftec.end' }, [...inputs, 'box.out > end.in']);
    const pcd = startCharts([chart(LOOP, { i0: 'RES O 32', t0: 'STH I 0', s1: 'SET O 32', t1 })]);
    for (let round = 0; round < 3; round++) {
      runCycles(write(wait(pcd, 5000 * MS), { I0: 1 }));
      expect(read(wait(write(pcd, { I0: 0 }), 800 * MS), 'O32')).toEqual([1]);
      expect(read(wait(pcd, 400 * MS), 'O32')).toEqual([0]);
    }
    expect(errors(pcd)).toEqual([]);
  });

  it.each([10, 100, 1000])('loads a timer in tenths with a time base of %i ms', (timeBaseMs) => {
    const load = { type: 'graftec.load-timer', operands: { timer: { text: 'T 0' } } };
    const code = {
      i0: page({ load }, ['30 > load.time']),
      t0: 'STL T 0',
      s1: 'SET O 32',
      t1: 'STH I 0',
    };
    const pcd = startCharts([chart(LOOP, code)], { settings: { buildOptions: { timeBaseMs } } });
    expect(read(wait(pcd, 2900 * MS), 'O32')).toEqual([0]);
    expect(read(wait(pcd, 200 * MS), 'O32')).toEqual([1]);
  });

  it('gives its names, numbers and declarations to other files', () => {
    const code = {
      t0: 'STH I 0',
      s1: { name: 'Fill', number: 7, scope: 'public', il: 'Runs PEQU R 5\nINC Runs' },
      t1: 'STH I 1',
    };
    const il = 'COB 0|0|STH I 2|RSB H Main|Fill|COPY Runs|R 6|ECOB';
    const pcd = startCharts([chart(LOOP, code, { scope: 'public' })], { il });
    runCycles(write(pcd, { I2: 1 }));
    expect(read(runCycles(write(pcd, { I2: 0 }), 2), 'R6')).toEqual([1]);
  });

  it('places a message on the line of its element', () => {
    const { diagnostics } = buildCharts([chart(LOOP, { s1: 'SET O 32||  SET Pmp' })]);
    expect(diagnostics).toMatchObject([{ column: 7, diagram: { pageId: 's1', line: 3 } }]);
    expect(diagnostics[0].message).toMatch(/^In SB Main, Step 1: /);
  });

  it('builds with 2,000 steps on an older controller, whose registers they would fill', () => {
    const flow = Array.from({ length: 1999 }, (_, n) => `s${n} > t${n}`).join(' > ');
    const settings = { controller: 'PCD2.M150' };
    goodCharts([chart(`i0 > tt > ${flow} > i0`)], { settings });
  });
});

describe('the links of a chart', () => {
  const wide = (count: number, fork = 't0', join = 't1', name = 's') =>
    Array.from({ length: count }, (_, n) => `${fork} > ${name}${n} > ${join}`).join(', ');

  it.each([
    ['a repeat within a branch', `${PARALLEL}, s2 > t2 > s1`],
    ['a join in two stages', `i0 > t0 > s1 > t1 > s4 > t2 > i0, t0 > s2 > t1, t0 > s3 > t2`],
    ['a join of nested forks', `i0 > t0 > s1 > t1 > s2 > t9 > i0, t1 > s3 > t9, t0 > s4 > t9`],
    ['branches that never meet', 'i0 > t0 > s1 > t1 > s1, t0 > s2 > t2 > s2'],
    ['two loops', 'i0 > t0 > i0, i1 > t1 > i1'],
    ['two initial steps that meet', 'i0 > t0 > s1 > t1 > i0, i1 > t0, t1 > i1'],
    ['32 branches', `i0 > t0, ${wide(32)}, t1 > i0`],
  ])('may have %s', (_, flow) => {
    expect(faults(flow)).toEqual([]);
  });

  it.each([
    ['i0', ['open-end i0']],
    ['s0 > t0 > s0', ['bad-graftec main']],
    [`${LOOP}, s5 > t5 > s6 > t6 > s1`, ['unreachable-step s5']],
    [`${LOOP}, s5 > t1`, ['dead-join t1', 'unreachable-step s5']],
    ['i0 > t0 > s1 > t1 > i0, s1 > t0', ['dead-join t0']],
    [`${LOOP}, i0 > t1`, ['dead-join t1']],
    [`${PARALLEL}, s1 > t5 > s9`, ['parallel-jump s9']],
    [`${PARALLEL}, i0 > t5 > s2`, ['parallel-jump s2']],
    [`${PARALLEL}, s9 > t5 > s2`, ['parallel-jump s2']],
    [`${PARALLEL}, s1 > t5 > s3`, ['parallel-jump s3']],
    ['i0 > t0 > s1 > t1 > i0, t0 > s2 > t2 > i0', ['parallel-jump t1', 'parallel-jump t2']],
    [`i0 > t0, ${wide(33)}, t1 > i0`, ['too-many-branches t0']],
    [
      `i0 > t0, ${wide(20)}, t1 > i0, t0 > sa > ta, ${wide(13, 'ta', 't1', 'sb')}`,
      ['too-many-branches t0'],
    ],
  ])('%# are reported on the element at fault', (flow, expected) => {
    expect(faults(flow)).toEqual(expected);
  });

  it.each([
    [{ t2: 'STH I 0' }, ['t2', 't3']],
    [{ t0: 'STH I 0', t2: '; later' }, ['t3']],
    [{ t0: 'STH I 0', t2: 'STH I 1' }, []],
  ])('%# warn of the alternatives to the right of an empty transition', (code, expected) => {
    const { diagnostics } = buildCharts([chart('i0 > t0 > i0, i0 > t2 > i0, i0 > t3 > i0', code)]);
    const dead = diagnostics.filter(({ code }) => code === 'dead-alternative');
    expect(dead.map(({ diagram }) => diagram.pageId)).toEqual(expected);
  });

  it('blame the repeat that leads into a branch', () => {
    const flow = `${PARALLEL}, s9 > t5 > s2`;
    expect(faults(flow, { t5: { leadsBack: true } })).toEqual(['parallel-jump t5']);
  });

  it.each(['EST|ST 9', 'ESB', 'COB 1'])('cannot be changed by the code %s', (s1) => {
    expect(faults(LOOP, { s1 })).toEqual(['bad-element s1']);
  });
});

it('reports a file that cannot be read, and nothing that merely follows from that', () => {
  const { diagnostics } = buildDevice(textSources({ 'main.graftec': '{"format":1,' }));
  expect(diagnostics.map(({ code }) => code)).toEqual(['damaged-diagram']);
});
