import {
  type AddressTable,
  type DeviceSources,
  emptyAddressTable,
  fileKind,
  filePath,
  InputError,
  type SourceFile,
} from '@pcd/model';
import type { LinkedFile } from './assembler/assemble-file';
import type { ObjectFile } from './assembler/object-file';
import { ProjectFiles } from './assembler/project-files';
import { BuildCache } from './build-cache';
import type { Diagnostic, LinkedSymbol } from './build-result';
import { checkOptions, withRangesFromSource } from './check-options';
import type { DeviceBuild } from './device-build';
import { BuildStopped, Reporter } from './diagnostics/reporter';
import { startOf } from './diagnostics/site';
import { LIMITS } from './limits';
import { link, type LinkedProgram } from './linker/link';
import { makeImage, makeSourceMap } from './linker/make-image';
import { listSymbols } from './linker/symbol-list';
import { BuildReports } from './reports/build-reports';
import { type Target, targetOf } from './target';
import { warnAbout } from './warnings';

export interface BuildSettings {
  addresses?: AddressTable;
  cache?: BuildCache;
}

/** Synchronous and pure. Faults in the sources are reported as diagnostics, never thrown. */
export function buildDevice(
  sources: DeviceSources,
  { addresses = emptyAddressTable(), cache = new BuildCache() }: BuildSettings = {},
): DeviceBuild {
  const { device, folder, sharedFiles = [] } = sources;
  const linked = [
    ...device.files
      .filter((file) => file.linked)
      .map(({ id, name, text }) => ({ id, path: filePath(folder, name), text })),
    ...sharedFiles.map(({ id, name, text }) => ({ id, path: name, text })),
  ].filter(({ path }) => fileKind(path) === 'il');
  const deviceSite = startOf({ file: linked[0]?.path ?? (folder || device.name) });
  const reporter = new Reporter();
  const target = targetOf(device);
  const { objects, assembled } = assembleAll(linked, new ProjectFiles(sources), target, cache);
  let program: LinkedProgram | undefined;
  let symbols: LinkedSymbol[] = [];
  try {
    checkOptions(device, target, reporter, deviceSite);
    for (const { diagnostics } of objects) {
      for (const diagnostic of diagnostics) reporter.add(diagnostic);
    }
    if (!objects.some(({ stopped }) => stopped)) {
      const ranges = objects.map(({ dynamicRanges }) => dynamicRanges);
      program = link(
        objects,
        withRangesFromSource(target, ranges),
        addresses,
        reporter,
        deviceSite,
      );
      symbols = listSymbols(program);
      if (!reporter.failed) warnAbout(program);
    }
  } catch (error) {
    if (!(error instanceof BuildStopped)) throw error;
  }

  const summary = {
    symbols,
    diagnostics: inReadingOrder(reporter.diagnostics),
    assembled,
  };
  if (!program || reporter.failed) return { ok: false, ...summary, addresses };
  const image = makeImage(device.name, program);
  return {
    ok: true,
    ...summary,
    addresses: program.addresses,
    buildId: image.buildId,
    image,
    sourceMap: makeSourceMap(program),
    writtenFiles: writtenFiles(objects),
    reports: new BuildReports(program, image, symbols),
  };
}

/** Assembles the linked files, and then the libraries that they ask for. */
function assembleAll(
  linked: LinkedFile[],
  files: ProjectFiles,
  target: Target,
  cache: BuildCache,
): { objects: ObjectFile[]; assembled: string[] } {
  const objects: ObjectFile[] = [];
  const assembled: string[] = [];
  const queue: (LinkedFile & { unlessPublic?: string | undefined })[] = [...linked];
  const paths = new Set<string>();
  const publics = new Set<string | undefined>();
  let linesLeft: number = LIMITS.sourceLines;
  for (const file of queue) {
    if (paths.has(file.path) || publics.has(file.unlessPublic)) continue;
    const { object, isNew } = cache.objectOf(file, files, target, linesLeft);
    objects.push(object);
    if (isNew) assembled.push(file.path);
    if (object.stopped) break;
    paths.add(file.path);
    for (const { key } of object.publics) publics.add(key);
    linesLeft -= object.linesRead;
    for (const { path, unlessPublic } of object.libraries) {
      const library = files.read(path);
      if (library && !(library instanceof InputError)) {
        queue.push({ ...library, id: files.idOf(path), unlessPublic });
      }
    }
  }
  cache.keepOnly(objects);
  return { objects, assembled };
}

function inReadingOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  const order = new Map(files.map((file, index) => [file, index]));
  const rank = ({ file, code }: Diagnostic) =>
    code === 'too-many-messages' ? files.length : (order.get(file) ?? 0);
  return diagnostics.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line);
}

function writtenFiles(objects: ObjectFile[]): SourceFile[] {
  const files = new Map<string, SourceFile>();
  for (const { path, text } of objects.flatMap(({ writtenLines }) => writtenLines)) {
    const file = files.get(path.toLowerCase()) ?? { path, text: '' };
    file.text += `${text}\n`;
    files.set(path.toLowerCase(), file);
  }
  return [...files.values()];
}
