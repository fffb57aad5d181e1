import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { sourceFiles } from '../src';
import { addDevice, addFile, createDocuments, readDocuments, readTree } from '../src/documents';
import { sampleProject } from './sample-project';

function copyOf(document: Y.Doc) {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(document));
  return copy;
}

const newTree = () => createDocuments(sampleProject).get('tree')!;

function merge(one: Y.Doc, other: Y.Doc) {
  Y.applyUpdate(one, Y.encodeStateAsUpdate(other));
  Y.applyUpdate(other, Y.encodeStateAsUpdate(one));
}

describe('the documents of a project', () => {
  it('hold all of its content, in order', () => {
    const documents = createDocuments(sampleProject);
    expect([...documents.keys()]).toEqual([
      'tree',
      'symbols-ahu',
      'file-common',
      'file-z',
      'file-a',
    ]);
    const { devices, commonFiles } = sampleProject;
    expect(readDocuments((name) => copyOf(documents.get(name)!))).toEqual({ devices, commonFiles });
  });

  it('are not read by a release that is older than they are', () => {
    const tree = newTree();
    tree.getMap('meta').set('format', 2);
    expect(() => readTree(tree)).toThrow(/newer PCD Studio/);
  });

  it('keep a file that was added while a colleague deleted its device', () => {
    const mine = newTree();
    const theirs = copyOf(mine);
    addFile(mine, 'ahu', { id: 'new', name: 'New.src', linked: true });
    theirs.getMap('devices').delete('ahu');
    merge(mine, theirs);
    expect(readTree(theirs).commonFiles).toContainEqual({
      id: 'new',
      name: 'New.src',
      linked: true,
    });
  });

  it('open alike, with every file under a name of its own, after any concurrent edits', () => {
    const edit = fc.record({
      editor: fc.constantFrom(0, 1),
      kind: fc.constantFrom('file', 'file', 'device', 'delete'),
      name: fc.constantFrom('A.src', 'a.src', 'A 2.src', 'A.test.yaml'),
    });
    const converges = fc.property(fc.array(edit), (edits) => {
      const first = newTree();
      const trees = [first, copyOf(first)] as const;
      edits.forEach(({ editor, kind, name }, n) => {
        const id = `id${n}`;
        if (kind === 'file') addFile(trees[editor], 'ahu', { id, name, linked: true });
        if (kind === 'delete') trees[editor].getMap('devices').delete('ahu');
        if (kind === 'device')
          addDevice(trees[editor], { ...sampleProject.devices[0]!, id, files: [] });
      });
      merge(...trees);

      expect(readTree(trees[0])).toEqual(readTree(trees[1]));
      const content = readDocuments((name) => (name === 'tree' ? first : new Y.Doc()));
      const paths = new Set(sourceFiles(content).map(({ path }) => path.toLowerCase()));
      expect(paths.size).toBe(3 + edits.filter(({ kind }) => kind === 'file').length);
    });
    fc.assert(converges, { seed: 1 });
  });
});
