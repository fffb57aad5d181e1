import { expect, it } from 'vitest';
import * as Y from 'yjs';
import {
  editFupla,
  placeOfPin,
  positionOfLine,
  sharedText,
  startFile,
  startFuplaFile,
} from '../src/documents';

const pin = (place) => ({ format: 1 as const, fileId: 'file', title: '', ...place });

it('follows its line, and passes to the next when that is deleted', () => {
  const document = new Y.Doc();
  startFile(document, 'a.src', 'one\ntwo\nthree\n');
  const text = sharedText(document);
  const [two, end] = [2, 4].map((line) => pin({ position: positionOfLine(text, line) }));
  text.insert(4, 'new\nlines\n');
  expect([two, end].map((each) => placeOfPin(document, each)?.line)).toEqual([4, 6]);
  text.delete(14, 4);
  expect(text.toString().split('\n')[placeOfPin(document, two)!.line! - 1]).toBe('three');
  expect(placeOfPin(document, pin({ position: '////' }))?.line).toBeUndefined();
});

it('follows an FBox that is cut and pasted onto another page', () => {
  const fbox = { id: 'old', kind: 'fbox', type: 'binary.and', at: { x: 1, y: 1 } };
  const withItems = (...lists) => ({
    blocks: [
      {
        id: 'main',
        type: 'COB',
        name: 'Main',
        scope: 'local',
        pages: lists.map((items, index) => ({ id: `p${index}`, name: '', items, wires: [] })),
      },
    ],
    definitions: [],
  });
  const document = new Y.Doc();
  const placeNow = () => placeOfPin(document, pin({ pageId: 'p0', itemId: 'old' }));
  startFuplaFile(document, withItems([fbox], []));
  editFupla(document, () => withItems([], []));
  expect(placeNow()).toBeUndefined();
  editFupla(document, () => withItems([], [{ ...fbox, id: 'new', formerId: 'old' }]));
  expect(placeNow()).toEqual({ pageId: 'p1', itemId: 'new' });
});
