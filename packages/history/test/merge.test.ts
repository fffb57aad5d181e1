import { fileText } from '@pcd/model/documents';
import { formatGraftec, parseGraftec } from '@pcd/model/graftec';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Desk } from '../../diagram/test/desk';
import { ALL_EDITS, counter, moves, play, played } from '../../diagram/test/graftec/charts';
import { EDITS } from '../../diagram/test/random-edits';
import { mergeContents } from '../src';
import {
  documentsWith,
  drawn,
  edited,
  example,
  mergedBy,
  remove,
  told,
  withOneFile,
} from './projects';

const stairway = example('stairway');
const pulses = example('three-pulses');

/** The clashes in words, and what the merge does to the base under either choice. */
function merging(base, main, draft) {
  const sides = { base, main, draft };
  const { clashes, merged } = mergeContents(sides, {});
  return {
    merged,
    clashes: clashes.map(({ where, main, draft }) => [where.at(-1), main, draft]),
    choosing: (side) => told(base, mergedBy(sides, () => side).merged),
  };
}

const onDiagram = (base, ofMain, ofDraft) =>
  merging(base, drawn(base, ofMain), drawn(base, ofDraft));

describe('Fupla', () => {
  it('joins different edits of one FBox, and takes no move for a clash', () => {
    const { clashes, choosing } = onDiagram(
      stairway,
      (at) => Object.assign(at('any'), { pins: { in1: 'inverted' }, at: { x: 21, y: 5 } }),
      (at) => Object.assign(at('any'), { pins: { in2: 'rising' }, at: { x: 22, y: 5 } }),
    );
    expect(clashes).toEqual([]);
    expect(choosing('main')).toEqual([
      'Rewired: Or, Pin input 1: plain → inverted',
      'Rewired: Or, Pin input 2: plain → rising edge',
    ]);
  });

  it('asks which of two wires an input takes', () => {
    const { clashes, choosing } = onDiagram(
      stairway,
      (at) => (at('>delay.in').from = 'button0'),
      (at) => (at('>delay.in').from = 'button1'),
    );
    expect(clashes).toEqual([['Wire to Off delay › In', 'Button0', 'Button1']]);
    expect(choosing('main')).toEqual(['Rewired: Wire to Off delay › In: Or › output → Button0']);
    expect(choosing('draft')).toEqual(['Rewired: Wire to Off delay › In: Or › output → Button1']);
  });

  it('asks before an FBox goes that the other side has wired up, and keeps its wires with it', () => {
    const { clashes, choosing } = onDiagram(
      stairway,
      (at) => remove(at('first'), 'any'),
      (at) => (at('>light').from = 'any.out'),
    );
    const rewired = 'Rewired: Wire to Light: Off delay › Q → Or › output';
    expect(clashes).toEqual([['Or', 'Deleted', rewired]]);
    expect(choosing('draft')).toEqual([rewired]);
    expect(choosing('main')).toEqual([
      'Removed: Or',
      'Rewired: Wire to Off delay › In: Or › output → (none)',
    ]);
  });

  it('deletes what the other side has merely moved', () => {
    const { clashes, choosing } = onDiagram(
      stairway,
      (at) => (at('note').at.x = 9),
      (at) => remove(at('first'), 'note'),
    );
    expect(clashes).toEqual([]);
    expect(choosing('main')).toEqual(['Removed: Comment "Each press starts the time anew."']);
  });

  it('does not mix the settings of one FBox with the type of another', () => {
    const { clashes } = onDiagram(
      stairway,
      (at) => (at('any').type = 'binary.and'),
      (at) => (at('any').pins = { in1: 'inverted' }),
    );
    expect(clashes).toEqual([
      ['Or', 'Changed: And, FBox: Or → And', 'Rewired: Or, Pin input 1: plain → inverted'],
    ]);
  });

  it('lets a page take the edits along into another block', () => {
    const { clashes, choosing } = onDiagram(
      stairway,
      (at, { blocks }) =>
        blocks.push({ id: 'pb', type: 'PB', name: 'Part', pages: at('main').pages.splice(0) }),
      (at) => (at('any').size = 5),
    );
    expect(clashes).toEqual([]);
    expect(choosing('main')).toEqual([
      'Added: PB Part',
      'Changed: Page, Block: COB Main → PB Part',
      'Changed: Or, Rows: 4 → 5',
    ]);
  });
});

