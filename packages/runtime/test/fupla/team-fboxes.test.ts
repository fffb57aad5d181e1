import { buildDevice, makeFBox, textSources } from '@pcd/compiler';
import { FBOXES, proposedLabels, shapeOf } from '@pcd/compiler/fupla';
import { encodeMotorola } from '@pcd/compiler/image';
import { BLANK_SYMBOL } from '@pcd/model';
import { formatFupla } from '@pcd/model/fupla';
import { describe, expect, it } from 'vitest';
import { VirtualPcd } from '../../src';
import { errors, MS, runCycles } from '../harness';
import { block, page } from './draw';

const symbol = (name, type, value = '', firstTimeValue = '') => {
  return { ...BLANK_SYMBOL, name, type, value, firstTimeValue };
};

function fromPage(drawn, pins: Record<string, string>, symbols = [], definitions = []) {
  return makeFBox({
    format: 1,
    kind: 'page',
    name: 'Made',
    summary: '',
    clip: { fuplaClip: 1, pages: [drawn], symbols, definitions },
    pins: Object.entries(pins).map(([label, text]) => ({ label, text })),
  });
}

function fromIl(fields) {
  const pins = { inputs: [{ id: 'in', type: 'bit' }], outputs: [{ id: 'out', type: 'bit' }] };
  const about = { format: 1, kind: 'il', name: 'Made', summary: '' };
  return makeFBox({ ...about, ...pins, code: 'STH in\nOUT out', ...fields });
}

