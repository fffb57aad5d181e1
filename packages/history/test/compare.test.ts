import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareLines, withIdsOf } from '../src';
import { drawn, edited, example, remove, told, withOneFile } from './projects';

const stairway = example('stairway');
const pulses = example('three-pulses');

describe('a Fupla page', () => {
  it.each([
    ['a move', (at) => (at('delay').at.x += 2), ['Merely moved: Off delay']],
    [
      'a new wire',
      (at) => (at('>delay.in').from = 'button0'),
      ['Rewired: Wire to Off delay › In: Or › output → Button0'],
    ],
    [
      'another symbol',
      (at) => (at('light').symbol = { text: 'O 33' }),
      ['Rewired: Write connector O 33, Symbol: Light → O 33'],
    ],
    [
      'an inversion',
      (at) => (at('any').pins = { in2: 'inverted' }),
      ['Rewired: Or, Pin input 2: plain → inverted'],
    ],
    [
      'a removal',
      (at) => remove(at('first'), 'button3'),
      ['Removed: Read connector Button3', 'Rewired: Wire to Or › input 4: Button3 → (none)'],
    ],
    [
      'a disabled page',
      (at) => (at('first').disabled = true),
      ['Changed: Page Light, Disabled: no → yes'],
    ],
    ['a renamed symbol as no change', (at) => (at('light').symbol.text = 'Lamp'), []],
    [
      'another element of one array',
      (at) => (at('light').symbol.text = 'Light+1'),
      ['Rewired: Write connector Light+1, Symbol: Light → Light+1'],
    ],
  ])('tells %s', (_, edit, words) => {
    expect(told(stairway, drawn(stairway, edit))).toEqual(words);
  });

  const box = (id, type, y, fields = {}) => ({
    id,
    kind: 'fbox',
    type,
    at: { x: 20, y },
    ...fields,
  });
  const withItems = (...items) =>
    drawn(stairway, (at) => Object.assign(at('first'), { items, wires: [] }));

  it('says when a move changes the order in which FBoxes run', () => {
    const or = box('one', 'binary.or', 10);
    expect(
      told(withItems(or, box('two', 'binary.and', 20)), withItems(or, box('two', 'binary.and', 1))),
    ).toEqual(['Merely moved: And', 'Changed: Order in which the FBoxes run: Or, And → And, Or']);
  });

  it('gives an adjust parameter in its unit', () => {
    const plant = example('air-handler');
    const control = edited(plant, (device) => {
      device.files = device.files.filter(({ name }) => name === 'Control.fupla');
    });
    const set = (change) =>
      drawn(control, (_, { blocks }) => {
        const items = blocks.flatMap(({ pages }) => pages).flatMap(({ items }) => items);
        change(items.find(({ values }) => values));
      });
    const words = told(
      control,
      set(({ values }) => values[Object.keys(values)[0]]++),
    );
    expect(words).toMatchInlineSnapshot(`
      [
        "Parameter changed: Yearly schedule "Holidays", First day 1: 12-24 → 12-25",
      ]
    `);
  });
});

it('tells the steps, links and code of a chart apart', () => {
  const changed = drawn(pulses, (at) => {
    at('lampon').il.push('        SET     O 40');
    at('decide').next.reverse();
    at('k').symbol.text = '20';
    at('ready').comment = 'Wait';
  });
  expect(told(pulses, changed)).toMatchInlineSnapshot(`
    [
      "Changed: Step Ready, Comment: Count from three → Wait",
      "Changed: Step LampOn, Code",
      "Changed: Transition OnTime, Code",
      "Rewired: Step Decide, Leads to: Finished, Again → Again, Finished",
      "Added: Line 2",
      "Parameter changed: Read connector 20, Value: 10 → 20",
    ]
  `);
});

it('tells symbols and settings by row', () => {
  const changed = edited(stairway, (device) => {
    device.symbols.shift();
    device.symbols[0].value = '7';
    device.symbols.push({ ...device.symbols[0], id: 'new', name: 'Door', comment: '' });
    device.controller = 'PCD2.M5540';
    device.buildOptions = { lastTimer: 63, dynamicRanges: { R: { first: 100, last: 900 } } };
    device.files[0].linked = false;
  });
  expect(told(stairway, changed)).toMatchInlineSnapshot(`
    [
      "Changed: Device Stairway, Controller: PCD3.M5540 → PCD2.M5540",
      "Changed: Build options, Last timer: (none) → 63",
      "Changed: Build options, Dynamic range of R: (none) → 100..900",
      "Changed: Button1, Address or value: 1 → 7",
      "Added: Door (I 7)",
      "Removed: Button0 (I 0 ; On the ground floor)",
      "Changed: Stairway.fupla, Linked: yes → no",
    ]
  `);
});

it('finds the same things under other ids', () => {
  const renumbered = edited(stairway, (device) => {
    for (const row of [device, ...device.files, ...device.symbols]) row.id += '-2';
    for (const row of device.symbols) row.fileId += '-2';
  });
  expect(told(stairway, renumbered)).not.toEqual([]);
  expect(withIdsOf(stairway, renumbered)).toEqual(stairway);
});

describe('lines', () => {
  function patched(before, after) {
    const lines = [...before];
    for (const hunk of compareLines(before, after).reverse()) {
      const { start, end } = hunk.before;
      lines.splice(start, end - start, ...after.slice(hunk.after.start, hunk.after.end));
    }
    return lines;
  }

  it('gives hunks that turn one text into the other', () => {
    const lines = fc.array(fc.constantFrom('STH I 0', 'OUT O 32', '', '; note'));
    fc.assert(
      fc.property(
        lines,
        lines,
        (before, after) => void expect(patched(before, after)).toEqual(after),
      ),
      { seed: 3 },
    );
  });

  it('stays exact with thousands of scattered changes', () => {
    const before = Array.from({ length: 30_000 }, (_, line) => (line % 2 ? `LD R ${line}` : ''));
    const after = before.map((text, line) => (line % 10 === 1 ? `${text} ; seen` : text));
    expect(compareLines(before, after)).toHaveLength(3000);
    expect(patched(before, after)).toEqual(after);
  });

  it('names them as the editor counts', () => {
    const [before, after] = ['a\nb\nc\nd\ne', 'a\nB\nC\nd'].map((text) =>
      withOneFile('x.src', text),
    );
    expect(told(before, after)).toEqual(['Changed: Lines 2–3', 'Removed: Line 5']);
  });
});