describe('Graftec', () => {
  const insert = (name, after) => (at) => {
    const step = { id: `${name}s`, kind: 'step', name: `${name}Step`, next: at(after).next };
    const transition = { id: `${name}t`, kind: 'transition', name: `${name}Go`, next: [step.id] };
    at('pulses').elements.push(transition, step);
    at(after).next = [transition.id];
  };

  it('joins steps that were added in different places', () => {
    const { clashes, choosing } = onDiagram(pulses, insert('a', 'ready'), insert('b', 'lampoff'));
    expect(clashes).toEqual([]);
    expect(choosing('main').filter((words) => words.startsWith('Added'))).toHaveLength(4);
  });

  it('takes a stretch that both have rebuilt from one side, and the code from both', () => {
    const main = drawn(pulses, insert('a', 'lampon'));
    const draft = drawn(pulses, (at) => {
      insert('b', 'lampon')(at);
      at('lampon').il.push('SET O 40');
    });
    const { clashes, choosing } = merging(pulses, main, draft);
    expect(clashes.map(([where]) => where)).toEqual(['Sequence']);
    expect(choosing('draft')).toEqual(told(pulses, draft));
    expect(choosing('main')).toEqual(
      expect.arrayContaining([...told(pulses, main), 'Added: Line 2']),
    );
    expect(choosing('main').join()).not.toContain('bStep');
  });

  it('asks before a step goes whose code the other side has changed', () => {
    const { clashes, choosing } = onDiagram(
      pulses,
      (at) => {
        at('ontime').next = ['decide'];
        at('pulses').elements = at('pulses').elements.filter(
          ({ id }) => !['lampoff', 'offtime'].includes(id),
        );
      },
      (at) => at('lampoff').il.pop(),
    );
    expect(clashes).toEqual([
      ['Sequence', expect.stringContaining('Removed: Step LampOff'), 'Changed: Step LampOff, Code'],
    ]);
    expect(choosing('draft')).toEqual(['Changed: Step LampOff, Code', 'Removed: Line 2']);
  });
});

describe('IL', () => {
  const inText = (...texts) =>
    merging(...texts.map((text) => withOneFile('a.src', text.replaceAll(' ', '\n'))));
  const textOf = ({ devices }) => devices[0].files[0].text.replaceAll('\n', ' ');

  it('joins edits that lie apart, and the same edit once', () => {
    const { merged, clashes } = inText('a b c d e', 'x a b c D e', 'a b B c D e');
    expect([textOf(merged), clashes]).toEqual(['x a b B c D e', []]);
  });

  it('shows both versions of lines that touch', () => {
    expect(inText('a b c d', 'a B c d', 'a b C d').clashes).toEqual([
      ['Lines 2–3', 'B\nc', 'b\nC'],
    ]);
    expect(inText('a b', 'a x b', 'a y b').clashes).toEqual([['Line 2', 'x', 'y']]);
  });

  it('keeps the lines of both sides on request, but not two values of one field', () => {
    const both = (sides) =>
      mergeContents(sides, { [mergeContents(sides, {}).clashes[0].id]: 'both' });
    const [base, main, draft] = ['a', 'a\nx', 'a\ny'].map((text) => withOneFile('a.src', text));
    expect(textOf(both({ base, main, draft }).merged)).toBe('a x y');
    const named = (name) => edited(base, (device) => (device.name = name));
    expect(
      both({ base, main: named('One'), draft: named('Two') }).clashes[0].choice,
    ).toBeUndefined();
  });

  it('forgets a choice once either side has changed again', () => {
    const [base, main, draft, later] = ['a', 'b', 'c', 'd'].map((text) =>
      withOneFile('a.src', text),
    );
    const choices = { [mergeContents({ base, main, draft }, {}).clashes[0].id]: 'main' } as const;
    expect(mergeContents({ base, main, draft }, choices).clashes[0].choice).toBe('main');
    expect(mergeContents({ base, main: later, draft }, choices).clashes[0].choice).toBeUndefined();
  });
});

