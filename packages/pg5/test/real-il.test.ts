import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  buildDevice,
  type DeviceBuild,
  type GoodBuild,
  type LinkedSymbol,
  textSources,
} from '@pcd/compiler';
import { sourceOf } from '@pcd/compiler/image';
import { decodeText, deviceSources } from '@pcd/model';
import { createDocuments, readDeviceSources } from '@pcd/model/documents';
import { describe, expect, test } from 'vitest';
import { locateSymbols } from '../src';
import { readMap } from '../src/map';
import { importPg5 } from '../src/project';

const REAL = process.env['PCD_REAL_PROJECTS'] ?? '';
const DEVICE = join(REAL, 'paspe2');
const textOf = (path: string) => decodeText(readFileSync(join(DEVICE, path)), path);
const map = () => readMap(textOf('Lst/PASPE_2.map'));
const OPTIONS = { controller: 'PCD3.M5340', buildOptions: { lastTimer: 999 } };
const EMPTY_COB = 'COB 31\n0\nECOB\n';

function good(build: DeviceBuild): GoodBuild {
  const errors = build.diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual([]);
  return build as GoodBuild;
}

/** The public symbols that both have, and those among them whose type, address or size differs. */
function compareWithMap(symbols: LinkedSymbol[]) {
  const theirs = new Map(locateSymbols(map()).located.map((each) => [each.name, each]));
  const shared = symbols.filter(({ name, scope }) => scope === 'public' && theirs.has(name));
  const differing = shared.filter(({ name, type, address, size }) => {
    const other = theirs.get(name)!;
    return !other.type.includes(type) || other.address !== address || other.size !== size;
  });
  return { shared: shared.length, differing: differing.map(({ name }) => name) };
}

/** The instructions of a listing as PG5 resolved them, each with its line in the program. */
function listedCode(path: string) {
  return textOf(path)
    .split('\n')
    .flatMap((line) => {
      const [, number, mnemonic = '', operand = ''] =
        /^.{16} (\d+) +(?<=^.{24})(\w*) +(.*)$/.exec(line.slice(0, 51)) ?? [];
      return number
        ? { line: Number(number), mnemonic, operand: operand.trim(), isHidden: false }
        : [];
    });
}

/** The vendor keeps some of its macros out of the listing. `NOP`s stand in for those stretches. */
function withHiddenCode(listed: ReturnType<typeof listedCode>) {
  return listed.flatMap((each, index) => {
    const { line: next = 0 } = listed[index + 1] ?? {};
    // A gap of one is the second half of a 32-bit operand, which we must find ourselves.
    if (next - each.line <= 2) return each;
    const first = each.line + (/^(LDX?|COB)$/.test(listed[index - 1]!.mnemonic) ? 2 : 1);
    const nop = { mnemonic: 'NOP', operand: '', isHidden: true };
    return [
      each,
      ...Array.from({ length: next - first }, (_, at) => ({ ...nop, line: first + at })),
    ];
  });
}

