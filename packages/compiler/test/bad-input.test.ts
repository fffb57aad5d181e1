import { readFileSync } from 'node:fs';
import { InputError } from '@pcd/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildDevice, buildText, buildTextOrThrow, DIRECTIVE_NAMES, textSources } from '../src';
import { decodeImage, encodeImage } from '../src/image';
import { RESERVED_WORDS } from '../src/syntax/names';
import { buildFiles, errorsOf, inCob } from './build';

const PLANT = readFileSync(new URL('programs/plant.src', import.meta.url), 'utf8');

describe('a source as people save it', () => {
  it.each([
    ['CRLF', PLANT.replaceAll('\n', '\r\n')],
    ['CR', PLANT.replaceAll('\n', '\r')],
    ['tabs', PLANT.replace(/ {2,}/g, '\t')],
    ['no-break spaces', PLANT.replace(/ {2,}/g, '\xa0')],
    ['no indentation', PLANT.replace(/^ +/gm, '')],
    ['a byte-order mark', `\ufeff${PLANT}`],
    [
      'lower case',
      PLANT.replace(/"[^"]*"|[A-Z]+/g, (text) =>
        text.startsWith('"') ? text : text.toLowerCase(),
      ),
    ],
    ['decomposed accents', PLANT.normalize('NFD')],
  ])('builds alike with %s', (_, text) => {
    expect(buildTextOrThrow(text).buildId).toBe(buildTextOrThrow(PLANT).buildId);
  });
});

describe('a runaway source', () => {
  const doubling = (leaf: string) =>
    `Do MACRO n1 / $IF n1 / Do(n1-1) / Do(n1-1) / $ELSE / ${leaf} / $ENDIF / ENDM / Do(40)`;
  const chain = Array.from({ length: 2000 }, (_, n) => `s${n} EQU s${n + 1}`).join(' / ');

  it.each([
    ['an endless macro', 'Do MACRO / Do / ENDM / Do', 'nested-too-deep'],
    ['a macro that doubles its calls', doubling('NOP'), 'too-large'],
    ['a macro that doubles its argument', 'Do MACRO p1 / Do(p1 p1) / ENDM / Do(a)', 'too-large'],
    [
      'a string that doubles',
      `s1 DEF STR "ab" / ${'s1 DEF STR "@STR(s1)@STR(s1)" / '.repeat(40)}`,
      'too-large',
    ],
    ['deep brackets', `s1 EQU ${'('.repeat(30_000)}`, 'too-complex'],
    ['many signs', `s1 EQU ${'-'.repeat(30_000)}1`, 'too-complex'],
    ['deep groups', '$GROUP g / '.repeat(100), 'nested-too-deep'],
    ['a long line', `;${'x'.repeat(70_000)}`, 'too-large'],
    ['too many lines', '\n'.repeat(3_000_000), 'too-large'],
    ['a long chain of symbols', `${chain} / s2000 EQU 1`, 'too-complex'],
    [
      'too much data',
      Array.from({ length: 300 }, (_, n) => `DB ${4000 + n} [16383]`).join(' / '),
      'too-large',
    ],
  ])('%s gets a placed error', (_, text, code) => {
    const build = buildFiles({ 'main.src': inCob(text) });
    expect(build.ok).toBe(false);
    expect(build.diagnostics.find(({ severity }) => severity === 'error')).toMatchObject({
      code,
      file: 'main.src',
    });
  });

  it('includes that go round give one error, which names them', () => {
    const files = {
      'main.src': inCob('$INCLUDE a.inc'),
      'a.inc': 'Pump EQU O 1 / $INCLUDE b.inc',
      'b.inc': '$INCLUDE a.inc',
    };
    expect(buildFiles(files).diagnostics).toMatchObject([
      { code: 'include-cycle', message: 'These files include each other: a.inc, b.inc, a.inc.' },
    ]);
  });
});

describe('paths', () => {
  function inProject(line: string) {
    const asked: string[] = [];
    const { device } = textSources({ 'main.src': inCob(line) });
    function readFile(path: string) {
      asked.push(path);
      if (path === 'Main/binary.inc') throw new InputError('This is not a text file.');
      return ['common.inc', 'Main/Libs/a.lib'].includes(path) ? { path, text: '' } : undefined;
    }
    return { asked, errors: errorsOf(buildDevice({ device, folder: 'Main', readFile })) };
  }

  it.each(['common.inc', '..\\common.inc', '<$ProjDir>\\common.inc', '.\\Libs\\..\\Libs/a.lib'])(
    'find %s',
    (path) => expect(inProject(`$INCLUDE "${path}"`).errors).toEqual([]),
  );

  const outside = [
    '../../x',
    '..\\..\\x',
    '/x',
    '\\\\host\\x',
    'C:\\x',
    'C:x',
    '<$ProjDir>\\..\\x',
    'Libs/../../../x',
  ];
  it.each(outside)('never ask for or write %s', (path) => {
    for (const line of [
      `$INCLUDE "${path}"`,
      `$WRFILE "${path}" text`,
      `$USE Some, ${path}`,
      `$IFEXIST ${path}\n$ENDIF`,
    ]) {
      expect(inProject(line)).toEqual({ asked: [], errors: ['3 outside-project'] });
    }
  });

  it('place the error of a file that cannot be read', () => {
    expect(inProject('$INCLUDE binary.inc').errors).toEqual(['3 missing-file']);
  });
});

describe('a mutated source', () => {
  const tokens = PLANT.match(/[\w$]+|[^]/g)!;
  const lines = PLANT.split(/^/m);
  const insertion = fc.oneof(
    fc.constantFrom(...RESERVED_WORDS, ...DIRECTIVE_NAMES),
    fc.constantFrom(...tokens),
    fc.constantFrom(...lines),
    fc.constantFrom(
      '',
      '0',
      '1',
      '-1',
      '16383',
      '99999',
      '1.5',
      '=1',
      '$',
      '@',
      '·',
      '"',
      "'",
      '<',
      '#',
      '[',
      ':',
    ),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );

  function mutations(parts: string[]) {
    const edit = fc.tuple(fc.nat(parts.length - 1), fc.nat(2), insertion);
    return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }).map((edits) => {
      const result = [...parts];
      for (const [at, deleted, inserted] of edits) result.splice(at, deleted, inserted);
      return result.join('');
    });
  }

  it.each([
    ['tokens', tokens],
    ['lines', lines],
  ])('with other %s gives placed errors, or an image that a controller accepts', (_, parts) => {
    const property = fc.property(mutations(parts), (text) => {
      const build = buildText(text);
      const lineCount = text.split(/\r\n?|\n/).length;
      for (const { file, line, column, endColumn } of build.diagnostics) {
        expect(
          file === 'main.src' &&
            line >= 1 &&
            line <= lineCount &&
            column >= 1 &&
            endColumn >= column,
        ).toBe(true);
      }
      expect(build.ok).toBe(build.diagnostics.every(({ severity }) => severity !== 'error'));
      if (!build.ok) return;
      const decoded = decodeImage(encodeImage(build.image));
      expect(decoded.buildId).toBe(build.buildId);
      expect(decodeImage(encodeImage(decoded)).buildId).toBe(build.buildId);
      const { reports } = build;
      expect(
        reports.listingText() +
          reports.mapText() +
          reports.crossReferenceText() +
          reports.callStructureText(),
      ).toContain(build.buildId);
    });
    fc.assert(property, {
      seed: 3,
      numRuns: 400,
    });
  });
});
