import { BLANK_SYMBOL } from '@pcd/model';
import { expect, it } from 'vitest';
import { copiesOfClip, planCopies, renumbered, rowsOfClip } from '../src/fupla';

const at = { x: 0, y: 0 };

/** Symbols as `Name|type|value`, and connectors by their text, with `>` before one that writes. */
function clipOf(symbols: string[], texts: string[] = [], more = []) {
  const items = texts.map((text, index) => ({
    id: `c${index}`,
    at,
    kind: text.startsWith('>') ? 'write' : 'read',
    symbol: { text: text.replace('>', '') },
  }));
  return {
    fuplaClip: 1,
    pages: [{ id: 'page', name: 'Fan #', items: [...items, ...more], wires: [] }],
    symbols: symbols.map((each) => {
      const [name, type, value = ''] = each.split('|');
      return { ...BLANK_SYMBOL, name, type, value, comment: 'No. #' };
    }),
    definitions: [],
  };
}

function insert(clip, { present = [], change = (rows) => rows, ...chosen } = {}) {
  const settings = {
    copies: 2,
    baseIndex: 1,
    prefix: '',
    rows: change(rowsOfClip(clip)),
    ...chosen,
  };
  const visible = present.map(([name, type, address]) => ({ name, type, address, size: 1 }));
  const plan = planCopies(settings, { visible, addressed: visible, fboxNames: [] });
  let ids = 0;
  const { pages, symbols } = copiesOfClip(clip, plan, settings, () => `n${++ids}`);
  return {
    pages,
    comments: symbols.map(({ comment }) => comment),
    faults: plan.flatMap(({ fault }) => fault ?? []),
    declared: symbols.map(({ name, type, value }) => `${name} ${type} ${value}`.trim()),
    texts: pages.map(({ items }) => items.map((item) => item.symbol?.text ?? item.name).join()),
  };
}
const all = (fields) => (rows) => rows.map((row) => ({ ...row, ...fields }));

it('gives each copy its own names and addresses, and shares constants', () => {
  const fbox = { id: 'box', at, kind: 'fbox', type: 'a.b', name: 'Loop', addresses: { band: 5 } };
  const clip = clipOf(
    ['Fan|O|32', 'Log|R|10[4]', 'Last|R|Log+3', 'Run|F', 'Time|CONST|30'],
    ['>fan', '>O 34', 'Log+1', 'Time', 'Loop.Band', 'K 5', '1.5'],
    [fbox],
  );
  const { faults, declared, texts, pages, comments } = insert(clip, {
    prefix: 'Air#',
    baseIndex: 4,
  });
  expect(faults).toEqual([]);
  expect(declared).toEqual([
    ...[
      'Air4.Fan O 32',
      'Air4.Log R 10[4]',
      'Air4.Last R Air4.Log+3',
      'Air4.Run F',
      'Time CONST 30',
    ],
    ...['Air5.Fan O 35', 'Air5.Log R 14[4]', 'Air5.Last R Air5.Log+3', 'Air5.Run F'],
  ]);
  expect(texts).toEqual([
    'Air4.Fan,O 34,Air4.Log+1,Time,Air4.Loop.Band,K 5,1.5,Air4.Loop',
    'Air5.Fan,O 37,Air5.Log+1,Time,Air5.Loop.Band,K 5,1.5,Air5.Loop',
  ]);
  expect([...pages.map(({ name }) => name), comments.at(-1)]).toEqual(['Fan 4', 'Fan 5', 'No. 5']);
  expect(pages[0].items.at(-1).addresses).toBeUndefined();
  expect(new Set(pages.flatMap(({ items }) => items.map(({ id }) => id))).size).toBe(16);
});

it('leaves room for what is reached by an offset', () => {
  expect(insert(clipOf(['Lamp|O|32'], ['>Lamp+2'])).declared).toEqual(['Lamp1 O 32', 'Lamp2 O 35']);
});

it('renumbers without gaps, and keeps two names for one address together', () => {
  const clip = clipOf(['Aa|O|40', 'Bb|O|32[2]', 'Cc|O|33']);
  const { declared, faults } = insert(clip, { change: (rows) => renumbered(rows, 'O', 64) });
  expect([faults, declared.join()]).toEqual([
    [],
    'Aa1 O 66,Bb1 O 64[2],Cc1 O 65,Aa2 O 69,Bb2 O 67[2],Cc2 O 68',
  ]);
});

it('uses a shared symbol that the file has just so', () => {
  const options = { present: [['Fan', 'O', 32]], change: all({ isShared: true }) };
  const { faults, declared, texts } = insert(clipOf(['Fan|O|32'], ['>Fan']), options);
  expect([faults, declared, texts]).toEqual([[], [], ['Fan', 'Fan']]);
});

it.each([
  [['Fan|O|32'], [], { change: all({ step: 0 }) }, 'O 32 is also used by Fan1'],
  [[], ['>O 32'], { change: all({ step: 0 }) }, 'O 32 is also used by copy 1'],
  [['Key|I|31', 'Fan|O|32'], [], {}, 'O 32 is also used by Key2'],
  [['Fan|O|32'], [], { present: [['Pump', 'O', 33]] }, 'O 33 is also used by Pump'],
  [['Fan|F'], [], { present: [['FAN2', 'F', 1]] }, 'Fan2 exists already'],
  [['Time|CONST|30'], [], { present: [['Time', 'CONST', 40]] }, "The file's Time is CONST 40"],
  [['Fan|O|32'], [], { present: [['Fan', 'F', 32]], change: all({ isShared: true }) }, 'is F 32'],
  [['Base|CONST|32', 'Fan|O|Base+1'], [], {}, 'Give the address as a decimal number'],
  [['Fan||O 20H'], [], {}, 'Give the address as a decimal number'],
  [['Fan|O|8191'], [], {}, 'No controller has O 8192'],
  [[], ['>Elsewhere'], {}, 'Elsewhere would be used twice'],
  [['Fan|F'], [], { prefix: 'a b' }, 'is not a name'],
])('shares and binds nothing unasked (%#)', (symbols, texts, options, fault) => {
  expect(insert(clipOf(symbols, texts), options).faults).toEqual([expect.stringContaining(fault)]);
});

it('numbers the pages of several copies, if their name has no place for that', () => {
  const clip = clipOf([]);
  clip.pages[0].name = 'Fan';
  const names = (copies) => insert(clip, { copies }).pages.map(({ name }) => name);
  expect([names(1), names(2)]).toEqual([['Fan'], ['Fan 1', 'Fan 2']]);
});