describe('the project', () => {
  const onDevice = (ofMain, ofDraft) =>
    merging(stairway, edited(stairway, ofMain), edited(stairway, ofDraft));
  const declare = (id, value) => (device) =>
    device.symbols.push({
      ...device.symbols[0],
      id,
      name: 'Door',
      value,
      comment: '',
      scope: 'local',
    });

  it('asks about one name that both sides declare, unless they agree', () => {
    const { clashes, choosing } = onDevice(declare('a', '8'), declare('b', '9'));
    expect(clashes).toEqual([['Door, declared on both sides', 'I 8', 'I 9']]);
    expect(choosing('main')).toEqual(['Added: Door (I 8)']);
    const agreed = onDevice(declare('a', '8'), declare('b', '8'));
    expect([agreed.clashes, agreed.choosing('draft')]).toEqual([[], ['Added: Door (I 8)']]);
  });

  it('keeps a deleted file with all its symbols, or none of them', () => {
    const { clashes, choosing } = onDevice(
      (device) => Object.assign(device, { files: device.files.slice(1), symbols: [] }),
      (device) => (device.symbols[0].value = '9'),
    );
    const change = 'Changed: Button0, Address or value: 0 → 9';
    expect(clashes).toEqual([['Stairway.fupla', 'Deleted', change]]);
    expect(choosing('draft')).toEqual([change]);
    expect(choosing('main')).toContain('Stairway/Stairway.fupla removed');
  });

  it('asks before a device goes that the other side has worked on', () => {
    const { clashes } = onDevice(
      (device) => (device.buildOptions = { lastTimer: 63 }),
      (_, all) => all.devices.pop(),
    );
    expect(clashes).toEqual([
      ['Stairway', 'Changed: Build options, Last timer: (none) → 63', 'Deleted'],
    ]);
  });

  it('keeps two new files of one name', () => {
    const add = (id) => (device) =>
      device.files.push({ id, name: 'Fan.src', linked: true, text: id });
    const { merged } = onDevice(add('a'), add('b'));
    expect(merged.devices[0].files.slice(-2).map(({ name, text }) => [name, text])).toEqual([
      ['Fan.src', 'a'],
      ['Fan 2.src', 'b'],
    ]);
  });
});

describe('after any edits on both sides', () => {
  function check(name, texts, picks) {
    const [base, main, draft] = texts.map((text) => withOneFile(name, text));
    const { merged } = mergedBy({ base, main, draft }, (index) => picks[index % picks.length]);

    // The documents take the result, and give each former state back.
    const documents = documentsWith(base);
    for (const wanted of [main, merged, draft, base, merged]) {
      documents.write(wanted);
      expect(told(wanted, documents.read())).toEqual([]);
    }
    // Merging the same work again asks nothing, and changes nothing.
    const again = mergeContents({ base: draft, main: merged, draft }, {});
    expect([again.clashes, told(merged, again.merged)]).toEqual([[], []]);
    return merged.devices[0].files[0].text;
  }
  const picks = fc.array(fc.constantFrom('main', 'draft'), { minLength: 3 });

  it('gives a Fupla file that opens, with nothing that neither side had', () => {
    const edits = fc.array(
      fc.tuple(fc.constantFrom(...Object.keys(EDITS), 'addFBox', 'wire'), fc.nat(999), fc.nat(999)),
      {
        minLength: 8,
        maxLength: 20,
      },
    );
    fc.assert(
      fc.property(fc.tuple(edits, edits, edits), picks, (sessions, picks) => {
        const desks = [1, 2, 3].map((seat) => new Desk(seat));
        const texts = desks.map((desk, seat) => {
          desk.hearFrom(desks[0]);
          for (const [edit, a, b] of sessions[seat]) EDITS[edit](desk, a, b);
          return fileText(desk.document);
        });
        const wiresIn = (text) => text.match(/"from":"[\w.]+","to":"[\w.]+"/g) ?? [];
        expect(texts.flatMap(wiresIn)).toEqual(
          expect.arrayContaining(wiresIn(check('a.fupla', texts, picks))),
        );
      }),
      { seed: 11, numRuns: 60 },
    );
  });

  it('gives a chart in which every element leads where one side has it lead', () => {
    const edits = moves(ALL_EDITS, 8);
    fc.assert(
      fc.property(moves(ALL_EDITS, 15), edits, edits, picks, (first, ofMain, ofDraft, picks) => {
        const base = played(first);
        const forks = [ofMain, ofDraft].map((all, side) => {
          const newId = counter('md'[side]);
          return all.reduce((now, move) => play(now, move, newId), base);
        });
        const texts = [base, ...forks].map((chart) =>
          formatGraftec({ charts: [chart], definitions: [] }),
        );
        const linksIn = (text) =>
          parseGraftec(text, 'a.graftec').charts[0].elements.map(({ id, next }) => `${id}>${next}`);
        const merged = linksIn(check('a.graftec', texts, picks));
        expect(texts.slice(1).flatMap(linksIn)).toEqual(expect.arrayContaining(merged));
      }),
      { seed: 12, numRuns: 200 },
    );
  });
});
