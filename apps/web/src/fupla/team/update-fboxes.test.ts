import { expect, it } from 'vitest';
import { DiagramSymbols } from '../diagram-symbols';
import { updated } from './update-fboxes';

/** Members are written as `ID LABEL`. */
function version(version: number, inputs: string[], adjust: string[] = []) {
  const member = (text: string) => ({ id: text.split(' ')[0], label: text.split(' ')[1] });
  return {
    ...{ id: 'team-a.box', version, family: 'A', name: 'Box', summary: '', code: '' },
    inputs: inputs.map((text) => ({ ...member(text), type: 'integer' })),
    adjust: adjust.map((text) => ({ ...member(text), min: 0, max: 9, initial: 0 })),
  };
}

function update(first, second, settings = {}) {
  const at = { x: 20, y: 0 };
  const values = Object.fromEntries(first.adjust.map(({ id }) => [id, 5]));
  const items = [
    { id: 'box', kind: 'fbox', type: first.id, at, values, ...settings },
    { id: 'sensor', kind: 'read', symbol: { text: 'R 0' }, at },
  ];
  const wires = first.inputs.map(({ id }) => ({ from: 'sensor', to: `box.${id}` }));
  const fupla = { blocks: [{ pages: [{ items, wires }] }], definitions: [first] };
  const surroundings = new DiagramSymbols([first, second], [], '', []);
  const { fupla: after, ...lost } = updated(fupla, new Set(['box']), second, surroundings);
  return { kept: after.blocks[0].pages[0].wires.map(({ to }) => to), ...lost };
}

it('takes the wires off stored pins that only their places told apart', () => {
  const pins = ['Temp Temp', 'Temp2 Temp', 'Band Band'];
  expect(update(version(1, pins), version(2, pins))).toEqual({
    kept: ['box.Band'],
    lostWires: 2,
    lostSettings: 0,
  });
});

it('keeps the wires of pins that are moved, or labelled anew', () => {
  const result = update(version(1, ['left In', 'right In']), version(2, ['right In', 'left A']));
  expect(result.kept).toEqual(['box.left', 'box.right']);
});

it('gives no set value to a parameter that has taken the id of another', () => {
  const result = update(
    version(1, [], ['pi A', 'pi2 B', 'gap C']),
    version(2, [], ['pi B', 'pi2 A', 'gap D']),
  );
  expect(result.lostSettings).toBe(2);
});

it('gives it no symbol either', () => {
  const result = update(version(1, [], ['pi A', 'gap C']), version(2, [], ['pi2 B', 'pi C']), {
    values: undefined,
    operands: { pi: { text: 'Band' } },
  });
  expect(result.lostSettings).toBe(1);
});

it('takes the fixed register off a parameter that has become a flag', () => {
  const second = version(2, [], ['mode A']);
  second.adjust[0].type = 'bit';
  const settings = { values: undefined, addresses: { mode: 50 } };
  expect(update(version(1, [], ['mode A']), second, settings).lostSettings).toBe(1);
});
