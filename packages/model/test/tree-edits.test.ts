import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { freeName } from '../src';
import * as edits from '../src/documents';
import { sampleProject } from './sample-project';

const NOW = new Date('2026-01-05T06:00:00Z');

function openSample() {
  const documents = edits.createDocuments(sampleProject);
  const open = (name: string) => documents.get(name) ?? documents.set(name, new Y.Doc()).get(name)!;
  const tree = open('tree');
  edits.addDevice(tree, { ...sampleProject.devices[0]!, id: 'boiler', name: 'Boiler', files: [] });
  const fileNames = (device = 0) =>
    edits.readTree(tree).devices[device]!.files.map(({ name }) => name);
  return { open, tree, fileNames };
}

/** Makes an edit in a colleague's copy, which arrives when the returned function is called. */
function colleague(tree: Y.Doc, edit: (copy: Y.Doc) => void) {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(tree));
  edit(copy);
  return () => Y.applyUpdate(tree, Y.encodeStateAsUpdate(copy), 'colleague');
}

it.each([
  ['Fan.src', 'Fan 3.src'],
  ['Fan 2.src', 'Fan 3.src'],
  ['Fan.test.yaml', 'Fan 2.test.yaml'],
  ['Fan.graftec', 'Fan 2.graftec'],
  ['Boiler', 'Boiler 2'],
  ['Pump.src', 'Pump.src'],
])('finds a free name for %s', (wanted, name) => {
  const taken = ['FAN.src', 'Fan 2.src', 'Fan.test.yaml', 'Fan.graftec', 'Boiler'];
  expect(freeName(wanted, taken)).toBe(name);
});

it.each([
  ['AHU 7', 'AHU 7 (3)'],
  ['AHU 7 (2)', 'AHU 7 (3)'],
  ['Hall 3.fupla', 'Hall 3 (2).fupla'],
])('keeps the number that belongs to %s', (wanted, name) => {
  expect(freeName(wanted, ['AHU 7', 'AHU 7 (2)', 'Hall 3.fupla'])).toBe(name);
});

describe('the bin', () => {
  it('gives a file back with its symbols and its device, beside what took its name', () => {
    const { open, tree, fileNames } = openSample();
    edits.moveToBin(tree, 'files', 'z', NOW);
    expect(edits.readDocuments(open).devices[0]!.symbols).toEqual([]);
    edits.addFile(tree, 'ahu', { id: 'new', name: 'supply.src', linked: true });
    edits.moveToBin(tree, 'devices', 'ahu', NOW);
    expect(edits.readTree(tree).bin.map(({ name }) => name)).toEqual(['Supply.src', 'Air handler']);

    edits.restoreFromBin(tree, 'files', 'z');
    expect(fileNames()).toEqual(['Supply 2.src', 'Old.src', 'supply.src']);
    expect(edits.readDocuments(open).devices[0]!.symbols).toHaveLength(1);
    expect(edits.readTree(tree).bin).toEqual([]);
  });
});

describe('concurrent changes', () => {
  it('to different build options are all kept', () => {
    const { tree } = openSample();
    const F = { first: 1, last: 2 };
    const arrive = colleague(tree, (copy) =>
      edits.setBuildOptions(copy, 'ahu', { dynamicRanges: { F } }),
    );
    edits.setBuildOptions(tree, 'ahu', { timeBaseMs: 10, dynamicRanges: { R: undefined } });
    arrive();
    expect(edits.readTree(tree).devices[0]!.buildOptions).toEqual({
      lastTimer: 63,
      timeBaseMs: 10,
      dynamicRanges: { F },
    });
  });

  it("are not taken back by one's own undo, and neither is a new file", () => {
    const { tree, fileNames } = openSample();
    const history = edits.treeHistory(tree);
    edits.changeFile(tree, 'z', { name: 'Mine.src' });
    edits.addFile(tree, 'ahu', { id: 'new', name: 'New.src', linked: true });
    colleague(tree, (copy) => edits.changeFile(copy, 'a', { name: 'Theirs.src' }))();
    history.undo();
    expect(fileNames()).toEqual(['Supply.src', 'Theirs.src', 'New.src']);
  });
});

it('refuses a bad name or option, and stores nothing of it', () => {
  const { tree } = openSample();
  const before = edits.readTree(tree);
  expect(() => edits.changeFile(tree, 'z', { name: 'a/b.src' })).toThrow('cannot contain');
  expect(() => edits.setBuildOptions(tree, 'ahu', { lastTimer: 1, timeBaseMs: 15 })).toThrow(
    'multiple of 10',
  );
  expect(edits.readTree(tree)).toEqual(before);
});

describe('a transfer', () => {
  const way = { fileId: 'z', newFileId: 'z', from: 'ahu', to: 'boiler' };
  const newId = () => 'fresh';

  it('moves a file with its symbols', () => {
    const { open } = openSample();
    edits.transferFile(open, way, newId);
    const [from, to] = edits.readDocuments(open).devices;
    expect(from!.symbols).toEqual([]);
    expect(to).toMatchObject({
      files: [{ id: 'z', text: ';°C\n' }],
      symbols: [{ fileId: 'z', name: 'Fan' }],
    });
  });

  it('leaves a copy beside its original unlinked', () => {
    const { open } = openSample();
    edits.transferFile(open, { ...way, newFileId: 'copy', to: 'ahu' }, newId);
    const { files, symbols } = edits.readDocuments(open).devices[0]!;
    expect(files.at(-1)).toEqual({
      id: 'copy',
      name: 'Supply 2.src',
      linked: false,
      text: ';°C\n',
    });
    expect(symbols.map(({ fileId }) => fileId)).toEqual(['z', 'copy']);
  });

  it('heeds read-only marks, which do not stand in the way of a copy out', () => {
    const { open, tree } = openSample();
    const copy = { ...way, newFileId: 'copy' };
    edits.changeFile(tree, 'z', { readOnly: true });
    expect(() => edits.transferFile(open, way, newId)).toThrow('Supply.src is marked read-only');
    edits.changeDevice(tree, 'boiler', { readOnly: true });
    expect(() => edits.transferFile(open, copy, newId)).toThrow('is marked read-only');
    expect(edits.transferFile(open, { ...copy, to: 'ahu' }, newId).given).toBe('Supply 2.src');
  });

  it.each([
    [{ to: null }, 'has rows in the symbol table'],
    [{ to: 'gone' }, 'has been deleted'],
    [{ from: 'boiler', to: 'ahu' }, 'moved or deleted meanwhile'],
  ])('changes nothing when it is refused: %o', (changes, message) => {
    const { open } = openSample();
    const before = edits.readDocuments(open);
    expect(() => edits.transferFile(open, { ...way, ...changes }, newId)).toThrow(message);
    expect(edits.readDocuments(open)).toEqual(before);
  });
});
