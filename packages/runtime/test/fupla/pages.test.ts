import { BuildCache } from '@pcd/compiler';
import { symbolRowSchema } from '@pcd/model';
import { describe, expect, it } from 'vitest';
import { VirtualPcd } from '../../src';
import { errors, MS, read, runCycles, wait, write } from '../harness';
import { block, buildBlocks, goodBuild, page, startBlocks } from './draw';

const MOVE = 'binary.move';
const OFF_DELAY = 'timer.off-delay';
const range = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Drawn from the bottom up, against the flow. */
function chain(name: string, length: number, from: string, to: string, fields = {}) {
  const ids = range(length).map((index) => `${name}${index}`);
  const wiring = ids.map((id, index) => `${index ? `${ids[index - 1]}.out1` : from} > ${id}.in1`);
  const fboxes = Object.fromEntries(ids.toReversed().map((id) => [id, MOVE]));
  return page(fboxes, [...wiring, `${ids.at(-1)}.out1 > ${to}`], fields);
}

describe('a page', () => {
  it('gets a chain right in its first cycle, however it is drawn', () => {
    const pcd = startBlocks([block([chain('m', 2000, 'I 0', 'O 32')])]);
    expect(read(runCycles(write(pcd, { I0: 1 })), 'O32')).toEqual([1]);
  });

  it('computes a value once, however many take it', () => {
    const wiring = ['I 0 > flip.in', 'flip.out > a.in1', 'flip.out > b.in1'];
    const drawn = page({ a: MOVE, b: MOVE, flip: 'flip-flop.toggle' }, [
      ...wiring,
      ...['a.out1 > O 32', 'b.out1 > O 33', 'flip.out > O 34'],
    ]);
    const pcd = runCycles(write(startBlocks([block([drawn])]), { I0: 1 }));
    expect(read(pcd, 'O32 O33 O34')).toEqual([1, 1, 1]);
  });

  it('reads a connector once, even if an FBox writes its symbol meanwhile', () => {
    const drawn = page({ a: { type: MOVE, pins: { out1: 'inverted' } }, b: MOVE }, [
      ...['F 0 > a.in1', 'F 0 > b.in1', 'a.out1 > F 0', 'b.out1 > F 1'],
    ]);
    expect(read(runCycles(startBlocks([block([drawn])])), 'F0 F1')).toEqual([1, 0]);
  });

  it('runs FBoxes that no wire joins from top to bottom', () => {
    const wiring = ['I 0 > a.in1', 'a.out1 > F 0', 'F 0 > b.in1', 'b.out1 > O 32'];
    const after = (fboxes: Record<string, string>) =>
      read(runCycles(write(startBlocks([block([page(fboxes, wiring)])]), { I0: 1 })), 'O32');
    expect([after({ a: MOVE, b: MOVE }), after({ b: MOVE, a: MOVE })]).toEqual([[1], [0]]);
  });

  it('inverts pins and finds edges, and sees none in a start or a power cut', () => {
    const pins = { in1: 'inverted', in2: 'rising', out3: 'falling' } as const;
    const drawn = page(
      { m: { type: MOVE, size: 3, pins } },
      [1, 2, 3].flatMap((row) => [`I 0 > m.in${row}`, `m.out${row} > F ${row}`]),
    );
    const pcd = startBlocks([block([drawn])]);
    const step = (I0: number) => read(runCycles(write(pcd, { I0 })), 'F1 F2 F3').join('');
    expect([0, 1, 1, 0, 0, 1].map(step)).toEqual(['100', '010', '000', '101', '100', '010']);
    pcd.restart('cold');
    pcd.run();
    expect(step(1)).toBe('000');
  });

  it('is passed over while its condition or that of its block is 0, however long it is', () => {
    const long = chain('m', 3000, '1', 'F 0', { condition: { text: 'I 0' } });
    const off = chain('n', 1, 'Nowhere', 'F 1', { disabled: true });
    const blocks = [block([long, off, chain('o', 1, '1', 'F 2')], { condition: { text: 'I 1' } })];
    const pcd = startBlocks(blocks);
    const step = (I0: number, I1: number) => read(runCycles(write(pcd, { I0, I1 })), 'F0 F1 F2');
    expect([step(1, 0), step(0, 1), step(1, 1)].join(' ')).toBe('0,0,0 0,0,1 1,0,1');
  });

  it('takes the parameters of its FB by name', () => {
    const parameters = ['Key', 'Lamp'].map((name) => ({ name, type: 'bit' as const }));
    const fb = block([chain('m', 1, 'key', 'Lamp')], {
      type: 'FB',
      name: 'Light',
      scope: 'public',
      parameters,
    });
    const il = 'COB 0|0|CFB Light|I 0|O 32|CFB Light|I 1|O 33|ECOB';
    expect(read(runCycles(write(startBlocks([fb], { il }), { I1: 1 })), 'O32 O33')).toEqual([0, 1]);
  });

  it('warns of a call with more arguments than the FB lists, whether it uses them or not', () => {
    const il = 'COB 0|0|CFB Light|I 0|O 32|O 33|ECOB';
    const cache = new BuildCache();
    const messagesWith = (...names: string[]) => {
      const parameters = names.map((name) => ({ name, type: 'bit' as const }));
      const fields = { type: 'FB', name: 'Light', scope: 'public', parameters } as const;
      const pages = [chain('m', 1, 'Key', 'Lamp', { id: 'light' })];
      const { diagnostics } = buildBlocks([block(pages, fields)], { il, cache });
      return diagnostics.map(({ message }) => message);
    };
    expect(messagesWith('Key', 'Lamp', 'Spare')).toEqual([]);
    expect(messagesWith('Key', 'Lamp')).toEqual([
      'FB Light has 2 parameters, but this call gives 3.',
    ]);
  });

  it('warns at the call of an input for a parameter that the FB writes, and still builds', () => {
    const parameters = ['Key', 'Lamp'].map((name) => ({ name, type: 'bit' as const }));
    const fb = block([chain('m', 1, 'Key', 'Lamp')], { type: 'FB', name: 'Light', parameters });
    const callWith = (key: string, lamp: string) => {
      const operands = {
        block: { text: 'Light' },
        argument1: { text: key },
        argument2: { text: lamp },
      };
      const call = page({ call: { type: 'block.call-fb', size: 2, operands } }, []);
      return goodBuild([block([call]), fb]).diagnostics;
    };
    expect(callWith('I 5', 'O 32')).toEqual([]);
    expect(callWith('O 32', 'I 5')).toMatchObject([
      {
        code: 'input-argument-written',
        message: expect.stringContaining(
          'Parameter 2 of FB Light is written, but I 5 is an input.',
        ),
        diagram: { blockId: 'main', itemId: 'call' },
      },
    ]);
  });

  it('keeps what the engineer typed from becoming code', () => {
    const drawn = chain('m', 1, 'I 0\nOUT O 40', 'O 32 ;x', { name: 'A\nHALT' });
    const { diagnostics, diagrams } = buildBlocks([block([drawn], { comment: 'B\rHALT' })]);
    expect(diagnostics.map(({ code }) => code)).toEqual(['missing-operand', 'missing-operand']);
    expect(diagrams[0]!.text).not.toMatch(/^\s*(HALT|OUT +O 40)/m);
  });
});

