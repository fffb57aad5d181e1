import { decodeMotorola, encodeMotorola } from '@pcd/compiler/image';
import { mapElements } from '@pcd/model/graftec';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { VirtualPcd } from '../../../runtime/src';
import { page } from '../../../runtime/test/fupla/draw';
import { buildCharts, chart, goodCharts } from '../../../runtime/test/graftec/draw';
import { linksOf, part } from '../../../runtime/test/graftec/random-links';
import { MS, runCycles, wait, write } from '../../../runtime/test/harness';
import { overlaps } from '../../src';
import {
  changedElements,
  drawProgress,
  durationText,
  layOutChart,
  RunningChart,
} from '../../src/graftec';

const WORDING = {
  nameOf: ({ text }) => text,
  valueTextOf: (_, word, isFloat) => String(isFloat ? decodeMotorola(word) : word),
};

function online(built, extras = {}) {
  const build = goodCharts([built], extras);
  const pcd = new VirtualPcd();
  pcd.load(build.image);
  pcd.run();
  const [signals] = Object.values(build.reports.signals());
  const running = new RunningChart(built, [], signals);
  const watched = new Set(running.addresses.map(({ medium, number }) => medium + number));
  const read = (signal) => {
    if (typeof signal === 'number') return signal;
    return watched.has(signal.medium + signal.number)
      ? pcd.read(signal.medium, signal.number)
      : undefined;
  };
  const progress = () => running.progress(read, WORDING);
  const after = (values = {}, ms = 0) => {
    wait(runCycles(write(pcd, values)), ms * MS);
    return progress();
  };
  return { pcd, running, signals, progress, after };
}

const stepsOf = (runs) => runs.map(({ step }) => step.id);

