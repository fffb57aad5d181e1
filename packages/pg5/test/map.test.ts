import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildDevice } from '@pcd/compiler';
import { type Device, deviceSources, InputError } from '@pcd/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { locateSymbols } from '../src';
import { importPlant, readMap } from '../src/map';
import { importPg5 } from '../src/project';
import { messagesOf, read } from './lists';
import { mapText } from './map-text';

const SAMPLES = fileURLToPath(new URL('../../../../shared/samples', import.meta.url));

const MAP = mapText('Boiler', [
  '__PCD3_M534__   24            1#',
  '__high     F    16055         2#    2',
  'Burner     O    32            2#',
  'Flow.Temperature',
  '\fSAIA PG5 LINKER V2.1.410                                               Page 2',
  'File: Boiler.pcd   Linked: 01/03/24 08:55',
  '',
  '           R    500           2#    1     2',
  'Levels     R    510..513      2#',
  'Note       TEXT 3300          2#',
  'S.CPU.IPAddress 0C0000214H    1#',
  'S.CPU.PcdType   24            1#',
  'S.CPU.SbusStation',
  '                12            1#',
  "S.PRJ.Language  'en'          1#",
]);

const plantOf = (text: string, file = 'Boiler.map') =>
  importPlant(Buffer.from(text, 'latin1'), { file });
const build = (device: Device, namesOnly: boolean) =>
  buildDevice(deviceSources({ devices: [device], commonFiles: [] }, device), { namesOnly });

describe('a map', () => {
  it('gives its symbols and modules, whatever page header comes between', async () => {
    const list = await read(MAP, 'Boiler.MAP');
    expect(list.problems).toEqual([]);
    expect(locateSymbols(list).located.slice(2, 6)).toMatchObject([
      { name: 'Burner', type: 'O', address: 32 },
      { name: 'Flow.Temperature', type: 'R', address: 500 },
      { name: 'Levels', type: 'R', address: 510, size: 4 },
      { name: 'Note', type: 'TEXT', address: 3300 },
    ]);
    expect(list).toMatchObject({ program: 'Boiler', linked: '01/03/24 08:55', codeLines: 140 });
    expect(readMap(MAP.replaceAll('\r', '')).modules[1]).toEqual({
      ...{
        number: 2,
        name: 'Boiler room.fbd',
        startLine: 0,
        lines: 120,
        textBytes: 16,
        extensionBytes: 0,
      },
    });
  });

  it('never takes the rest of a cut-off address for the whole', async () => {
    const list = await read(MAP.slice(0, MAP.indexOf('500 ') + 2), 'Boiler.map');
    expect(list.symbols.at(-1)!.name).toBe('Burner');
    expect(messagesOf(list)).toEqual([
      expect.stringContaining('Flow.Temperature: Its address cannot be read.'),
      expect.stringContaining('The map states 10 symbols, and lists 4. It is cut off.'),
    ]);
  });

  it('is read or refused after any mutation, and what is imported has valid names', () => {
    const pieces = ['', '\r\n', ' ', '#', '..', '99999999999', '-', "'", '\t', 'é', '\0'];
    const edit = fc.noBias(fc.tuple(fc.nat(MAP.length), fc.nat(12), fc.constantFrom(...pieces)));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
        const text = edits.reduce(
          (now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut),
          MAP,
        );
        try {
          plantOf(text);
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError);
        }
        for (const { value } of plantOf(text).device.symbols)
          expect(value).toMatch(/^\d+(\[\d+])?$/);
      }),
      { seed: 9, numRuns: 400 },
    );
  });
});

describe('a plant without its source', () => {
  const { device } = plantOf(MAP);

  it("has the plant's values and the controller's settings", () => {
    expect(device).toMatchObject({
      name: 'Boiler',
      controller: 'PCD3.M5340',
      station: 12,
      ipAddress: '192.0.2.20',
    });
    expect(device.symbols.map(({ name, type, value }) => `${name} ${type} ${value}`)).toEqual([
      'Burner O 32',
      'Flow.Temperature R 500',
      'Levels R 510[4]',
    ]);
  });

  it('gives names, and never a program', () => {
    expect(build(device, false)).toMatchObject({ ok: false, diagnostics: [{ code: 'no-source' }] });
    expect(build(device, true)).toMatchObject({ ok: false, diagnostics: [] });
  });

  it('refuses a symbol whose address the build would choose', () => {
    const symbols = device.symbols.map((row) =>
      row.name === 'Levels' ? { ...row, value: '' } : row,
    );
    expect(build({ ...device, symbols }, true).diagnostics).toMatchObject([
      { message: 'In the symbol table, at Levels: It has no address.' },
    ]);
  });

  it('comes from a _Global.sy5 too, without a last line that may be cut off', async () => {
    const bytes = Buffer.from('Pump\tEQU\tF\t7\t;Feed pump\r\nLevel\tEQU\tR\t51');
    const { stored, report } = await importPg5([{ path: '_Global.sy5', bytes }]);
    expect(stored.project.devices).toMatchObject([
      { withoutSource: true, symbols: [{ name: 'Pump', value: '7', comment: 'Feed pump' }] },
    ]);
    expect(report.warnings).toContainEqual(expect.objectContaining({ kind: 'damaged', line: 2 }));
  });
});

it('reads every real map whole, and makes a plant of it', async ({ skip }) => {
  skip(!existsSync(SAMPLES), 'The files that PG5 wrote for real plants are not here.');
  for (const file of readdirSync(`${SAMPLES}/maps`)) {
    const bytes = readFileSync(`${SAMPLES}/maps/${file}`);
    const { symbols, problems, statedCount } = (await read(bytes, file)) as ReturnType<
      typeof readMap
    >;
    expect(problems, file).toEqual([]);
    // Each row marks its defining module with a #.
    expect(symbols, file).toHaveLength(bytes.toString('latin1').split('#').length - 1);
    expect(statedCount! - symbols.length, file).toBeOneOf([2, 3, 13]);
    expect(build(importPlant(bytes, { file }).device, true).diagnostics, file).toEqual([]);
  }
  const placesOf = (file: string) =>
    importPlant(readFileSync(`${SAMPLES}/${file}`), { file }).device.symbols.map(
      ({ name, type, value }) => [name, type.split(' ')[0], value],
    );
  expect(placesOf('maps/PASPE_2.map').sort()).toEqual(placesOf('symbols/_Global.sy5').sort());
});