describe('time', () => {
  const delay = (id: string, to: string) => [
    `I 0 > ${id}.in`,
    `20 > ${id}.delay`,
    `${id}.out > ${to}`,
  ];

  it.each([10, 30, 100, 250])(
    'is in tenths of a second with a time base of %i ms',
    (timeBaseMs) => {
      const settings = { buildOptions: { timeBaseMs } };
      const pcd = startBlocks([block([page({ t: OFF_DELAY }, delay('t', 'O 32'))])], { settings });
      write(runCycles(write(pcd, { I0: 1 })), { I0: 0 });
      expect([1700, 600].map((ms) => read(wait(pcd, ms * MS), 'O32')[0])).toEqual([1, 0]);
    },
  );

  it('serves 500 timing FBoxes from one timer', () => {
    const pages = range(500).map((n) => page({ [`t${n}`]: OFF_DELAY }, delay(`t${n}`, `F ${n}`)));
    const timers = goodBuild([block(pages)]).addresses.entries.filter(({ type }) => type === 'T');
    const pcd = write(runCycles(write(startBlocks([block(pages)]), { I0: 1 })), { I0: 0 });
    const flags = range(500)
      .map((n) => `F${n}`)
      .join(' ');
    expect(timers).toHaveLength(1);
    expect(new Set(read(wait(pcd, 1800 * MS), flags))).toEqual(new Set([1]));
    expect(new Set(read(wait(pcd, 400 * MS), flags))).toEqual(new Set([0]));
  });

  it('goes on as the clock wraps and its timer is reloaded', () => {
    const build = goodBuild([block([page({ t: OFF_DELAY }, delay('t', 'O 32'))])]);
    const at = (key: string) => {
      const { type, address } = build.addresses.entries.find((each) => each.key.endsWith(key))!;
      return type + address;
    };
    const pcd = new VirtualPcd();
    pcd.load(build.image);
    pcd.run();
    runCycles(write(pcd, { I0: 1 }));
    const late = 2 ** 30 + 5;
    write(pcd, { [at('.NOW')]: 2 ** 30 - 10, [at('.TIMER')]: late, [at('.LAST')]: late });
    write(runCycles(pcd, 2), { I0: 0 });
    expect([1800, 400].map((ms) => read(wait(pcd, ms * MS), 'O32')[0])).toEqual([1, 0]);
    expect(read(pcd, at('.TIMER'))[0]).toBeGreaterThan(1.9e9);
    expect(errors(pcd)).toEqual([]);
  });
});

