import { statements } from '@pcd/compiler/image';
import { VirtualPcd } from '@pcd/runtime';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chart, goodCharts } from '../../../runtime/test/graftec/draw';
import { linksOf, part } from '../../../runtime/test/graftec/random-links';
import { errors, runCycles } from '../../../runtime/test/harness';
import { exportBuild, exportIl, hasCharts } from './rebuild';

const INPUTS = 8;
/** Inputs, and now and then a restart. */
const moves = fc.array(fc.tuple(fc.nat(2 ** INPUTS - 1), fc.nat(39)), {
  minLength: 50,
  maxLength: 50,
});

/** R 0 sums up which elements ran, and in which order. R 1 and the index register show what they found. */
function traced(number, code = '') {
  return `JR N 2|INC R 1|MUL R 0|K 31|R 0|ADD R 0|K ${number + 1}|R 0|DIV R 0|K 16381|R 2|R 0|INI K 9|JR H 2|SEI K 0|STI R 3|CMP R 0|K 8000|ACC H|${code}`;
}

function elementCode(id, number, choice, restartAt) {
  const input = `I ${choice % INPUTS}`;
  const restart = choice % 7 === 0 ? `STH I 0|ANH I 1|ANH I 2|RSB H 0|${restartAt}|` : '';
  if (choice % 11 === 1) return '';
  if (!id.startsWith('t')) return traced(number, `${restart}STH ${input}|COM F ${choice % 3}`);
  const tests = [
    `STH ${input}`,
    `STH ${input}|ORL F ${choice % 3}`,
    `STH ${input}|JR L 2|ACC N`,
    'ACC H',
  ];
  return traced(number, restart + tests[(choice >> 3) % tests.length]);
}

function caller(restartAt) {
  return `COB 0|0|STH I 3|ANH I 4|ANH I 5|ANH I 6|RSB H 0|${restartAt}|STH I 7|ORH I 6|CSB H 0|ANH I 5|OUT O 32|STH I 4|CSB L 0|ECOB`;
}

/** Compares every address that the original uses, after each cycle. */
function expectSameRun({ build, rebuilt }, moves) {
  expect(hasCharts(rebuilt)).toBe(false);
  const watched = new Map();
  for (const { instruction, operands } of statements(build.image.code)) {
    for (const each of instruction.more === 'links' ? [] : operands) {
      if (['F', 'R', 'O', 'T', 'C'].includes(each.type)) watched.set(each.type + each.value, each);
    }
  }
  const [original, exported] = [build, rebuilt].map(({ image }) => {
    const pcd = new VirtualPcd();
    pcd.load(image);
    pcd.run();
    const states = moves.map(([inputs, event]) => {
      if (event < 2) {
        pcd.restart(event === 0 ? 'cold' : 'warm');
        pcd.run();
      }
      for (let bit = 0; bit < INPUTS; bit++) pcd.write('I', bit, (inputs >> bit) & 1);
      runCycles(pcd);
      return [...watched.values()].map(({ type, value }) => pcd.read(type, value)).join();
    });
    return { states, errors: errors(pcd) };
  });
  expect(exported).toEqual(original);
  expect(original.errors).toEqual([]);
}

function sequentialBlock(links, codeOf, isInitial = (id) => id === 'i') {
  const ids = [...new Set(links.flat())];
  const linked = (side, own, other) => (id) =>
    links
      .filter((link) => link[own] === id)
      .map((link) => `${side} ${ids.indexOf(link[other])}|`)
      .join('');
  const elements = ids.map((id, number) => {
    const [open, close] = id.startsWith('t')
      ? ['TR', 'ETR']
      : [isInitial(id) ? 'IST' : 'ST', 'EST'];
    return `${open} ${number}|${linked('I', 1, 0)(id)}${linked('O', 0, 1)(id)}${codeOf(id, number)}|${close}|`;
  });
  return `SB 0|${elements.join('')}ESB|`;
}

const choices = fc.array(fc.nat(999), { minLength: 40, maxLength: 40 });