function start(drawn, symbols = [], definitions = []) {
  const text = formatFupla({ blocks: [block([drawn])], definitions });
  const rows = symbols.map((each, index) => ({ ...each, id: `s${index}`, fileId: 'main-fupla' }));
  const build = buildDevice(textSources({ 'main.fupla': text }, { symbols: rows }));
  expect(build.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const pcd = new VirtualPcd({ cycleTime: 100 * MS });
  pcd.load(build.image);
  pcd.run();
  return pcd;
}

/**
 * Runs two copies of the FBox in one controller, each beside a controller of its own with the page,
 * on random inputs and through a cold start. Gives the values that the outputs took.
 */
function compare(drawn, pins, symbols = [], definitions = [], cycles = 400) {
  const { definition, faults } = fromPage(drawn, pins, symbols, definitions);
  expect(faults).toEqual([]);
  const { id, inputs, outputs } = definition;
  const placeOf = (pin, copy = -1) => {
    const [medium, number] = pins[pin.label].split(' ');
    return [medium, Number(number) + 100 * (copy + 1)];
  };
  const wiring = ['a', 'b'].flatMap((box, copy) => [
    ...inputs.map((pin) => `${placeOf(pin, copy).join(' ')} > ${box}.${pin.id}`),
    ...outputs.map((pin) => `${box}.${pin.id} > ${placeOf(pin, copy).join(' ')}`),
  ]);
  const both = start(page({ a: id, b: id }, wiring), [], [definition]);
  const originals = [0, 1].map(() => start(drawn, symbols, definitions));
  const all = [both, ...originals];

  let seed = 7;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const seen = new Set();
  for (let cycle = 0; cycle < cycles; cycle++) {
    originals.forEach((original, copy) => {
      for (const pin of inputs.filter(() => random(6) === 0)) {
        const number = random(pin.type === 'bit' ? 2 : 12);
        const value = pin.type === 'float' ? encodeMotorola(number / 4) | 0 : number;
        original.write(...placeOf(pin), value);
        both.write(...placeOf(pin, copy), value);
      }
    });
    for (const pcd of all) {
      if (cycle === cycles / 2) pcd.restart('cold');
      if (cycle === cycles / 2) pcd.run();
      runCycles(pcd);
    }
    originals.forEach((original, copy) => {
      const wanted = outputs.map((pin) => original.read(...placeOf(pin)));
      const found = outputs.map((pin) => both.read(...placeOf(pin, copy)));
      if (`${found}` !== `${wanted}`) expect(found, `cycle ${cycle}`).toEqual(wanted);
      seen.add(`${wanted}`);
    });
  }
  expect(errors(both).length > 0).toBe(originals.some((each) => errors(each).length > 0));
  return { definition, seen };
}

describe('an FBox made from a page', () => {
  const sum = () =>
    page({ add: 'integer.add' }, ['Temp > add.in1', 'R 2 > add.in2', 'add.out > R 3']);

  it.each([
    ['Air.Temp', 'air temp'],
    ['Wärme', 'Warme'],
    ['Text', 'Text2'],
  ])('refuses the labels %s and %s, which would not tell two pins apart', (first, second) => {
    const { faults } = fromPage(sum(), { [first]: 'R 2', [second]: 'R 3' }, [symbol('Temp', 'R')]);
    expect(faults).toEqual([{ message: 'R 2 and R 3 need labels that tell them apart.' }]);
  });

  it('names a pin by its label, whatever stands above it', () => {
    const { definition } = fromPage(sum(), { Temp: 'R 2', Sum: 'R 3' }, [symbol('Temp', 'R')]);
    expect(definition.inputs.map(({ id }) => id)).toEqual(['Temp']);
  });

  it('proposes labels that differ from each other, and from those of the last version', () => {
    const labels = proposedLabels(['Outdoor.Temp', 'A.Supply.Temp', 'Fan.Run', 'Pump.On'], ['On']);
    expect([...labels.values()]).toEqual(['Outdoor.Temp', 'Supply.Temp', 'Run', 'Pump.On']);
  });

  it('has timers, edges, feedback and constants of its own in each copy', () => {
    const drawn = page(
      {
        edge: { type: 'binary.or', pins: { in1: 'rising', in2: 'falling' } },
        delay: 'timer.off-delay',
        number: 'converter.bit-to-integer',
        sum: 'integer.add',
        copy: 'integer.move',
        half: 'float.multiply',
      },
      [
        ...['F 1001 > edge.in1', 'F 1002 > edge.in2', 'edge.out > delay.in', 'Time > delay.delay'],
        ...['delay.out > O 32', 'delay.left > R 1001', 'O 32 > number.in', 'number.out > sum.in1'],
        ...['Total > sum.in2', 'sum.out > Total', 'Alias > copy.in1', 'copy.out1 > R 1002'],
        ...['R 1003 > half.in1', '0.5 > half.in2', 'half.out > R 1004'],
      ],
    );
    const symbols = [
      symbol('Time', 'CONST', '7'),
      symbol('Total', 'R', '5', '40'),
      symbol('Alias', 'R', '5'),
    ];
    const pins = { Up: 'F 1001', Down: 'F 1002', On: 'O 32', Left: 'R 1001', Sum: 'R 1002' };
    const { seen } = compare(drawn, { ...pins, X: 'R 1003', Half: 'R 1004' }, symbols);
    expect(seen.size).toBeGreaterThan(200);
  });

  const carried = FBOXES.filter(({ outputs, operands }) => outputs?.length && !operands?.length);
  it.each(carried.filter(({ id }) => id !== 'clock.ticks'))('works as $id does', (type) => {
    const { inputs, outputs } = shapeOf(type, type.example.size);
    const texts = [...inputs, ...outputs].map(
      (pin, index) => `${pin.type === 'bit' ? 'F' : 'R'} ${1001 + index}`,
    );
    const wiring = [...inputs, ...outputs].map(({ id }, index) =>
      index < inputs.length ? `${texts[index]} > box.${id}` : `box.${id} > ${texts[index]}`,
    );
    const { size, values } = type.example;
    const pins = Object.fromEntries(texts.map((text, index) => [`Pin${index}`, text]));
    compare(page({ box: { type: type.id, size, values } }, wiring), pins, [], [], 60);
  });

  it("takes over the inner parameters, also those of a team's FBox that the page reads", () => {
    const { definition: inner } = fromIl({
      inputs: [],
      outputs: [{ id: 'out', type: 'integer', kept: 'running' }],
      adjust: [{ id: 'step', label: 'Step', min: 1, max: 9, initial: 2, limited: true }],
      code: 'ADD out, step, out',
      startCode: 'LD out, 100',
    });
    const drawn = page(
      { ramp: { type: 'mine.ramp', name: 'Ramp', values: { step: 3 } }, sum: 'integer.add' },
      ['ramp.out > sum.in1', 'Ramp.Step > sum.in2', 'sum.out > R 1001'],
    );
    const { definition } = compare(drawn, { Out: 'R 1001' }, [], [{ ...inner, id: 'mine.ramp' }]);
    expect(definition.adjust).toEqual([
      { id: 'Ramp_step', label: 'Ramp: Step', min: 1, max: 9, initial: 3 },
    ]);
  });

  it.each([
    [page({ move: 'binary.move' }, ['F 1 > move.in1', 'move.out1 > O 32']), 'Make it a pin'],
    [page({ move: 'integer.move' }, ['5 > move.in1', 'move.out1 > T 3']), 'timer or counter'],
    [page({ move: 'binary.move' }, ['move.out1 > F 2']), 'has no wire'],
    [page({ call: 'block.call-pb' }, []), 'has the field PB'],
    [page({ move: 'binary.move' }, [], { condition: { text: 'F 1' } }), 'has a condition'],
    [page({}, []), 'has no FBox'],
  ])('is refused with the reason (%#)', (drawn, reason) => {
    expect(fromPage(drawn, {})).toEqual({ faults: [{ message: expect.stringContaining(reason) }] });
  });
});

describe('an FBox made from IL', () => {
  it.each([
    [{ code: '; first\n\nSTH in\nJR H away\nOUT out' }, 'code', 4],
    [{ code: 'STH in\r\nOUT out\r\nLD R 1\r\n  missing ;why\r\nNOP' }, 'code', 4],
    [{ code: 'STH in\nOUT out\nADD in, K 1, R 1' }, 'code', 3],
    [{ code: 'STH in\nOUT out\nRES IN' }, 'code', 3],
    [{ startCode: 'NOP\nSET missing' }, 'startCode', 2],
  ])('has its faults at their lines (%#)', (fields, part, line) => {
    const { definition, faults } = fromIl(fields);
    expect([definition, faults.map(({ at }) => at)]).toEqual([undefined, [{ part, line }]]);
    expect(faults[0].message).not.toMatch(/trial|copy\d/i);
  });

  it.each([
    [{ variables: [{ id: 'IN', type: 'bit' }] }, 'IN is used twice'],
    [{ variables: [{ id: 'db', type: 'bit' }] }, 'db has a meaning in IL'],
    [{ variables: [{ id: 'elapsed', type: 'integer' }] }, 'elapsed has a meaning'],
    [{ adjust: [{ id: 'band', label: '', min: 1, max: 5, initial: 6 }] }, 'from 1 to 5, not 6'],
    [{ lamp: 'in' }, 'The lamp needs'],
    [{ code: 'STH in' }, 'never writes the output out'],
  ])('is refused for what the schema lets through (%#)', (fields, reason) => {
    expect(fromIl(fields)).toEqual({ faults: [{ message: expect.stringContaining(reason) }] });
  });
});
