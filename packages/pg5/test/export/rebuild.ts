import { buildDevice, buildTextOrThrow, textSources } from '@pcd/compiler';
import { statements } from '@pcd/compiler/image';
import { readText } from '@pcd/model';
import { exportPg5 } from '../../src/export';

/** Exports a build, and assembles the bytes that PG5 would get. */
export function exportBuild(build, sources = textSources({}), more = {}) {
  const exported = exportPg5({
    name: 'Plant',
    devices: [{ sources, build }],
    testFiles: [],
    ...more,
  });
  const textOf = (ending) => {
    const { path, bytes } = exported.files.find((file) => file.path.endsWith(ending));
    return readText(bytes, path, exported.codePage).text;
  };
  const il = textOf('.src');
  const { controller, options } = build.image;
  const rebuilt = buildTextOrThrow(il, { controller: controller.type, buildOptions: options });
  return { build, exported, report: exported.devices[0], il, textOf, rebuilt };
}

/** A `|` stands for a line end. */
export function exportIl(files, settings = {}, more = {}) {
  const texts = Object.entries(typeof files === 'string' ? { 'main.src': files } : files);
  const sources = textSources(
    Object.fromEntries(texts.map(([name, text]) => [name, text.replaceAll('|', '\n')])),
    settings,
  );
  const build = buildDevice(sources);
  if (!build.ok) throw new Error(build.diagnostics.map(({ message }) => message).join('\n'));
  return exportBuild(build, sources, more);
}

/** All that a controller gets. A rebuilt export has a second build id, which can be left out. */
export function contentOf(
  { code, blocks, texts, dbs, dbxs, firstTimeValues },
  withoutLastLd = false,
) {
  const ownLoads = blocks.filter(({ type }) => type === 'COB').map(({ end }) => end - 3);
  const lines = [...statements(code)]
    .filter(({ line }) => !withoutLastLd || !ownLoads.includes(line))
    .map(({ instruction, indexed, condition, operands }) =>
      JSON.stringify([instruction.mnemonic, indexed, condition, operands]),
    );
  return { lines, texts, dbs, dbxs, firstTimeValues };
}

export function hasCharts({ image }) {
  return image.blocks.some(({ type }) => type === 'SB');
}