describe('addresses', () => {
  it('lets wires share where the range is short, and gives those no signal', () => {
    const pages = range(10).map((n) => chain(`m${n}x`, 4, `I ${n}`, `O ${32 + n}`));
    const settings = { buildOptions: { dynamicRanges: { F: { first: 100, last: 119 } } } };
    const signals = goodBuild([block(pages)], { settings }).reports.signals()['main-fupla']!;
    const live = Object.keys(signals).filter((key) => key.includes('.out'));
    const pcd = runCycles(write(startBlocks([block(pages)], { settings }), { I0: 1, I9: 1 }));
    expect(live).toHaveLength(16);
    expect(new Set(live.map((key) => JSON.stringify(signals[key]))).size).toBe(16);
    expect(read(pcd, 'O32 O33 O40 O41')).toEqual([1, 0, 0, 1]);
  });

  it('keeps the state of an FBox in its place, and no wire in the table', () => {
    const toggle = (id: string) => page({ [id]: 'flip-flop.toggle' }, [`I 0 > ${id}.in`]);
    const first = goodBuild([block([toggle('a'), chain('m', 5, 'I 0', 'O 32')])]);
    const second = goodBuild([block([toggle('b'), toggle('a')])], { addresses: first.addresses });
    const state = (build: typeof first) => build.reports.signals()['main-fupla']!['a.out'];
    expect(state(second)).toEqual(state(first));
    expect(first.addresses.entries.filter(({ type }) => type === 'F')).toHaveLength(2);
    expect(first.symbols.map(({ name }) => name)).toEqual(['Main']);
  });

  it('keeps it through a cut and paste, and never lets two FBoxes share it', () => {
    const toggle = (id: string, formerId?: string) =>
      page({ [id]: { type: 'flip-flop.toggle', formerId } }, [`I 0 > ${id}.in`]);
    const first = goodBuild([block([toggle('a')])]);
    const moved = [toggle('b'), toggle('c', 'a')];
    const second = goodBuild([block(moved)], { addresses: first.addresses });
    const signals = (build: typeof first) => build.reports.signals()['main-fupla']!;
    expect(signals(second)['c.out']).toEqual(signals(first)['a.out']);
    const errorsWith = (twin) =>
      buildBlocks([block([...moved, twin])])
        .diagnostics.filter(({ severity }) => severity === 'error')
        .map(({ code, diagram }) => `${code} ${diagram?.itemId}`);
    expect(errorsWith(toggle('a'))).toEqual(['fbox-twice c']);
    expect(errorsWith(toggle('d', 'a'))).toEqual(['fbox-twice c', 'fbox-twice d']);
    expect(errorsWith({ ...toggle('a'), disabled: true })).toEqual([]);
  });
});

describe('symbols', () => {
  it('follows a row by its id, and its type, also from the cache', () => {
    const drawn = chain('m', 1, 'Old', 'O 32');
    Object.assign(drawn.items[1]!, { symbol: { text: 'Old', symbolId: 'row' } });
    const cache = new BuildCache();
    const buildWith = (name: string, type: string) => {
      const row = symbolRowSchema.parse({
        id: 'row',
        fileId: 'main-fupla',
        name,
        type,
        value: '7',
      });
      return buildBlocks([block([drawn])], { cache, settings: { symbols: [row] } });
    };
    expect(buildWith('Old', 'I').diagrams[0]!.text).toMatch(/STH +Old/);
    expect(buildWith('New', 'I').diagrams[0]!.text).toMatch(/STH +New/);
    expect(buildWith('New', 'R').diagnostics[0]!.message).toBe(
      'On page 1, at a connector: New is a register, but the input of Move bit needs a bit.',
    );
  });

  it("puts the linker's messages on the connector that they are about", () => {
    const drawn = chain('m', 1, 'Buton', 'O 32');
    const { diagnostics } = buildBlocks([block([drawn])], { il: 'Button PEQU I 0' });
    expect(diagnostics).toMatchObject([
      {
        code: 'undefined-symbol',
        suggestion: expect.stringContaining('Button'),
        diagram: { pageId: drawn.id, itemId: drawn.items[1]!.id },
      },
    ]);
  });
});

it('warns of a constant that an input cannot take', () => {
  const wiring = ['I 0 > delay.in', '-5 > delay.delay', 'delay.out > O 32'];
  const { ok, diagnostics } = buildBlocks([block([page({ delay: 'timer.on-delay' }, wiring)])]);
  expect(ok).toBe(true);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/input TV of On delay takes 0 to \d+, so -5 counts as 0/),
  ]);
});
