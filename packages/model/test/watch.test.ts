import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import {
  blankProject,
  formatWatchWindow,
  parseWatchWindow,
  ValueIndex,
  valuesOfSymbols,
} from '../src';
import {
  createDocuments,
  editWatchRows,
  fileText,
  readWatchRows,
  startFile,
  transferFile,
  watchHistory,
} from '../src/documents';

const TEXT = `{"format":1,"rows":[
  {"id":"a","symbol":"Tank.Level","trend":"left"},
  {"id":"b","address":"R 12","deviceId":"boiler","format":"hex","comment":"Status"},
  {"id":"c","symbol":"T1"}
]}
`;
const withRows = (rows) => JSON.stringify({ format: 1, rows });

function pair() {
  const [mine, theirs] = [new Y.Doc(), new Y.Doc()];
  startFile(mine, 'A.watch', TEXT);
  function merge() {
    Y.applyUpdate(theirs, Y.encodeStateAsUpdate(mine));
    Y.applyUpdate(mine, Y.encodeStateAsUpdate(theirs));
  }
  merge();
  return { mine, theirs, merge };
}
const changed = (id, fields) => (rows) =>
  rows.map((row) => (row.id === id ? { ...row, ...fields } : row));

describe('a watch window', () => {
  it('comes out of its document as it went in', () => {
    expect(fileText(pair().mine)).toBe(TEXT);
    expect(parseWatchWindow(formatWatchWindow([]), 'A.watch')).toEqual([]);
  });

  it('takes rows as people type them', () => {
    const rows = parseWatchWindow(
      withRows([{ address: 'r12' }, { symbol: ' List[2]' }, { symbol: 'List+0' }]),
      'A.watch',
    );
    expect(rows.map(({ target }) => target)).toEqual(['R 12', 'List+2', 'List']);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(3);
  });

  it.each([
    ['{"format":2,"rows":[]}', /newer PCD Studio/],
    [withRows([{ address: 'X 1' }]), /rows\.0\.address: Write an address/],
    [withRows([{ address: 'R 99999' }]), /No controller has this address/],
    [withRows([{ comment: 'Alone' }]), /either "symbol" or "address"/],
    [withRows([{ symbol: 'A', format: 'octal' }]), /rows\.0\.format/],
    [
      withRows([
        { id: 'x', symbol: 'A' },
        { id: 'x', symbol: 'B' },
      ]),
      /used twice/,
    ],
  ])('refuses %s', (text, cause) => {
    expect(() => parseWatchWindow(text, 'A.watch')).toThrow(cause);
  });

  it("merges edits of one row, and undoes only one's own", () => {
    const { mine, theirs, merge } = pair();
    const history = watchHistory(mine, 'me');
    editWatchRows(mine, changed('a', { format: 'hex' }), 'me');
    editWatchRows(mine, (rows) => rows.filter(({ id }) => id !== 'c'), 'me');
    editWatchRows(theirs, changed('a', { trend: undefined }));
    editWatchRows(theirs, changed('c', { comment: 'Theirs' }));
    merge();
    expect(readWatchRows(theirs)[0]).toEqual({ id: 'a', target: 'Tank.Level', format: 'hex' });

    history.undo();
    history.undo();
    merge();
    expect(readWatchRows(theirs)).toEqual([
      { id: 'a', target: 'Tank.Level' },
      expect.objectContaining({ id: 'b' }),
      { id: 'c', target: 'T1', comment: 'Theirs' },
    ]);
  });

  it('keeps any order of rows', () => {
    const { mine } = pair();
    fc.assert(
      fc.property(fc.shuffledSubarray([...'abcdefgh']), (ids) => {
        editWatchRows(mine, () => ids.map((id) => ({ id, target: id })));
        expect(readWatchRows(mine).map(({ id }) => id)).toEqual(ids);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('goes on watching its device when it is moved to the common files', () => {
    const project = blankProject('P', () => crypto.randomUUID());
    const device = project.devices[0]!;
    device.files.push({ id: 'w', name: 'A.watch', linked: false, text: TEXT });
    const documents = createDocuments(project);
    const move = { fileId: 'w', newFileId: 'w', from: device.id, to: null };
    transferFile(
      (name) => documents.get(name)!,
      move,
      () => 'unused',
    );
    const devices = readWatchRows(documents.get('file-w')!).map(({ deviceId }) => deviceId);
    expect(devices).toEqual([device.id, 'boiler', device.id]);
  });
});

it('finds a symbol as a test does, and never takes a name for an address', () => {
  const register = (name, address, scope = 'local', size = 1) => ({
    name,
    type: 'R',
    address,
    scope,
    size,
    comment: '',
  });
  const index = new ValueIndex(
    valuesOfSymbols([
      register('Twin', 1),
      register('Twin', 2),
      register('Level', 3),
      register('Level', 4, 'public'),
      register('List', 10, 'local', 3),
    ]),
  );
  const numbers = ['Twin', 'level', 'List+2', 'List+3', 'T1', 'T 1'].map(
    (target) => index.find(target)?.address.number,
  );
  expect(numbers).toEqual([undefined, 4, 12, undefined, undefined, 1]);
  expect(index.values.slice(0, 4).map((value) => index.targetOf(value))).toEqual([
    'R 1',
    'R 2',
    'R 3',
    'Level',
  ]);
});
