import { parseFupla } from '@pcd/model/fupla';
import { describe, expect, it } from 'vitest';
import { mergeContents } from '../src';
import { documentsWith, drawn, edited, example, mergedBy, remove, told } from './projects';

const stairway = example('stairway');
const pulses = example('three-pulses');

const file = (id: string, name = `${id}.src`) => ({ id, name, linked: true, text: `; ${id}` });
const withCommon = edited(stairway, (_, all) => all.commonFiles.push(file('a'), file('b')));

const withTeamFBox = (code: string) =>
  drawn(stairway, (_, diagram) => {
    diagram.definitions = [
      { id: 'team.pump', version: 1, family: 'Team', name: 'Pump', summary: '', code },
    ];
  });

function merging(base, main, draft) {
  const sides = { base, main, draft };
  const merged = (side) => mergedBy(sides, () => side).merged;
  return {
    clashes: mergeContents(sides, {}).clashes.map(({ where }) => where.at(-1)),
    merged,
    differences: [told(main, merged('main')), told(draft, merged('draft'))],
  };
}

const onDiagram = (base, ofMain, ofDraft) =>
  merging(base, drawn(base, ofMain), drawn(base, ofDraft));

describe('a difference shows', () => {
  it('the order in which common files are linked', () => {
    const turned = edited(withCommon, (_, all) => all.commonFiles.reverse());
    expect(told(withCommon, turned)).toEqual([
      'Changed: Order of the files: a.src, b.src → b.src, a.src',
    ]);
  });

  it('an FBox that takes the addresses of another', () => {
    const changed = drawn(stairway, (at) => (at('delay').formerId = 'old'));
    expect(told(stairway, changed)).toEqual([
      'Changed: Off delay, Has the addresses of: delay → old',
    ]);
  });

  it('other code in the same version of a team FBox, which a push then writes', () => {
    const [before, after] = [withTeamFBox('NOP'), withTeamFBox('ACC H')];
    expect(told(before, after)).toEqual(['Changed: FBox Pump, version 1, code']);
    const documents = documentsWith(before);
    documents.write(after);
    expect(documents.read().devices[0].files[0].text).toContain('ACC H');
  });

  it('a document that went to another owner', () => {
    const plan = { id: 'plan', name: 'Plan', hash: '0'.repeat(64), size: 1, deviceId: null };
    const moved = { ...plan, deviceId: stairway.devices[0].id };
    expect(
      told({ ...stairway, attachments: [plan] }, { ...stairway, attachments: [moved] }),
    ).toEqual(['Changed: Plan, Belongs to: the project → a device']);
  });
});

describe('a merge asks about', () => {
  it('a wire to a pin that the other side has taken away', () => {
    const base = drawn(stairway, (at) => (at('any').size = 5));
    const { clashes, merged } = onDiagram(
      base,
      (at) => (at('any').size = 4),
      (at) => at('first').wires.push({ from: 'runon', to: 'any.in5' }),
    );
    expect(clashes).toEqual(['Or']);
    expect(told(base, merged('main'))).toEqual(['Changed: Or, Rows: 5 → 4']);
    expect(told(base, merged('draft'))).toEqual(['Rewired: Wire to Or › input 5: (none) → RunOn']);
  });

  const moveTo = (id: string) => (at, diagram) =>
    diagram.blocks.find((block) => block.id === id).pages.push(at('main').pages.pop());
  const threeBlocks = drawn(stairway, (_, { blocks }) =>
    blocks.push(...['a', 'b'].map((id) => ({ id, type: 'PB', name: id, pages: [] }))),
  );

  it.each([
    ['a page that went to two blocks', threeBlocks, moveTo('a'), moveTo('b'), 'Page 1: Light'],
    [
      'a page that was deleted, and given to another block',
      threeBlocks,
      (at) => at('main').pages.pop(),
      moveTo('b'),
      'Page 1: Light',
    ],
    [
      'two steps with one id, as two restores bring',
      drawn(pulses, (_, { blocks }) => (blocks[0].comment = '')),
      (_, { blocks }) => blocks[0].elements.push({ id: 'back', kind: 'step', il: ['SET O 1'] }),
      (_, { blocks }) => blocks[0].elements.push({ id: 'back', kind: 'step', il: ['SET O 2'] }),
      'Sequence',
    ],
  ])('%s', (_, base, ofMain, ofDraft, where) => {
    expect(onDiagram(base, ofMain, ofDraft)).toMatchObject({
      clashes: [where],
      differences: [[], []],
    });
  });

  it('two codes in one version of a team FBox', () => {
    const { clashes, merged } = merging(stairway, withTeamFBox('NOP'), withTeamFBox('ACC H'));
    expect(clashes).toEqual(['FBox Pump, version 1']);
    expect(merged('main').devices[0].files[0].text).toContain('NOP');
  });

  it('a common file that was deleted, and linked to a device', () => {
    const { clashes, merged } = merging(
      withCommon,
      edited(withCommon, (_, all) => all.commonFiles.pop()),
      edited(withCommon, (device) => (device.sharedFileIds = ['b'])),
    );
    expect(clashes).toEqual(['b.src']);
    expect(merged('draft').commonFiles).toHaveLength(2);
  });

  it('a whole diagram, if the two together could not be opened', () => {
    const addPage = (id: string) => (at) => {
      at('main').pages.push({ id, items: [at('note')] });
      remove(at('first'), 'note');
    };
    const { clashes, merged } = onDiagram(stairway, addPage('one'), addPage('two'));
    expect(clashes).toEqual(['The whole file']);
    const { text, name } = merged('main').devices[0].files[0];
    expect(parseFupla(text, name).blocks[0].pages.map(({ id }) => id)).toEqual(['first', 'one']);
  });
});

it("keeps the name of the main line's file, wherever the draft puts its namesake", () => {
  const { merged } = merging(
    stairway,
    edited(stairway, ({ files }) => files.push(file('ofMain', 'Pump.src'))),
    edited(stairway, ({ files }) => files.unshift(file('ofDraft', 'Pump.src'))),
  );
  expect(merged('main').devices[0].files.find(({ name }) => name === 'Pump.src')!.id).toBe(
    'ofMain',
  );
});
