import { buildDevice } from '@pcd/compiler';
import { deviceEntrySchema, deviceSources, symbolRowSchema } from '@pcd/model';
import {
  createDocuments,
  presentName,
  readDocuments,
  readWatchRows,
  sharedText,
} from '@pcd/model/documents';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { cutOffByMove } from '../src/rename/move-symbols';
import { ProjectNames } from '../src/rename/project-names';
import { referencesTo } from '../src/rename/references';
import { renameInProject } from '../src/rename/rename-in-project';
import { planRename } from '../src/rename/rename-jobs';

const idOf = (path: string) => path.replace(/\W/g, '-');
const cob = (body: string) => `COB 0 | 0 | ${body} | ECOB`;

/** Files by path, with ` | ` for a line end. A path without a folder is a common file. */
function plant(texts: Record<string, string>, { rows = [], entries = {} } = {}) {
  const filesIn = (folder: string) =>
    Object.entries(texts)
      .filter(([path]) => (path.split('/').at(-2) ?? '') === folder)
      .map(([path, text]) => ({
        id: idOf(path),
        name: path.split('/').at(-1)!,
        linked: true,
        text: text.replaceAll(' | ', '\n'),
        ...entries[path],
      }));
  const documents = createDocuments({
    commonFiles: filesIn(''),
    devices: ['A', 'B'].map((name) => ({
      ...deviceEntrySchema.parse({ id: name, name, ...entries[name] }),
      files: filesIn(name),
      symbols:
        name === 'A' ? rows.map((row) => symbolRowSchema.parse({ fileId: 'A-m-src', ...row })) : [],
    })),
  });
  const open = (name: string) => documents.get(name)!;
  const addresses = new Map();
  return {
    open,
    documents,
    text: (path = 'A/m.src') =>
      sharedText(open(`file-${idOf(path)}`))
        .toString()
        .replaceAll('\n', ' | '),
    rows: () => readDocuments(open).devices[0]!.symbols,
    names: () => new ProjectNames(readDocuments(open), addresses),
    rename(...renames: [string | object, string][]) {
      const list = renames.map(([from, name]) => ({
        symbol: typeof from === 'string' ? { file: 'A/m.src', name: from } : from,
        name,
      }));
      for (const [id, table] of renameInProject(open, addresses, 'A', list))
        addresses.set(id, table);
    },
    build() {
      const project = readDocuments(open);
      const sources = deviceSources(project, project.devices[0]!);
      const build = buildDevice(sources, { addresses: addresses.get('A') });
      expect(build.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      addresses.set('A', build.addresses);
      return Object.fromEntries(build.symbols.map(({ name, address }) => [name, address]));
    },
  };
}

describe('renaming Old to New', () => {
  // Each § is a true use, and each Old must stay.
  it.each([
    ['comments and texts', `§ EQU R 1 ;Old | TEXT 1 "Old", §.04T | ${cob('INC § ;Old')}`],
    ['expressions', `§ EQU 3 | Two EQU R §+1 [§] := § | Older EQU 1 | ${cob('LD Two | (§*2)')}`],
    ['a block with its own', `§ EQU F 1 | ${cob('STH §')} | PB 1 | Old LEQU F 2 | STH Old | EPB`],
    [
      'a group with its own',
      `§ EQU F 1 | $GROUP G | Old EQU F 2 | ${cob('STH Old | OUT .§')} | $ENDGROUP`,
    ],
    [
      'a group of that name',
      `§ EQU F 1 | $GROUP Old | Y EQU F 2 | $ENDGROUP | ${cob('STH Old.Y')}`,
    ],
    [
      'macro arguments',
      `§ EQU F 1 | Mac MACRO a, b | STH a | OUT b | ENDM | ${cob('Mac(§, ;Old | §)')}`,
    ],
    ['a parameter', `§ EQU F 1 | Mac MACRO Old | STH Old | ENDM | ${cob('Mac(§) | Mac(F 2)')}`],
    [
      'a macro body',
      `§ EQU F 1 | Mac MACRO | STH § | ENDM | Unused MACRO | OUT § | ENDM | ${cob('Mac')}`,
    ],
    [
      'a local of a macro',
      `§ EQU F 1 | Mac MACRO | Old LEQU F 2 | STH Old | ENDM | ${cob('Mac() | OUT §')}`,
    ],
    [
      'nested calls',
      `§ EQU F 1 | In MACRO a | STH a | ENDM | Outer MACRO b | In(b) | In(§) | ENDM | ${cob('Outer(§)')}`,
    ],
    [
      'an argument that is part of a name',
      `§ EQU F 1 | G.Old EQU F 2 | Mac MACRO a | STH G.a | ENDM | ${cob('Mac(Old)')}`,
    ],
    ['a declaration by a macro', `Mac MACRO a | a EQU F | ENDM | Mac(§) | ${cob('STH §')}`],
    [
      'branches not taken',
      `$IF 1 | § EQU 1 | $ELSE | § EQU 2 | $GROUP G | Old EQU 3 | $ENDGROUP | $ENDIF | $IFDEF § | $ENDIF | ${cob('NOP')}`,
    ],
    ['directives', `§ EQU 1 | $TITLE Old | $REPORT Old is @§@ | ${cob('NOP')}`],
    ['a DEF', `§ DEF 1 | § DEF § + 1 | ${cob('LD R 0 | §')}`],
    ['a string symbol', `§ DEF STR "Old" | TEXT 1 "Old @STR(§)" | ${cob('NOP')}`],
    ['a label', `${cob('§: STH F 1 | JR H §')}`],
    ['a program with errors', '§ EQU F 1 | COB 0 | STHH § | OUT Missing | ANH § + | SET §'],
  ])('minds %s', (_, source) => {
    const project = plant({ 'A/m.src': source.replaceAll('§', 'Old') });
    const line = source.split(' | ').findIndex((each) => each.includes('§')) + 1;
    project.rename([{ file: 'A/m.src', name: 'Old', line }, 'New']);
    expect(project.text()).toBe(source.replaceAll('§', 'New'));
  });

  it.each([
    ['a taken name', `Old EQU F 1 | new EQU F 2`, /name New is taken: see line 2/],
    [
      'a name that a block has',
      `Old EQU F 1 | PB 1 | New LEQU F 2 | STH Old | EPB`,
      /line 4: "STH New"/,
    ],
    ['a name in use but not declared', `Old EQU F 1 | ${cob('STH New')}`, /line 4/],
    [
      'a name that a macro joins',
      `Old EQU F 1 | Mac MACRO a | STH O#a | ENDM | ${cob('Mac(ld)')}`,
      /line 7: in the macro Mac/,
    ],
    [
      'a further name made of it',
      `Old EQU F 1 | Mac MACRO a | a#2 EQU F | STH a | ENDM | ${cob('Mac(Old)')}`,
      /Old2 would become New2/,
    ],
    [
      'a text made of it',
      `Old EQU F 1 | Mac MACRO a | TEXT 1 "@&a@" | Y EQU a | ENDM | Mac(Old)`,
      /line 6/,
    ],
    ['a condition on it', `Old EQU F 1 | $IFDEF New | Y EQU 1 | $ENDIF`, /meaning would change/],
    ['the parameter of an unused macro', `Old EQU F 1 | Mac MACRO New | STH Old | ENDM`, /line 3/],
    ['a build that stops', `Old EQU F 1 | $FATAL no | Y EQU Old`, /stops early/],
  ])('refuses %s', (_, source, message) => {
    expect(() => plant({ 'A/m.src': source }).rename(['Old', 'New'])).toThrow(message);
  });
});

it.each(['', '1a', 'a b', 'STH', 'a..b', '.a', 'x'.repeat(300)])(
  'refuses the name "%s"',
  (name) => {
    expect(() => plant({ 'A/m.src': 'Old EQU F 1' }).rename(['Old', name])).toThrow(
      /name|reserved/,
    );
  },
);

it('follows any letter case, and keeps the columns', () => {
  const project = plant({ 'A/m.src': `Old      EQU F 1 | ${cob('STH OLD     ;on | OUT old')}` });
  project.rename(['old', 'Longer']);
  expect(project.text()).toBe(`Longer   EQU F 1 | ${cob('STH Longer  ;on | OUT Longer')}`);
});

it('keeps names relative to their group, until the symbol leaves it', () => {
  const project = plant({
    'A/m.src': '$GROUP G | Old EQU 1 | Y EQU Old | $ENDGROUP | V EQU G.Old',
  });
  project.rename(['G.Old', 'G.New']);
  expect(project.text()).toBe('$GROUP G | New EQU 1 | Y EQU New | $ENDGROUP | V EQU G.New');
  project.rename(['G.New', 'J.New']);
  expect(project.text()).toBe('$GROUP G | .J.New EQU 1 | Y EQU .J.New | $ENDGROUP | V EQU J.New');
  expect(presentName(project.open('symbols-A'), 'g.old')).toBe('J.New');
});

it('renames the $GROUP line if the whole group moves', () => {
  const source = (group: string) =>
    `$GROUP Site | $GROUP ${group} | One EQU 1 | $GROUP In | Two EQU One + ${group}.One | $ENDGROUP | $ENDGROUP | $ENDGROUP | V EQU Site.${group}.In.Two`;
  const project = plant({ 'A/m.src': source('Tank') });
  project.rename(['Site.Tank.One', 'Site.Vat.One'], ['Site.Tank.In.Two', 'Site.Vat.In.Two']);
  expect(project.text()).toBe(source('Vat'));
});

it('follows a row that a diagram names by its id, and finds the use in it', () => {
  const items = [
    { id: 'in', kind: 'read', symbol: { text: 'Old', symbolId: 'old' }, at: { x: 0, y: 0 } },
    { id: 'move', kind: 'fbox', type: 'binary.move', size: 1, at: { x: 10, y: 0 } },
    { id: 'out', kind: 'write', symbol: { text: 'O 32' }, at: { x: 20, y: 0 } },
  ];
  const page = {
    id: 'page',
    name: '',
    items,
    wires: [
      { from: 'in', to: 'move.in1' },
      { from: 'move.out1', to: 'out' },
    ],
  };
  const block = { id: 'main', type: 'COB', name: 'Main', scope: 'local', pages: [page] };
  const project = plant(
    {
      'A/d.fupla': JSON.stringify({ format: 1, blocks: [block] }),
      'A/m.src': 'PB 1 | SET Old | EPB',
    },
    { rows: [{ id: 'old', fileId: 'A-d-fupla', name: 'Old', type: 'F', scope: 'public' }] },
  );
  const { Old } = project.build();
  project.rename([{ id: 'old' }, 'New']);
  expect(project.build()).toMatchObject({ New: Old });
  const { places } = referencesTo(project.names(), 'A', { id: 'old' });
  expect(places.map(({ excerpt }) => excerpt)).toEqual([
    'New F',
    expect.stringMatching(/page 1.*New/),
    'SET New',
  ]);
});

it('renames what a diagram names by text, also where it is not compiled, and its blocks', () => {
  const connector = (id: string, kind: string, text: string) => ({
    id,
    kind,
    symbol: { text },
    at: { x: 0, y: 0 },
  });
  const move = { id: 'move', kind: 'fbox', type: 'binary.move', at: { x: 10, y: 0 } };
  const wires = [
    { from: 'a', to: 'move.in1' },
    { from: 'move.out1', to: 'b' },
  ];
  const pages = [
    {
      id: 'on',
      items: [connector('a', 'read', 'old+1'), connector('b', 'write', 'Older'), move],
      wires,
    },
    { id: 'off', disabled: true, items: [connector('c', 'read', 'Idle')] },
  ];
  const block = { id: 'part', type: 'PB', name: 'Part', scope: 'public', pages };
  const project = plant({
    'A/d.fupla': JSON.stringify({ format: 1, blocks: [block] }),
    'A/m.src': `Old PEQU F 0[2] | Older PEQU F 5 | Idle PEQU F 6 | ${cob('CPB Part')}`,
  });
  project.rename(['Old', 'Idle'], ['Idle', 'New'], [{ file: 'A/d.fupla', name: 'Part' }, 'Piece']);
  const { text } = readDocuments(project.open).devices[0]!.files[0]!;
  expect(text.match(/(?<="(text|name)":")[^"]+/g)).toEqual(['Piece', 'Idle+1', 'Older', 'New']);
  expect(project.text()).toContain('CPB Piece');
});

it('renames an FBox with the symbols of its parameters', () => {
  const fbox = {
    id: 'hours',
    kind: 'fbox',
    type: 'hvac.weekly',
    name: 'Office',
    at: { x: 9, y: 0 },
  };
  const read = { id: 'read', kind: 'read', symbol: { text: 'Office.Off1' }, at: { x: 0, y: 0 } };
  const pages = [{ id: 'page', items: [fbox, read] }];
  const block = { id: 'part', type: 'PB', name: 'Part', scope: 'public', pages };
  const project = plant({
    'A/d.fupla': JSON.stringify({ format: 1, blocks: [block] }),
    'A/m.src': cob('CPB Part | INC Office.On1'),
  });
  const before = project.build();
  project.rename(
    ...['Days1', 'On1', 'Off1'].map((member) => [
      { file: 'A/d.fupla', name: `Office.${member}` },
      `Hours.${member}`,
    ]),
  );
  expect(project.build()['Hours.Days1']).toBe(before['Office.Days1']);
  expect(project.text()).toContain('INC Hours.On1');
  expect(readDocuments(project.open).devices[0]!.files[0]!.text).not.toContain('Office');
});

it('renames a row in other rows, files and tests, but not a local namesake', () => {
  const test = (name: string) =>
    `tests: | - name: Old |   steps: |   - set: { ${name}: 1, "A/${name}[1]": 2, B/Old: 1 } # Old |   - EXPECT: |       ${name}+1: 2`;
  const project = plant(
    {
      'A/m.src': cob('INC Old'),
      'A/user.src': 'EXTN Old | PB 1 | DEC Old | EPB',
      'A/own.src': 'Old EQU R 9 | PB 2 | DEC Old | EPB',
      'A/spare.src': 'PB 3 | DEC Old | EPB',
      'A/m.test.yaml': test('Old'),
      'B/m.src': 'Old PEQU R 1',
    },
    {
      rows: [
        { id: 'old', name: 'Old', type: 'R', value: '5 [2]', scope: 'public' },
        { id: 'next', name: 'Next', type: '', value: 'Old + 1' },
      ],
      entries: { 'A/spare.src': { linked: false } },
    },
  );
  const { places } = referencesTo(project.names(), 'A', { file: 'A/user.src', line: 3, column: 6 });
  expect(places.map(({ file, line }) => `${file.slice(2)}:${line}`).join(' ')).toBe(
    'm.src:null m.src:null m.src:3 m.test.yaml:4 m.test.yaml:4 m.test.yaml:6 spare.src:2 user.src:1 user.src:3',
  );

  project.rename([{ id: 'old' }, 'Tank.New']);
  expect(project.rows()).toMatchObject([{ name: 'Tank.New' }, { value: 'Tank.New + 1' }]);
  expect(project.text('A/user.src')).toBe('EXTN Tank.New | PB 1 | DEC Tank.New | EPB');
  expect(project.text('A/spare.src')).toContain('Tank.New');
  expect(project.text('A/own.src') + project.text('B/m.src')).not.toContain('New');
  expect(project.text('A/m.test.yaml')).toBe(test('Tank.New'));
});

it('renames only the row if it is the second of its name', () => {
  const rows = ['one', 'two'].map((id) => ({ id, name: 'Old', type: 'F' }));
  const project = plant({ 'A/m.src': cob('STH Old') }, { rows });
  project.rename([{ id: 'two' }, 'New']);
  expect(project.rows().map(({ name }) => name)).toEqual(['Old', 'New']);
  expect(project.text()).toBe(cob('STH Old'));
});

it('refuses a name that a test uses as an address', () => {
  const files = {
    'A/m.src': 'Old EQU F 1',
    'A/m.test.yaml': 'tests: | - steps: |   - set: { T1: 1 }',
  };
  expect(() => plant(files).rename(['Old', 'T1'])).toThrow(/m.test.yaml, line 3: T1/);
});

describe('a common file', () => {
  const user = `$INCLUDE "../p.inc" | ${cob('STH Old')}`;
  const files = { 'p.inc': 'Old EQU F 1', 'A/m.src': user, 'B/m.src': user };
  const symbol = { file: 'p.inc', name: 'Old' };

  it('takes its symbol along in every device', () => {
    const project = plant(files);
    project.rename([symbol, 'New']);
    expect(project.text('B/m.src')).toBe(user.replace('Old', 'New'));
  });

  it('stays if another device is read-only', () => {
    const project = plant(files, { entries: { B: { readOnly: true } } });
    expect(() => project.rename([symbol, 'New'])).toThrow(/B\/m.src .* read-only/);
  });

  it('stays if another device gives the name a meaning of its own', () => {
    const own = 'Old EQU F 1 | $INCLUDE "../p.inc"';
    const project = plant({ 'p.inc': cob('STH Old'), 'A/m.src': own, 'B/m.src': own });
    expect(() => project.rename(['Old', 'New'])).toThrow(/in the device B. p.inc, line 3/);
  });
});

it('keeps dynamic addresses, also those of locals under a renamed block or argument', () => {
  const project = plant({
    'A/m.src': `Gone EQU R | Old EQU R | Other PEQU R | Blk EQU PB | Mac MACRO a | mine LEQU R | COPY a | mine | ENDM | ${cob('Mac(Old) | CPB Blk')} | PB Blk | own LEQU R | INC own | EPB`,
  });
  const before = project.build();
  const text = sharedText(project.open('file-A-m-src'));
  text.delete(0, 'Gone EQU R\n'.length);
  project.rename(['Old', 'Other'], ['Other', 'Gone'], ['Blk', 'Block']);
  text.insert(0, 'Old EQU R\n');

  const { Old, ...after } = project.build();
  expect(after).toEqual({
    Other: before.Old,
    Gone: before.Other,
    Block: before.Blk,
    own: before.own,
    'Mac#1.mine': before['Mac#1.mine'],
  });
  expect(Object.values(before)).not.toContain(Old);
});

it('merges with what a colleague types meanwhile, in a text with stray CRs too', () => {
  const project = plant({ 'A/m.src': `Pump1 EQU F 1 | ${cob('STH Pump1')}` });
  const live = project.open('file-A-m-src');
  sharedText(live).insert(0, ';one\r\n');
  const documents = new Map(
    [...project.documents].map(([name, doc]) => [name, [Y.encodeStateAsUpdate(doc)]]),
  );
  const { updates } = planRename({
    snapshot: { revision: 1, documents },
    addresses: new Map(),
    deviceId: 'A',
    renames: [{ symbol: { file: 'A/m.src', name: 'Pump1' }, name: 'Pump2' }],
  });
  sharedText(live).insert(0, ';two\n');
  Y.applyUpdate(live, updates.get('file-A-m-src')!);
  expect(project.text()).toBe(`;two | ;one\r | Pump2 EQU F 1 | ${cob('STH Pump2')}`);
});

describe('a watch window', () => {
  const windowOf = (...rows: object[]) => JSON.stringify({ format: 1, rows });
  const program = `Old EQU R 1 [3] | ${cob('INC Old')}`;
  const targets = (project, path: string) =>
    readWatchRows(project.open(`file-${idOf(path)}`)).map(({ target }) => target);

  it('follows a rename in the rows of that device, wherever it lies', () => {
    const project = plant({
      'A/m.src': program,
      'B/m.src': program,
      'A/w.watch': windowOf(
        { symbol: 'old' },
        { symbol: 'Old+2' },
        { symbol: 'Old', deviceId: 'B' },
      ),
      'B/w.watch': windowOf({ symbol: 'Old' }, { symbol: 'Old', deviceId: 'A' }),
      'w.watch': windowOf({ address: 'R 1', deviceId: 'A' }, { symbol: 'Old', deviceId: 'A' }),
    });
    const { places } = referencesTo(project.names(), 'A', { file: 'A/m.src', name: 'Old' });
    expect(places.filter(({ file }) => file === 'B/w.watch')).toMatchObject([
      { line: 2, excerpt: 'Old', diagram: { itemId: 'row-2' } },
    ]);

    project.rename(['Old', 'New']);
    expect(targets(project, 'A/w.watch')).toEqual(['New', 'New+2', 'Old']);
    expect(targets(project, 'B/w.watch')).toEqual(['Old', 'New']);
    expect(targets(project, 'w.watch')).toEqual(['R 1', 'New']);
  });

  it('keeps a rename from making a row ambiguous', () => {
    const project = plant({
      'A/m.src': program,
      'A/n.src': 'Other EQU R 9',
      'A/w.watch': windowOf({ symbol: 'Other' }),
    });
    expect(() => project.rename(['Old', 'Other'])).toThrow(
      /A\/w.watch, row 1: Other would stand for something else/,
    );
  });
});

describe('moving rows to another file', () => {
  const files = {
    'A/m.src': `$INCLUDE "i.inc" | Base EQU R 9 | ${cob('STH Pump | OUT Pump | OUT Lamp')}`,
    'A/n.src': 'Base EQU R 20',
    'A/i.inc': '',
  };
  const rows = [
    { id: 'pump', name: 'Pump', type: 'O', value: '32' },
    { id: 'spare', name: 'Spare', type: 'O', value: 'Pump+1' },
    { id: 'lamp', name: 'Lamp', type: 'O', value: '40', scope: 'public' },
    { id: 'level', name: 'Level', type: 'R', value: 'Base+1' },
  ];

  it.each([
    ['a local one cuts off its users', ['pump'], 'n.src', ['Pump in m.src, Spare']],
    ['a user that goes along is kept', ['pump', 'spare'], 'n.src', ['Pump in m.src']],
    ['a row loses what it refers to', ['spare'], 'n.src', ['Pump in Spare']],
    ['a namesake would give it another address', ['level'], 'n.src', ['Base in Level']],
    ['a public one breaks nothing', ['lamp'], 'n.src', []],
    ['nor does a move to an included file', ['pump'], 'i.inc', []],
  ])('%s', (_, symbolIds, file, expected) => {
    const move = { deviceId: 'A', symbolIds, fileId: idOf(`A/${file}`) };
    const cutOff = cutOffByMove(plant(files, { rows }).names(), move);
    expect(cutOff.map(({ name, users }) => `${name} in ${users.join(', ')}`)).toEqual(expected);
  });
});