it('a random drawn chart runs as before, cycle by cycle, with the marks that show it live', () => {
  const property = fc.property(part, choices, moves, (whole, choices, moves) => {
    const links = linksOf(whole);
    const ids = [...new Set(links.flat())];
    const steps = ids.filter((id) => !id.startsWith('t'));
    const stepAt = (choice) => `Step_${steps[choice % steps.length]}`;
    const code = ids.map((id, number) => {
      const choice = choices[number % choices.length];
      const il = elementCode(id, number, choice, stepAt(choice)).replaceAll('|', '\n');
      return [id, { il, name: `Step_${id}`, scope: 'public' }];
    });
    const drawn = chart(
      links.map((link) => link.join(' > ')).join(', '),
      Object.fromEntries(code),
      { number: 0 },
    );
    expectSameRun(exportBuild(goodCharts([drawn], { il: caller(stepAt(choices[0])) })), moves);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('so does any net that IL can express: several initial steps, and steps reached twice', () => {
  const ends = fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: 3 });
  const net = fc.array(fc.tuple(ends, ends), { minLength: 2, maxLength: 9 });
  const property = fc.property(net, choices, moves, (transitions, choices, moves) => {
    const links = transitions.flatMap(([before, after], at) => [
      ...before.slice(0, at % 3 ? 1 : 2).map((step) => [`s${step}`, `t${at}`]),
      ...after.map((step) => [`t${at}`, `s${step}`]),
    ]);
    const ids = [...new Set(links.flat())];
    const steps = ids.flatMap((id, number) => (id.startsWith('s') ? number : []));
    const stepAt = (choice) => steps[choice % steps.length];
    const block = sequentialBlock(
      links,
      (id, number) => elementCode(id, number, choices[number], stepAt(choices[number])),
      (id) => id === ids[0] || choices[ids.indexOf(id)] % 4 === 0,
    );
    expectSameRun(exportIl(block + caller(stepAt(choices[0]))), moves);
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

const SOME_MOVES = fc.sample(moves, { seed: 3, numRuns: 1 })[0];

function ring(steps) {
  return Array.from({ length: steps }, (_, at) => [
    [at === 0 ? 'i' : `s${at}`, `t${at}`],
    [`t${at}`, at === steps - 1 ? 'i' : `s${at + 1}`],
  ]).flat();
}

it('a chart may be longer than a jump reaches, and need more blocks than there are PBs', () => {
  const codeOf = (id, number) => (id.startsWith('t') && number % 150 === 1 ? 'STH I 0' : 'INC R 0');
  const exported = exportIl(sequentialBlock(ring(600), codeOf));
  expect(exported.il).toMatch(/SB_0_Hop_3:/);
  expect(exported.il).toMatch(/ CFB /);
  expectSameRun(exported, SOME_MOVES);
});

it('a step calls another chart, and JPI and JPD find their lines', () => {
  const inner = 'SB 1|IST 10|I 10|O 10|INC R 5|EST|TR 10|I 10|O 10|STH I 1|ETR|ESB|';
  const codeOf = (id) =>
    id.startsWith('t') ? 'STH I 0|JPD H 6|ACC P' : 'CSB 1|LD R 9|9|JPI R 9|INC R 1|INC R 2';
  expectSameRun(exportIl(inner + sequentialBlock(ring(2), codeOf)), SOME_MOVES);
});

it('refuses by place what it cannot rewrite', () => {
  const block = sequentialBlock(ring(1), () => '');
  expect(() => exportIl(`FB 0|CSB =1|EFB|COB 0|0|CFB 0|0|ECOB|${block}`)).toThrow(
    'main.src:2: CSB with a parameter of an FB cannot be exported.',
  );
  const branches = Array.from({ length: 33 }, (_, at) => [
    ['t0', `s${at}`],
    [`s${at}`, 't1'],
  ]).flat();
  expect(() =>
    exportIl(sequentialBlock([['i', 't0'], ...branches, ['t1', 'i']], () => '')),
  ).toThrow('main.src:1: This chart may have over 32 branches');
  const calls = [1, 2, 3, 4, 5].map((number) => `PB ${number}|CPB ${number + 1}|EPB|`).join('');
  const deep = `COB 0|0|CPB 1|ECOB|${calls}PB 6|CSB 0|EPB|${sequentialBlock(ring(1), () => 'NOP')}`;
  expect(() => exportIl(deep, { controller: 'PCD2.M170' })).toThrow(
    'the calls of COB 0 nest 8 deep, and a PCD2.M170 allows 7',
  );
});
