import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildDevice, buildTextOrThrow } from '@pcd/compiler';
import { FBOXES } from '@pcd/compiler/fupla';
import { statements } from '@pcd/compiler/image';
import { deviceSources } from '@pcd/model';
import { diskFolder, readTextFile } from '@pcd/model/disk';
import { readProjectFolder } from '@pcd/model/folder';
import { expect, it } from 'vitest';
import { Rig } from '../../../runtime/test/fupla/library/rig';
import { contentOf, exportBuild, hasCharts } from './rebuild';

const inRepository = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const CONFORMANCE = inRepository('apps/cli/test/fixtures/conformance');

/** The code of a chart changes, and so do its calls and XOB 16. All other blocks must not. */
function expectSameProgram({ build, rebuilt }) {
  const [original, exported] = [contentOf(build.image), contentOf(rebuilt.image, true)];
  if (!hasCharts(build)) return expect(exported).toEqual(original);

  expect(hasCharts(rebuilt)).toBe(false);
  expect({ ...exported, lines: [] }).toEqual({ ...original, lines: [] });
  const codeOf = ({ code }, { start, end }) =>
    [...statements(code, start, end)].map(({ instruction, condition, indexed, operands }) => {
      return { mnemonic: instruction.mnemonic, condition, indexed, operands };
    });
  for (const block of build.image.blocks.filter(({ type }) => type !== 'SB')) {
    const twin = rebuilt.image.blocks.find(
      ({ type, number }) => type === block.type && number === block.number,
    );
    const found = codeOf(rebuilt.image, twin);
    if (block.type === 'COB') found.splice(-2, 1);
    if (block.type === 'XOB' && block.number === 16) {
      found.splice(1, build.image.blocks.filter(({ type }) => type === 'SB').length);
    }
    const wanted = codeOf(build.image, block).flatMap((each) => {
      const call = expect.objectContaining({ mnemonic: 'CPB', condition: each.condition });
      if (each.mnemonic === 'RSB') return [call, expect.objectContaining({ mnemonic: 'NOP' })];
      return each.mnemonic === 'CSB' ? call : each;
    });
    expect(found).toEqual(wanted);
  }
}

it.each(readdirSync(inRepository('examples')))('the example %s keeps its code', (name) => {
  const { project, addresses } = readProjectFolder(diskFolder(inRepository(`examples/${name}`)));
  for (const device of project.devices) {
    const sources = deviceSources(project, device);
    const build = buildDevice(sources, { addresses: addresses.get(device.id) });
    const exported = exportBuild(build, sources);
    expectSameProgram(exported);
    expect(exported.rebuilt.symbols.filter(({ dynamic }) => dynamic)).toEqual([]);
    expect(exported.rebuilt.diagnostics.map(({ code }) => code)).not.toContain(
      'overlapping-symbols',
    );
    expect(exported.report.unconfirmed.filter(({ doubt }) => doubt === 'form')).toEqual([]);
  }
});

it.each(readdirSync(CONFORMANCE).filter((name) => name.endsWith('.src')))(
  '%s keeps its code',
  (name) => {
    expectSameProgram(exportBuild(buildTextOrThrow(readTextFile(`${CONFORMANCE}/${name}`))));
  },
);

it.each(FBOXES)('the example of $id keeps its code, and is still true', ({ id, example }) => {
  const rig = new Rig(id, example);
  const exported = exportBuild(rig.build);
  expectSameProgram(exported);
  rig.pcd.load(exported.rebuilt.image);
  rig.pcd.run();
  rig.check(example.steps);
});
