import { type AddressTable, emptyAddressTable, symbolRowSchema } from '@pcd/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildDevice, textSources } from '../src';
import { addressesOf, buildFiles, errorsOf, good, il, inCob, messagesOf } from './build';

/** Builds one device again and again, each time with the address table of the build before. */
function device() {
  let addresses: AddressTable = emptyAddressTable();
  return (declarations: string, body = 'NOP', settings = {}, name = 'main.src') => {
    const sources = textSources({ [name]: `${il(declarations)}\n${inCob(body)}` }, settings);
    sources.device.files[0]!.id = 'file';
    const before = structuredClone(addresses);
    const build = buildDevice(sources, { addresses });
    expect(addresses).toEqual(before);
    expect(build.addresses.entries.slice(0, before.entries.length)).toEqual(before.entries);
    addresses = build.addresses;
    return build;
  };
}

describe('a dynamic address', () => {
  it('stays when symbols come, go and change places, and a freed one rests', () => {
    const build = device();
    build('One EQU R / Two EQU R');
    expect(addressesOf(build('New EQU R / TWO EQU R'))).toEqual({ New: 'R 2002', TWO: 'R 2001' });
    expect(addressesOf(build('One EQU R'))).toEqual({ One: 'R 2000' });
  });

  it('stays when its file is renamed, and when it becomes public or a row', () => {
    const build = device();
    build('Gone EQU R / Kept EQU R');
    expect(addressesOf(build('Kept EQU R', 'NOP', {}, 'renamed.src'))).toEqual({ Kept: 'R 2001' });
    expect(addressesOf(build('Kept PEQU R'))).toEqual({ Kept: 'R 2001' });
    for (const name of ['Kept', 'Renamed']) {
      const symbols = [symbolRowSchema.parse({ id: 'row', fileId: 'file', name, type: 'R' })];
      expect(addressesOf(build('', 'NOP', { symbols }))).toEqual({ [name]: 'R 2001' });
    }
  });

  it('stays in a macro when other calls are put above it', () => {
    const macros =
      'Edge MACRO bit / own LEQU F / STH bit / DYN own / ENDM / Both MACRO n1 / Edge(I n1) / Edge(I 9) / ENDM';
    const build = device();
    build(macros, 'Edge(I 1) / Both(2)');
    const flags = Object.values(
      addressesOf(build(macros, 'NOP / Both(7) / Edge( i 1 ) / Both(2)')),
    );
    expect(flags).toEqual(['F 2003', 'F 2004', 'F 2000', 'F 2001', 'F 2002']);
  });

  it('is stored under keys that later releases must find', () => {
    const macro = 'Edge MACRO bit, note / own LEQU F / ENDM';
    const symbols = [symbolRowSchema.parse({ id: 'row', fileId: 'file', name: 'Row', type: 'T' })];
    const calls = `Edge(I 1) / Edge(I 1) / Edge(I 1, ${'long'.repeat(20)}) / Inner LEQU C`;
    const { addresses } = device()(`Own EQU R / Shared PEQU R / ${macro}`, calls, { symbols });
    expect(addresses.entries.map(({ key }) => key)).toMatchInlineSnapshot(`
      [
        "$build-id",
        "#row",
        "file/OWN",
        "SHARED",
        "file/COB0/EDGE(I1)/OWN",
        "file/COB0/EDGE(I1)2/OWN",
        "file/EDGE@21060e9ca10d8d62/OWN",
        "file/COB0/INNER",
      ]
    `);
  });

  it('stays when its array shrinks, or has room to grow', () => {
    const build = device();
    build('One EQU R [4] / Two EQU R');
    const changed = build('One EQU R [2] / Two EQU R [3] / New EQU R');
    expect(addressesOf(changed)).toEqual({ One: 'R 2000', Two: 'R 2004', New: 'R 2007' });
    expect(messagesOf(changed)).toEqual([]);
  });

  it.each([
    ['its array cannot grow', 'One EQU R [2] / Two EQU R', 'NOP', {}, 'R 2002'],
    ['the program takes the address', 'One EQU R / Two EQU R', 'INC R 2000', {}, 'R 2002'],
    [
      'its range moves',
      'One EQU R / Two EQU R',
      'NOP',
      { buildOptions: { dynamicRanges: { R: { first: 2001, last: 2100 } } } },
      'R 2002',
    ],
  ])('moves, once and with a warning, when %s', (_, declarations, body, settings, address) => {
    const build = device();
    build('One EQU R / Two EQU R');
    const moved = build(declarations, body, settings);
    expect(addressesOf(moved)).toEqual({ One: address, Two: 'R 2001' });
    expect(messagesOf(moved)).toContain('1 address-moved');
    const again = build(declarations, body, settings);
    expect(again.addresses).toEqual(moved.addresses);
    expect(messagesOf(again)).not.toContain('1 address-moved');
  });

  it('is not recorded by a build that fails', () => {
    const build = device()('One EQU R', 'junk');
    expect(addressesOf(build)).toEqual({ One: 'R 2000' });
    expect(build.addresses.entries).toEqual([]);
  });

  it.each([
    ['Fixed EQU R 1998[4]', 'NOP', 'R', 'R 2002'],
    ['', 'INC R 2000', 'R', 'R 2001'],
    ['', 'RTIME R 1999', 'R', 'R 2001'],
    ['', 'DIAG R 2000', 'R', 'R 2012'],
    ['', 'SHIU R 1990 / R 2000', 'R', 'R 2002'],
    ['', 'BITO 16 / R 0 / F 1990', 'F', 'F 2006'],
    ['DB 1 [20]', 'GET DB 1 / R 1990', 'R', 'R 2010'],
    ['', 'SEI K 0 / Next: INCX R 1950 / INI K 99 / JR H Next', 'R', 'R 2050'],
    ['', 'INCX R 0 / INI K 16383', 'R', 'R 2000'],
    ['FB 1 / CFB 2 / =1 / EFB / FB 2 / RTIME =1 / EFB', 'CFB 1 / R 2000', 'R', 'R 2002'],
    ['TEXT 1 "UART:9600;DIAG:F2000,R10;"', 'NOP', 'F', 'F 2008'],
    ['', 'STH C 5', 'T', 'T 6'],
    ['DB 3000 [1]', 'NOP', 'TEXT', 'TEXT 3001'],
    ['PB 0 / EPB', 'NOP', 'PB', 'PB 1'],
    ['$AUTO R 500[10]', 'NOP', 'R', 'R 500'],
  ])('keeps clear of what "%s" and "%s" use', (before, body, type, address) => {
    const build = good(device()(`Own EQU ${type} / ${before}`, body));
    expect(addressesOf(build)['Own']).toBe(address);
  });

  it('never meets another or a fixed one, whatever is edited', () => {
    const symbol = fc.record({
      size: fc.integer({ min: 1, max: 3 }),
      word: fc.constantFrom('EQU', 'PEQU'),
    });
    const edit = fc.record({
      symbols: fc.dictionary(fc.constantFrom('One', 'Two', 'Three', 'Four'), symbol),
      fixed: fc.integer({ min: 2000, max: 2020 }),
    });
    const property = fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
      const build = device();
      for (const { symbols, fixed } of edits) {
        const declarations = Object.entries(symbols).map(
          ([name, { size, word }]) => `${name} ${word} R [${size}]`,
        );
        const result = good(build(declarations.join('\n'), `INC R ${fixed}`));
        const used = result.symbols.flatMap(({ address, size }) =>
          Array.from({ length: size }, (_, n) => address + n),
        );
        expect(new Set([fixed, ...used]).size).toBe(used.length + 1);
        const keys = result.addresses.entries.map(({ key }) => key);
        expect(new Set(keys).size).toBe(keys.length);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });
});

describe("the build id's register", () => {
  it('is the highest free dynamic one, and then never moves', () => {
    const build = device();
    expect(good(build('', 'INC R 16383')).image.buildIdRegister).toBe(16382);
    const buildOptions = { dynamicRanges: { R: { first: 100, last: 200 } } };
    expect(good(build('', 'NOP', { buildOptions })).image.buildIdRegister).toBe(16382);
    expect(errorsOf(build('', 'RTIME R 16381'))).toEqual(['4 build-id-register']);
  });
});

describe('build options', () => {
  it('move the timers and counters with the last timer', () => {
    const build = good(
      buildFiles(
        { 'main.src': inCob('NOP', 'Delays EQU T [1400] / Starts EQU C') },
        { buildOptions: { lastTimer: 1499, timeBaseMs: 10, volatileFlags: 100 } },
      ),
    );
    expect(addressesOf(build)).toEqual({ Delays: 'T 5', Starts: 'C 1500' });
    expect(build.image.options).toEqual({ lastTimer: 1499, timeBaseMs: 10, volatileFlags: 100 });
  });

  it.each([
    { controller: 'S7-300' },
    { buildOptions: { dynamicRanges: { T: { first: 5, last: 40 } } } },
    { buildOptions: { dynamicRanges: { 'RAM DB': { first: 100, last: 200 } } } },
  ])('refuse %j', (settings) => {
    expect(errorsOf(buildFiles({ 'main.src': inCob('NOP') }, settings))).toEqual(['1 bad-option']);
  });
});