describe.skipIf(!REAL || !existsSync(DEVICE))('real IL, from PCD_REAL_PROJECTS', () => {
  test('each program that needs no library builds, with its symbols as rows or as text', async () => {
    const names = readdirSync(DEVICE).filter((name) => /^(Schlepp|SoKo).*\.src$/.test(name));
    expect(names).toHaveLength(17);
    for (const name of names) {
      const externals = [...textOf(name).matchAll(/^EXTN\t(\S+)\t(\w+)/gm)];
      const others =
        EMPTY_COB + externals.map(([, each, type]) => `${each} PEQU ${type}\n`).join('');
      const { project } = (
        await importPg5([{ path: name, bytes: readFileSync(join(DEVICE, name)) }])
      ).stored;
      const [device] = project.devices;
      expect(device!.symbols.length).toBeGreaterThan(0);
      device!.files.push({ id: 'others', name: 'Others.src', linked: true, text: others });

      const imported = good(buildDevice(deviceSources(project, device!)));
      const original = good(
        buildDevice(
          textSources({ [name]: textOf(name), 'Others.src': others }, { name: device!.name }),
        ),
      );
      expect(imported.image.code).toEqual(original.image.code);
    }
  });

  test("PG5's own module gives the values that the map has", () => {
    const files = ['_PASPE_2.inc', '__PASPE_2.inc'].map((name) => [name, textOf(name)]);
    const build = good(
      buildDevice(
        textSources(
          {
            ...Object.fromEntries(files),
            '_PASPE_2.src': `$INCLUDE "_PASPE_2.inc"\n${textOf('_PASPE_2.src').replace('__PASPE_2.src', 'io.inc')}`,
            'io.inc': textOf('__PASPE_2.src').replace(/^\$use.*/im, ''),
            'Program.src': `$INCLUDE "HKLS2.sym"\n${EMPTY_COB}`,
            'HKLS2.sym': textOf('HKLS2.sym'),
          },
          OPTIONS,
        ),
      ),
    );
    const fixed = build.symbols.filter(({ dynamic }) => !dynamic);
    expect(compareWithMap(fixed)).toEqual({ shared: 24, differing: [] });
  });

  test('an imported device keeps every public address of the map', async () => {
    const files = readdirSync(DEVICE, { withFileTypes: true })
      .filter(
        (entry) => entry.isFile() && /^(PASPE_2\.(saia|5hw)|HKLS2\.fup|_Global)/.test(entry.name),
      )
      .map(({ name }) => ({ path: name, bytes: readFileSync(join(DEVICE, name)) }));
    const { project, addresses } = (await importPg5(files)).stored;
    const [device] = project.devices;
    const settings = { addresses: addresses.get(device!.id), standIns: true };
    const { symbols, buildId } = good(buildDevice(deviceSources(project, device!), settings));
    // The server builds it from shared documents, and must get the same program.
    const documents = createDocuments(project);
    const shared = readDeviceSources((name) => documents.get(name)!, device!.id);
    expect(good(buildDevice(shared, settings)).buildId).toBe(buildId);
    expect(compareWithMap(symbols)).toEqual({ shared: 193, differing: [] });
  });

  test('every instruction of the listing gets the line that PG5 gave it', () => {
    const listed = withHiddenCode(listedCode('Lst/HKLS2.lst'));
    let cob = 0;
    // A listing has no numbers yet for what is dynamic or external, and no type for some of that.
    const lines = listed.map(({ mnemonic, operand }, index) => {
      const instruction = listed.slice(0, index + 1).findLast((each) => each.mnemonic)!.mnemonic;
      const type = /^(ST[HL]|RES|SET|OUT|AN[HL])$/.test(instruction)
        ? 'F'
        : instruction === 'TFR'
          ? 'DB'
          : 'R';
      if (mnemonic === 'COB') return `COB ${cob++}`;
      // PG5 takes a shift by 0, which one of its macros has. We refuse that, so it shifts by 1 here.
      return `${mnemonic} ${instruction === 'SHIL' && operand === '0' ? 1 : operand.replace('?', type)}`;
    });
    const called = 'PB 0\nEPB\nFB 0\nEFB\nDB 0 [100]\n';
    const sources = textSources({ 'Listed.src': lines.join('\n'), 'Called.src': called }, OPTIONS);
    const { sourceMap } = good(buildDevice(sources));

    const isListed = (at: number) => sourceOf(sourceMap, at)?.file === 'Listed.src';
    // Each COB of ours ends with the three lines that write the build id, which have no source.
    const ours = sourceMap.line.filter((_, at) => isListed(at));
    expect(ours).toHaveLength(map().modules[1]!.lines);
    const instructions = listed
      .map((each, index) => ({ ...each, index }))
      .filter(({ mnemonic }) => mnemonic);
    expect(instructions.filter(({ isHidden }) => !isHidden)).toHaveLength(2998);
    expect(instructions.map(({ index }) => ours.indexOf(index + 1))).toEqual(
      instructions.map(({ line }) => line),
    );
  });
});