it('finds the steps and transitions that are active in the controller, on random charts', () => {
  const moves = fc.array(fc.tuple(fc.nat(31), fc.nat(3)), { minLength: 40, maxLength: 40 });
  let withExtraLink = 0;
  const property = fc.property(part, fc.nat(), fc.nat(), moves, (whole, from, to, moves) => {
    const plain = linksOf(whole);
    const steps = [...new Set(plain.flat())].filter((id) => !id.startsWith('t'));
    const chartOf = (links) => {
      const code = [...new Set(links.flat())].map((id, number) => [
        id,
        { number, il: id.startsWith('t') ? `STH I ${number % 5}` : undefined },
      ]);
      const flow = links.map((link) => link.join(' > ')).join(', ');
      return chart(flow, Object.fromEntries(code), { number: 0 });
    };
    const extended = chartOf([
      ...plain,
      [steps[from % steps.length], 'tnew'],
      ['tnew', steps[to % steps.length]],
    ]);
    const isLegal = buildCharts([extended]).ok;
    withExtraLink += Number(isLegal);
    const { pcd, after } = online(isLegal ? extended : chartOf(plain));

    for (const [inputs, pause] of moves) {
      const values = [0, 1, 2, 3, 4].map((bit) => [`I${bit}`, (inputs >> bit) & 1]);
      const { steps, waits } = after(Object.fromEntries(values), pause === 0 ? 100 : 0);
      expect(steps.map(({ step }) => step.number).sort()).toEqual(pcd.chart(0).steps.sort());
      expect(waits.map(({ transition }) => transition.number).sort()).toEqual(
        pcd.chart(0).transitions.sort(),
      );
    }
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
  expect(withExtraLink).toBeGreaterThan(10);
});

const FORK = chart('i > t0 > sa > ta > sa2 > tjoin > sz > tz > i, t0 > sb > tb > sb2 > tjoin', {
  t0: 'STH I 0',
  ta: 'STH I 1',
  tb: 'STH I 2',
  tjoin: 'STH I 3',
  tz: 'STH I 4',
});

describe('a running chart', () => {
  it('has no active step before its first call, and none of the old ones after a cold start', () => {
    const { pcd, progress, after } = online(FORK);
    expect(progress().steps).toEqual([]);
    expect(stepsOf(after({ I0: 1 }).steps)).toEqual(['sa', 'sb']);
    write(pcd, { I0: 0 }).restart('cold');
    pcd.run();
    expect(after()).toMatchObject({ steps: [{ step: { id: 'i' } }], trail: [] });
  });

  it('counts the wait at a join from its last branch, and says which is missing', () => {
    const { after } = online(FORK);
    after({ I0: 1 }, 2000);
    expect(after({ I1: 1 }, 1000)).toMatchObject({
      waits: [{ transition: { id: 'tb' }, waited: 30 }],
      joins: [{ transition: { id: 'tjoin' }, missing: [{ id: 'sb2' }] }],
    });
    const { waits, joins, trail } = after({ I2: 1 }, 500);
    expect(waits).toMatchObject([{ transition: { id: 'tjoin' }, waited: 5 }]);
    expect(joins).toEqual([]);
    expect(stepsOf(trail)).toEqual(['sb', 'sa', 'i']);
  });

  it('follows a restart at a step', () => {
    const numbered = mapElements(FORK, (each) =>
      each.id === 'sz' ? { ...each, number: 9 } : each,
    );
    const il = 'COB 1 | 0 | STH I 9 | RSB H 7 | 9 | ECOB';
    const { after } = online({ ...numbered, number: 7 }, { il });
    after({ I0: 1 });
    after({ I9: 1 });
    expect(stepsOf(after({ I9: 0 }).steps)).toEqual(['sz']);
  });

  it('is right where the clock and the count of steps wrap', () => {
    const { pcd, signals, after } = online(FORK);
    after();
    for (const end of ['main.$count', 'i.$turn', 'main.$now', 'i.$since']) {
      pcd.write('R', signals[end].number, 2 ** 30 - 2);
    }
    after({ I0: 1 });
    after({ I1: 1 });
    const { steps, waits } = after({ I2: 1 }, 1000);
    expect(stepsOf(steps)).toEqual(['sa2', 'sb2']);
    expect(waits[0].waited).toBe(10);
  });

  it('knows nothing until all marks have been read, or if they have no registers of their own', () => {
    const { running, signals } = online(FORK);
    expect(
      running.progress((at) => (at === running.marks[3] ? undefined : 1), WORDING),
    ).toBeUndefined();
    const { 'sa.$turn': _, ...fewer } = signals;
    expect(new RunningChart(FORK, [], fewer).addresses).toEqual([]);
  });
});

describe('what holds a transition back', () => {
  const END = { end: 'graftec.end' };
  const gates = page(
    {
      or: 'binary.or',
      not: 'binary.not',
      and: { type: 'binary.and', size: 3, pins: { in3: 'inverted' } },
      ...END,
    },
    [
      ...['I 0 > or.in1', 'I 1 > or.in2', 'I 2 > not.in', 'or.out > and.in1'],
      ...['not.out > and.in2', 'I 3 > and.in3', 'and.out > end.in'],
    ],
  );
  const greater = (limit: string) =>
    page({ gt: 'integer.greater', ...END }, [
      'R 0 > gt.in1',
      `${limit} > gt.in2`,
      'gt.out > end.in',
    ]);
  const timerEnded = { type: 'graftec.timer-ended', operands: { timer: { text: 'T 0' } } };

  it.each([
    ['STH I 0|ANL I 1|ANH I 2', { I1: 1, I2: 1 }, ['I 0 is 0', 'I 1 is 1']],
    ['STH I 0|ORH I 1', {}, ['I 0 is 0', 'I 1 is 0']],
    ['STL C 100', { C100: 3 }, ['C 100 is 3']],
    ['CMP R 0|K 50|ACC N', { R0: 70 }, ['R 0 is 70']],
    ['FCMP R 0|R 1|ACC N', { R0: encodeMotorola(2.5) | 0 }, ['R 0 is 2.5', 'R 1 is 0']],
    [gates, { I2: 1, I3: 1 }, ['I 0 is 0', 'I 1 is 0', 'I 2 is 1', 'I 3 is 1']],
    [gates, { I1: 1, I2: 1 }, ['I 2 is 1']],
    [
      page({ end: { type: 'graftec.end', pins: { in: 'falling' } } }, ['I 0 > end.in']),
      {},
      ['I 0 has not fallen'],
    ],
    [
      page({ wait: 'graftec.wait', ...END }, ['30 > wait.time', 'wait.out > end.in']),
      {},
      ['3.0 s have not passed'],
    ],
    [page({ ended: timerEnded, ...END }, ['ended.out > end.in']), { T0: 50 }, ['T 0 still runs']],
    [
      page({ xor: 'binary.xor', ...END }, ['I 0 > xor.in1', 'I 1 > xor.in2', 'xor.out > end.in']),
      {},
      ['Xor gives 0', 'I 0 is 0', 'I 1 is 0'],
    ],
    [greater('300'), { R0: 248 }, ['R 0 is 248, not > 300']],
    [greater('R 1'), { R0: 248, R1: 250 }, ['R 0 is 248, not > R 1 (250)']],
  ])('case %#', (code, values, holders) => {
    const t = typeof code === 'string' ? code : { ...code, id: 't' };
    const { after } = online(chart('i > t > s > tnever > i', { t, tnever: 'STH I 9' }));
    expect(after(values).waits).toMatchObject([{ transition: { id: 't' }, holders }]);
  });
});

it('tells which elements differ from what runs, whatever their names and comments', () => {
  const drawn = { ...page({ end: 'graftec.end' }, ['I 0 > end.in']), id: 'tb' };
  const built = chart('i > ta > s > tb > i', { ta: 'STH Go', tb: drawn });
  const running = new RunningChart(built, [], {});
  const changed = (flow, code) => [
    ...changedElements(
      running,
      chart(flow, { ta: 'STH Go', tb: drawn, ...code }),
      [],
      (name) => ({ Go: 'Start' })[name],
    ),
  ];
  const flow = 'i > ta > s > tb > i';
  const moved = { ...drawn, items: drawn.items.map((item) => ({ ...item, at: { x: 5, y: 5 } })) };
  expect(changed(flow, { i: { name: 'Idle' }, ta: ';Why|sth  Start ;Now', tb: moved })).toEqual([]);
  expect(changed(flow, { ta: 'STL Go', tb: { ...drawn, wires: [] } })).toEqual(['ta', 'tb']);
  expect(changed('i > ta > snew > tnew > s > tb > i')).toEqual(['ta', 'snew', 'tnew']);
});

describe('the drawing', () => {
  function drawn(shown, pageId?, more = {}) {
    const { running, after } = online(FORK);
    after({ I0: 1 });
    const progress = after({ I1: 1 }, 1500);
    const layout = layOutChart(shown, pageId);
    const live = {
      built: running.structure,
      progress,
      changed: new Set(),
      isStale: false,
      stop: undefined,
    };
    const figures = drawProgress(layout, { ...live, ...more }).flatMap(({ figures }) => figures);
    return {
      figures,
      texts: figures.flatMap(({ text }) => text ?? []),
      active: [...layout.nodes.values()]
        .filter(({ rect }) =>
          figures.some((each) => each.stroke === 'good' && overlaps(each.rect, rect)),
        )
        .map(({ id }) => id),
    };
  }

  it('marks the active steps, the waits and the trail', () => {
    expect(drawn(FORK)).toMatchObject({
      active: ['sa2', 'sb'],
      texts: ['−1', '−2', '1.5 s · I 2 is 0', 'waits for Step 4'],
    });
  });

  it('shows on a folded page what goes on within it', () => {
    const folded = {
      ...mapElements(FORK, (each) =>
        ['sb', 'tb', 'sb2'].includes(each.id) ? { ...each, pageId: 'b' } : each,
      ),
      pages: [{ id: 'b', name: 'B' }],
    };
    expect(drawn(folded).active).toEqual(['sa2', 'b']);
    expect(drawn(folded).texts).toContain('1.5 s · I 2 is 0');
    expect(drawn(folded, 'b')).toMatchObject({ active: ['sb'], texts: ['1.5 s · I 2 is 0'] });
  });

  it('cuts a note only where it would meet another branch', () => {
    const holder = 'Heater.ReturnTemp is 265, not > 300, Heater.PumpRuns is 0';
    const notesAt = (id) => {
      const waits = [{ transition: { id }, waited: 15, holders: [holder] }];
      return drawn(FORK, undefined, { progress: { steps: [], trail: [], joins: [], waits } }).texts;
    };
    expect(notesAt('t0')).toEqual([`1.5 s · ${holder}`]);
    expect(notesAt('tb')).toEqual([`1.5 s · ${holder}`]);
    expect(notesAt('ta')).toEqual([expect.stringMatching(/^1.5 s · Heater.ReturnTemp is .*…$/)]);
  });

  it('has no colour of life once the connection is lost', () => {
    const inks = drawn(FORK, undefined, { isStale: true }).figures.flatMap(({ fill, stroke }) => [
      fill,
      stroke,
    ]);
    expect(inks).not.toContain('good');
    expect(inks).not.toContain('danger');
  });
});

it('words a duration', () => {
  expect([0, 599, 600, 35_999, 36_000, 900_000].map(durationText)).toEqual([
    '0.0 s',
    '59.9 s',
    '1 min 0 s',
    '59 min 59 s',
    '1 h 0 min',
    '1 d 1 h',
  ]);
});
