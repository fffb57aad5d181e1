import { fileKind, type ProjectFile } from '@pcd/model';
import { formatFupla } from '@pcd/model/fupla';
import type { BinaryFile } from '@pcd/model/zip';
import { clipOf, type ImportedFupla, importFupla, importPages } from '../fupla';
import { readSymbolList } from '../symbols/list-files';
import { wholeList } from './hidden-symbols';
import { type Destination, importIl } from './import-il';
import type { Importing } from './importing';
import { endingOf, nameOf, stemOf } from './source-folder';
import { importWatchWindow } from './watch-window';

type Imported = ProjectFile | undefined;
type Importer = (
  to: Destination,
  source: BinaryFile,
  linked: boolean,
) => Imported | Promise<Imported>;

const IMPORTERS = new Map<string, Importer>([
  ['src', program],
  ['fbd', asProgram],
  ['inc', includeFile],
  ['sym', includeFile],
  ['sy5', symbolFile],
  ['rxp', symbolExport],
  ['fup', diagram],
  ['fxp', diagram],
  ['5ww', watchWindow],
]);

export const IMPORTED_ENDINGS = [...IMPORTERS.keys()];

function importerOf({ path }: BinaryFile): Importer | undefined {
  return fileKind(path) === 'test' ? testFile : IMPORTERS.get(endingOf(path));
}

export function isUnderstood(source: BinaryFile): boolean {
  return importerOf(source) !== undefined;
}

/** Gives nothing for a file that is damaged or not understood, which is then attached. */
export async function importFile(
  to: Destination,
  source: BinaryFile,
  linked: boolean,
): Promise<Imported> {
  const { importing, own } = to;
  const importer = importerOf(source);
  if (!importer) importing.fates.set(source, 'attached');
  else if (!own.taken.has(source)) {
    importing.progress(source, `Reading ${nameOf(source.path)}`, 0);
    try {
      own.taken.set(source, await importer(to, source, linked));
    } catch (error) {
      importing.reportFailure(source, error);
    }
    importing.finished(source);
  }
  const file = own.taken.get(source);
  if (file && linked && fileKind(file.name) === 'il' && own !== to.common) own.link(file);
  return file;
}

/** An `.fxp` that lies in a device's folder is no part of its program. */
export function importTemplate(importing: Importing, source: BinaryFile): void {
  importing.fates.set(source, 'attached');
  importing.attempt(source, () => readDiagram(importing, source, 'template'));
  importing.finished(source);
}

function program(to: Destination, source: BinaryFile, linked: boolean): Imported {
  const { own } = to;
  return own.included.get(source) ?? importIl(to, source, own.draft(nameOf(source.path), linked));
}

/** PG5 links IL of any ending. Only a `.src` can be linked here, so one stands in for it. */
function asProgram(to: Destination, source: BinaryFile, linked: boolean): Imported {
  const { included } = to.own;
  const asInclude = included.get(source);
  const imported = importIl(to, source, to.own.draft(`${stemOf(source.path)}.src`, linked));
  // An `$INCLUDE` of it needs a copy that is not linked.
  if (asInclude) included.set(source, asInclude);
  else included.delete(source);
  return imported;
}

function includeFile(to: Destination, source: BinaryFile, linked: boolean): Imported {
  return linked ? asProgram(to, source, linked) : program(to, source, false);
}

function symbolFile(to: Destination, source: BinaryFile, linked: boolean): Imported {
  const { importing, own, common } = to;
  if (!linked && own !== common) return program(to, source, false);
  const text = importing.textOf(source);
  if (text === undefined) return undefined;
  const symbols = own === common ? undefined : wholeList(text);
  if (!symbols) return asProgram(to, source, linked);
  const file = own.draft(`${stemOf(source.path)}.src`, linked);
  importing.fates.set(source, 'converted');
  own.addRows(file, symbols);
  return own.add({ ...file, text: holderText(source) }, source);
}

async function symbolExport(
  { importing, own }: Destination,
  source: BinaryFile,
  linked: boolean,
): Promise<Imported> {
  const { symbols, problems } = await readSymbolList(
    source.bytes,
    source.path,
    importing.options.codePage,
  );
  for (const { severity, message, line } of problems)
    importing.warn(severity === 'error' ? 'damaged' : 'changed', source, message, line);
  importing.fates.set(source, 'converted');
  const file = own.draft(`${stemOf(source.path)}.src`, linked);
  own.addRows(file, symbols);
  return own.add({ ...file, text: holderText(source) }, source);
}

function holderText({ path }: BinaryFile): string {
  return `; The symbols of ${nameOf(path).replace(/\p{Cc}/gu, ' ')} belong to this file.\n`;
}

function diagram({ importing, own }: Destination, source: BinaryFile, linked: boolean): Imported {
  const file = own.draft(`${stemOf(source.path)}.fupla`, linked);
  const { fupla, symbols, counts, macros } = readDiagram(importing, source, file.id);
  importing.fates.set(source, 'converted');
  importing.macros.push(...macros);
  for (const row of symbols) own.symbols.push(row);
  return own.add({ ...file, text: formatFupla(fupla) }, source, counts);
}

function readDiagram(importing: Importing, source: BinaryFile, fileId: string): ImportedFupla {
  const { path, bytes } = source;
  const isTemplate = endingOf(path) === 'fxp';
  const imported = (isTemplate ? importPages : importFupla)(bytes, {
    file: path,
    fileId,
    codePage: importing.options.codePage,
    onProgress: (share) => importing.progress(source, `Reading ${nameOf(path)}`, share),
  });
  for (const warning of imported.warnings) importing.warnings.push(warning);
  importing.searched.add(source);
  if (isTemplate) importing.templates.push({ name: stemOf(path), clip: clipOf(imported) });
  return imported;
}

function watchWindow({ importing, own }: Destination, source: BinaryFile): Imported {
  const text = importWatchWindow(importing, source, own);
  return own.add({ ...own.draft(`${stemOf(source.path)}.watch`, false), text }, source);
}

/** An export of ours brings them along. */
function testFile({ importing, own }: Destination, source: BinaryFile): Imported {
  const text = importing.textOf(source);
  if (text === undefined) return undefined;
  importing.fates.set(source, 'copied');
  return own.add({ ...own.draft(nameOf(source.path), false), text }, source);
}
