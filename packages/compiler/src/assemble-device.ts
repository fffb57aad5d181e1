import { type DeviceSources, filePath, InputError, isDiagramFile, isProgramFile } from '@pcd/model';
import type { LinkedFile } from './assembler/assemble-file';
import type { ObjectFile } from './assembler/object-file';
import { ProjectFiles } from './assembler/project-files';
import type { BuildCache } from './build-cache';
import { CLOCK_SOURCE } from './fupla/clock';
import type { Translation } from './fupla/diagram-file';
import { symbolLookup } from './fupla/symbol-lookup';
import { LIMITS } from './limits';
import type { Target } from './target';

export interface AssembledDevice {
  objects: ObjectFile[];
  /** The paths of those that were not taken from the cache. */
  assembled: string[];
  /** The IL of the diagrams, and of what the build adds for them, by path. */
  translations: Map<string, Translation>;
}

export function linkedFilesOf({ device, folder, sharedFiles = [] }: DeviceSources): LinkedFile[] {
  return [
    ...device.files
      .filter((file) => file.linked)
      .map(({ id, name, text }) => ({ id, path: filePath(folder, name), text })),
    ...sharedFiles.map(({ id, name, text }) => ({ id, path: name, text })),
  ].filter(({ path }) => isProgramFile(path));
}

/**
 * A diagram's code depends on the types of its symbols, which any file may declare. So a first pass
 * takes only the declarations of the diagrams, and a second their code.
 */
export function assembleDevice(
  sources: DeviceSources,
  target: Target,
  cache: BuildCache,
): AssembledDevice {
  const linked = linkedFilesOf(sources);
  const files = new ProjectFiles(sources);
  const diagrams = cache.diagramsOf(linked.filter(({ path }) => isDiagramFile(path)));
  const translations = new Map<string, Translation>();
  const headers = linked.map((file) => {
    const text = diagrams.get(file.id)?.header;
    return text === undefined ? file : { ...file, id: `${file.id}/header`, text };
  });
  const first = assembleAll(headers, files, target, cache);
  if (diagrams.size === 0 || first.objects.some(({ stopped }) => stopped)) {
    cache.keepOnly(first.objects);
    return { ...first, translations };
  }

  const lookUpIn = symbolLookup(first.objects, target);
  const rows = new Map(sources.device.symbols.map((row) => [row.id, row]));
  const translated = linked.map((file): LinkedFile => {
    const header = first.objects.find(({ path }) => path === file.path);
    const translation = header && diagrams.get(file.id)?.translate(lookUpIn(header), rows);
    if (!translation) return file;
    translations.set(file.path, translation);
    const { slots, parameterCounts } = translation.il;
    return { ...file, text: translation.text, slots, parameterCounts };
  });
  if ([...translations.values()].some(({ il }) => il.usesClock)) {
    const path = filePath(sources.folder, 'Fupla clock');
    translated.push({ id: '$fupla', path, text: CLOCK_SOURCE, slots: new Map() });
  }
  const second = assembleAll(translated, files, target, cache);
  cache.keepOnly([...first.objects, ...second.objects]);
  const assembled = [...new Set([...first.assembled, ...second.assembled])];
  return { objects: second.objects, assembled, translations };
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
  return { objects, assembled };
}
