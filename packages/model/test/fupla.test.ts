import { describe, expect, it } from 'vitest';
import { BLANK_FILES, BLANK_SYMBOL, blankProject } from '../src';
import {
  createDocuments,
  readDocuments,
  readFupla,
  startFuplaFile,
  transferFile,
} from '../src/documents';
import {
  type AdjustParameter,
  formatFupla,
  formatValue,
  pageSchema,
  pagesOf,
  parseFupla,
  parseValue,
  referencesOf,
  withPage,
} from '../src/fupla';
import * as Y from 'yjs';

const blank = parseFupla(BLANK_FILES.fupla.text, 'New.fupla');
const key = {
  id: 'key',
  kind: 'read',
  at: { x: 16, y: 2 },
  symbol: { text: 'Key', symbolId: 'row' },
} as const;
const text = formatFupla(withPage(blank, { id: 'first', name: '', items: [key], wires: [] }));

describe('a Fupla file', () => {
  it('keeps its pages in their order, and each of their settings, in a shared document', () => {
    const settings = {
      comment: 'Why',
      disabled: true,
      runsAsInPg5: true,
      condition: { text: 'F 1' },
    };
    const pages = ['c', 'b', 'a'].map((id) => ({
      id,
      name: id,
      items: [],
      wires: [],
      ...(id === 'b' && settings),
    }));
    const fupla = { ...blank, blocks: [{ ...blank.blocks[0]!, pages }] };
    const document = new Y.Doc();
    startFuplaFile(document, fupla);
    expect(formatFupla(readFupla(document))).toBe(formatFupla(fupla));
    expect(Object.keys(pages[1]!).sort()).toEqual(Object.keys(pageSchema.shape).sort());
  });

  it('has one item to a line, and reads back the same', () => {
    expect(text.split('\n').map((line) => line.trim())).toContain(JSON.stringify(key));
    expect(pagesOf(parseFupla(text, 'A.fupla'))[0]!.items).toEqual([key]);
  });

  it.each([
    [text.replace('"format":1', '"format":2'), /A\.fupla: format: A newer PCD Studio/],
    [text.replace('"x":16', '"x":-1'), /blocks\.0\.pages\.0\.items\.0\.at\.x/],
    [
      text.replace('"items":[', '"items":[\n<<<<<<< HEAD'),
      /A\.fupla(:\d+)?: This is not a Fupla file/,
    ],
    [text.replace(JSON.stringify(key), (item) => `${item},${item}`), /"key" is used twice/],
  ])('names the place and cause of damage', (damaged, message) => {
    expect(() => parseFupla(damaged, 'A.fupla')).toThrow(message);
  });

  it("is linked to its own rows once it is copied, and no longer to the original's", () => {
    let ids = 0;
    const project = blankProject('Plant', () => `id${++ids}`);
    const device = project.devices[0]!;
    device.files = [{ id: 'file', name: 'A.fupla', linked: true, text }];
    device.symbols = [{ ...BLANK_SYMBOL, id: 'row', fileId: 'file', name: 'Key', type: 'F' }];
    const documents = createDocuments(project).set('file-copy', new Y.Doc());
    const open = (name: string) => documents.get(name)!;
    transferFile(
      open,
      { fileId: 'file', newFileId: 'copy', from: device.id, to: device.id },
      () => 'twin',
    );

    const links = readDocuments(open).devices[0]!.files.map(({ name, text }) => [
      name,
      pagesOf(parseFupla(text, name))[0]!.items.flatMap(referencesOf)[0]!.symbolId,
    ]);
    expect(links).toEqual([
      ['A.fupla', 'row'],
      ['A 2.fupla', 'twin'],
    ]);
  });
});

describe('an adjust value', () => {
  const base = { id: 'it', label: 'It', initial: 0 };
  const band: AdjustParameter = { ...base, min: -500, max: 20_000, decimals: 1, unit: 'K' };
  const time: AdjustParameter = { ...base, min: 0, max: 2400, format: 'time' };
  const date: AdjustParameter = { ...base, min: 101, max: 1231, format: 'date' };

  it.each([
    [band, ['8.5', '8,5', ' +8.50 '], 85, '8.5'],
    [band, ['-.5', '−0,5'], -5, '-0.5'],
    [time, ['6:30', '06.30', '630', '6h30'], 630, '06:30'],
    [time, ['6'], 600, '06:00'],
    [date, ['2-29', '02-29'], 229, '02-29'],
  ])('is read as people type it', (parameter, spellings, value, shown) => {
    expect(spellings.map((each) => parseValue(each, parameter))).toEqual(
      spellings.map(() => value),
    );
    expect(formatValue(value, parameter)).toBe(shown);
  });

  it.each([
    [
      band,
      ['', '-', '8.55', '1,000', '2000.1', '1e3'],
      'It takes a number from -50.0 to 2000.0 K, in steps of 0.1.',
    ],
    [time, ['6:60', '6.5', '25'], 'It takes a time from 00:00 to 24:00.'],
    [date, ['2-30', '13-1', '3-0', '1.2.'], 'It takes a month and day from 01-01 to 12-31.'],
  ])('is refused rather than guessed at', (parameter, spellings, message) => {
    for (const each of spellings) expect(() => parseValue(each, parameter)).toThrow(message);
  });
});
