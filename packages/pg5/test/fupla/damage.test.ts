import { InputError, symbolRowSchema } from '@pcd/model';
import { formatFupla, pagesOf, parseFupla } from '@pcd/model/fupla';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FUPLA_LIMITS } from '../../src/fupla';
import { fupText, pageLines } from './fup-text';
import { importPage, importText, PLANT, PUMP_PAGE, wiresOf } from './samples';

const WHOLE = fupText(PLANT);
const EXPORTED = [
  ...['//IF:529 - CP:1252', '//begin of resources used ascii//', '2\tPublic\tStart\tI\t0\t1\t\t'],
  ...[
    '9\tPublic\tNote\tText\t\t1\t\t',
    '//end of resources used ascii//',
    '//begin of Text/DB resources//',
  ],
  ...[
    'Note.[0]\t"Hello"',
    '//end of Text/DB resources//',
    '//begin of fupla page//',
    ...pageLines(PUMP_PAGE),
    '',
  ],
].join('\r\n');
const lineOf = (part: string) => WHOLE.slice(0, WHOLE.indexOf(part)).split('\n').length;
const damageIn = (text: string) =>
  importText(text).warnings.filter(({ kind }) => kind === 'damaged');

it.each([
  ['Bo 20 10)if 30 10', 'Bo 20 10)if 30 14', 'A net is left out. No pin lies at 30, 14.'],
  ['Bo 20 10)if 30 10', 'Bo 20 10)if 3x 10', 'A net is left out. One of its ends cannot be read.'],
  [
    'Io 20 16)if 40 12',
    'Bo 20 16)if 40 12',
    'A net is left out. The pin at 40, 12 is of another type.',
  ],
  [
    'Io 20 35)if 40 35',
    'Io 20 35)if 40 12',
    'A net is left out. The pin at 40, 12 is in another net too.',
  ],
])('reports %s turned into %s by its line, and keeps the other wires', (good, bad, message) => {
  const text = WHOLE.replace(good, bad);
  expect(damageIn(text)).toContainEqual({
    kind: 'damaged',
    file: 'Plant.fup',
    line: lineOf(good),
    message,
  });
  const wires = wiresOf(pagesOf(importText(text).fupla)[0]!);
  expect(wires).toHaveLength(7);
  expect(wiresOf(pagesOf(importText(WHOLE).fupla)[0]!)).toEqual(expect.arrayContaining(wires));
});

it('leaves out an FBox whose adjust value cannot be read, and never takes the default', () => {
  const text = WHOLE.replace('=20:35', '=20:3x');
  expect(damageIn(text)).toContainEqual(expect.objectContaining({ line: lineOf('=20:35') }));
  expect(importText(text).counts.fboxes).toBe(2);
});

it('reports a net that is missing, as PG5 lists every pin', () => {
  expect(damageIn(WHOLE.replace(/N3=.*\r\n/, ''))).toMatchObject([
    { message: expect.stringMatching(/_ONDEL/) },
  ]);
});

it('notices a file that is cut off anywhere, or filled up with zeros', () => {
  for (let end = 20; end < WHOLE.length - 2; end++) {
    const { warnings } = importText(WHOLE.slice(0, end));
    expect(
      warnings.filter(({ kind }) => kind !== 'password'),
      `at ${end}`,
    ).not.toEqual([]);
  }
  const zeroed = WHOLE.slice(0, WHOLE.indexOf('[RESOURCES]')).padEnd(WHOLE.length, '\0');
  expect(importText(zeroed).counts.fboxes).toBe(3);
  expect(damageIn(zeroed)).not.toEqual([]);
});

it.each([
  ['', 'no Fupla file'],
  ['COB 0\r\n0\r\nECOB', 'no Fupla file'],
  ['<?xml version="1.0"?>', 'This is XML'],
])('refuses %j', (text, message) => {
  expect(() => importText(text)).toThrow(message);
});

it('keeps to its limits', () => {
  const connectors = Array.from({ length: 3000 }, () => '20 10 2 <');
  const { page, fupla, warnings } = importPage({ connectors }, [['Many', 'F']]);
  expect(page.items).toHaveLength(FUPLA_LIMITS.itemsOnPage);
  expect(warnings.length).toBeLessThan(FUPLA_LIMITS.warnings + 5);
  expect(() => parseFupla(formatFupla(fupla), 'a.fupla')).not.toThrow();
});

it.each([
  ['.fup', WHOLE],
  ['.fxp', EXPORTED],
])('makes of any mutation of a %s what reads back, or refuses it', (_, whole) => {
  const pieces = [
    '',
    '\r\n',
    '\t',
    ' ',
    '=',
    '-',
    '9999999999',
    '0',
    '\0',
    '[',
    ')',
    '_',
    '"',
    'é',
    'x'.repeat(600),
    '[PAGE]\r\n',
    '[BLOCK]\r\n',
    '__proto__',
  ];
  const edit = fc.tuple(
    fc.nat(whole.length),
    fc.oneof(fc.nat(3), fc.nat(80)),
    fc.constantFrom(...pieces),
  );
  fc.assert(
    fc.property(fc.array(fc.noBias(edit), { minLength: 1, maxLength: 6 }), (edits) => {
      const text = edits.reduce(
        (now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut),
        whole,
      );
      try {
        importText(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      const { fupla, symbols, warnings } = importText(text);
      expect(parseFupla(formatFupla(fupla), 'a.fupla')).toEqual(fupla);
      for (const row of symbols) symbolRowSchema.parse(row);
      expect(JSON.stringify(warnings)).not.toContain('not-a-real-one');
    }),
    { seed: 9, numRuns: 300 },
  );
});
