import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { CODE_PAGES, InputError, isSame } from '@pcd/model';
import { type DeviceReport, exportPg5, GUIDE_FILE, UNTRIED } from '@pcd/pg5/export';
import { buildDevices, buildOutcome } from '../build-devices';
import { codePageOf } from '../code-page';
import { loadPath, selectDevices } from '../load-path';
import { writeNewFolder } from '../new-folder';
import { type Outcome, printable, UsageError } from '../outcome';

interface ExportOptions {
  pg5: string;
  device?: string;
  codePage?: string;
}

export async function exportProject(path: string, options: ExportOptions): Promise<Outcome> {
  const { pg5: folder, device } = options;
  const codePage =
    options.codePage === undefined ? undefined : codePageOf(options.codePage, CODE_PAGES);
  if (!folder) throw new UsageError('Give --pg5 a folder.');
  const loaded = await loadPath(path);
  const isProject = statSync(path).isDirectory();
  if (isProject && liesWithin(folder, path)) {
    throw new InputError('This lies in the project. Give a folder outside it.', { file: folder });
  }
  const chosen = selectDevices(loaded, device);
  if (chosen.length === 0) throw new InputError('This project has no device.', { file: path });
  const built = buildDevices(chosen);
  const devices = built.flatMap(({ sources, build }) => (build.ok ? { sources, build } : []));
  if (devices.length < built.length) return buildOutcome(built);

  const isWhole = chosen.length === loaded.devices.length;
  const testFiles = loaded.testFiles.filter((file) => isWhole || file.device !== undefined);
  const exported = exportPg5({ name: loaded.name, devices, testFiles, codePage });
  writeNewFolder(folder, exported.files);

  const unlocked = devices.filter(
    ({ build }, at) => !isSame(build.addresses, chosen[at]?.addresses),
  );
  const warnings = [
    ...(isProject ? unlocked : []).map(
      ({ sources }) =>
        `The lock file of ${sources.device.name} lacks addresses of this export. Run pcd build ` +
        'before the sources change, or the next export may move them and lose their values.',
    ),
    ...exported.notes,
    ...exported.devices.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`)),
  ];
  const lines = [
    ...exported.devices.flatMap(describeDevice),
    ...warnings,
    `Wrote ${join(folder, exported.name)}.saia5pj. The steps in PG5 are in ${GUIDE_FILE}.`,
    UNTRIED,
  ];
  const files = exported.files.map((file) => file.path);
  return {
    ok: true,
    text: lines.map(printable).join('\n'),
    json: { ok: true, codePage: exported.codePage, files, devices: exported.devices, warnings },
  };
}

function describeDevice({ name, buildId, buildIdRegister, unconfirmed }: DeviceReport): string[] {
  const listed = (doubt: string, title: string): string[] => {
    const found = unconfirmed.filter((each) => each.doubt === doubt);
    return found.length > 0
      ? [`    ${title}: ${found.map((each) => each.instruction).join(', ')}`]
      : [];
  };
  return [
    `${name}: build ${buildId.slice(0, 8)}, which it writes to R ${buildIdRegister}.`,
    ...listed('form', 'Unconfirmed instructions'),
    ...listed('effect', 'Seen in real programs, with an unconfirmed effect'),
  ];
}

/** Follows links, as far as the path exists. */
function liesWithin(path: string, folder: string): boolean {
  const real = (each: string): string =>
    existsSync(each) || dirname(each) === each
      ? realpathSync(each)
      : join(real(dirname(each)), basename(each));
  const way = relative(realpathSync(folder), real(resolve(path)));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
