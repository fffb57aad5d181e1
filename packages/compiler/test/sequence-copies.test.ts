import { BLANK_SYMBOL } from '@pcd/model';
import { expect, it } from 'vitest';
import { planCopies } from '../src/fupla';
import { copiesOfSequence, referencesIn, rowsOfSequence } from '../src/graftec';

/** Symbols as `Name|type|value`. */
function insert(elements: object[], symbols: string[] = [], { present = [], ...chosen } = {}) {
  const clip = {
    graftecClip: 1,
    elements: elements.map((each, index) => ({ id: `e${index}`, kind: 'step', next: [], ...each })),
    pages: [{ id: 'page', name: 'Tank #' }],
    symbols: symbols.map((each) => {
      const [name, type, value = ''] = each.split('|');
      return { ...BLANK_SYMBOL, name, type, value };
    }),
    definitions: [],
  };
  const rows = rowsOfSequence(clip);
  const settings = { copies: 2, baseIndex: 1, prefix: '', rows, ...chosen };
  const plan = planCopies(settings, { visible: present, addressed: present, fboxNames: [] });
  let ids = 0;
  const copies = copiesOfSequence(clip, plan, settings, () => `n${++ids}`);
  return { rows, copies, faults: plan.flatMap(({ fault }) => fault ?? []) };
}

it('gives the elements, their IL and their Fupla code the names of their copy', () => {
  const valve = { id: 'v', at: { x: 0, y: 0 }, kind: 'read', symbol: { text: 'Valve' } };
  const { copies, faults } = insert(
    [
      { name: 'Fill', number: 7, comment: 'Tank #', il: 'SET valve ;Valve #\nLD T 5\n  Time' },
      { kind: 'transition', fupla: { id: 'e1', name: '', items: [valve], wires: [] } },
      { il: 'RSB Main\n  Fill' },
    ],
    ['Valve|O|32', 'Time|CONST|30'],
    { prefix: 'Tank#', baseIndex: 3 },
  );
  expect(faults).toEqual([]);
  expect(copies[1]).toMatchObject({
    pages: [{ name: 'Tank 4' }],
    symbols: [{ name: 'Tank4.Valve', value: '33' }],
    elements: [
      {
        name: 'Tank4.Fill',
        number: undefined,
        comment: 'Tank 4',
        il: 'SET Tank4.Valve ;Valve 4\nLD T 6\n  Time',
      },
      { fupla: { id: 'e1', items: [{ symbol: { text: 'Tank4.Valve' } }] } },
      { il: 'RSB Main\n  Tank4.Fill' },
    ],
  });
  expect(copies[0].symbols.map(({ name }) => name)).toEqual(['Tank3.Valve', 'Time']);
});

it.each([
  ['Pump: STH .Pump\nJR L Pump', 'Pump: STH .Pump2\nJR L Pump'],
  ['Seen EQU F 10\nDYN Seen', 'Seen2 EQU F 11\nDYN Seen2'],
  ['Pump LEQU K 5\nLD R 1\nPump', 'Pump LEQU K 5\nLD R 2\nPump'],
  ['INC R 100+3\nINC r100', 'INC R 104+3\nINC R 104'],
  ['LD T 1\nT#2s ;Pump, O 32', 'LD T 2\nT#2s ;Pump, O 32'],
  ['TEXT 5 "Pump # at O 32"', 'TEXT 6 "Pump # at O 32"'],
  ['ACC C\nJR L 2\nCPB 3\nLD R 0\nK 5', 'ACC C\nJR L 2\nCPB 3\nLD R 1\nK 5'],
])('changes only symbols and addresses in %j', (il, second) => {
  const { copies, faults } = insert([{ il }], ['Pump|F']);
  expect(faults).toEqual([]);
  expect(copies[1].elements[0].il).toBe(second);
});

it('leaves room for what the code reaches by an offset', () => {
  const { copies } = insert([{ il: 'SET Lamps + 2' }], ['Lamps|O|32']);
  expect(copies.map(({ symbols }) => symbols[0].value)).toEqual(['32', '35']);
});

it("refuses an element's name that the file has", () => {
  const present = [{ name: 'Fill2', type: 'ST', address: 0, size: 1, dynamic: true }];
  expect(insert([{ name: 'Fill' }], [], { present }).faults).toEqual([
    'Fill2 exists already. Choose another name, prefix or index.',
  ]);
});

it('lists what the code names, in order', () => {
  const found = referencesIn('Again: STH I 0\n  ANL Tank.Full ;not Empty\n  JR L again');
  expect(found.map(({ text }) => text)).toEqual(['I 0', 'Tank.Full']);
});
