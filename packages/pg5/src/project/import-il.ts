import { pathsNamedIn, respelled } from '@pcd/compiler';
import { declaringWord, keyOf, splitLine } from '@pcd/compiler/syntax';
import { fileKind, type ProjectFile } from '@pcd/model';
import type { BinaryFile } from '@pcd/model/zip';
import { onUnnumberedCobs } from '../warning';
import type { FileList } from './file-list';
import { liftHiddenSymbols } from './hidden-symbols';
import type { Importing } from './importing';
import { folderOf, nameOf } from './source-folder';

/** Where the files of one device go. */
export interface Destination {
  importing: Importing;
  own: FileList;
  common: FileList;
  /** The `_Name.inc` that PG5 puts before every file. */
  systemFile?: BinaryFile | undefined;
}

const PROJECT_FOLDER = /^<\$ProjDir>[\\/]*/i;
const BLOCK_END = /^[ \t]*(?:\w+:[ \t]*)?E(?:COB|XOB|PB|FB|SB)\b/gim;
const SYSTEM_SYMBOL =
  /\b(?:S\.(?:CPU|STR|PRJ|ODM)|IO\.Slot\d+\.IOAccess|__LIBVERS__)\.[\w.]+|\b__PC[DS]\d_\w+/gi;
const UNNUMBERED_COB = /EQU[ \t]+COB[ \t]*(;|$)/gim;
const DEEPEST_INCLUDE = 50;

/** Adds an IL file or include to a list, and with it all that it includes. */
export function importIl(
  to: Destination,
  source: BinaryFile,
  file: ProjectFile,
  depth = 0,
): ProjectFile | undefined {
  const { importing, own, common, systemFile } = to;
  const original = importing.textOf(source);
  if (original === undefined) return undefined;
  // It is in the list from here on, so that files which include each other come to an end.
  own.included.set(source, file);
  own.add(file, source, { blocks: original.match(BLOCK_END)?.length ?? 0 });

  if (depth === 0) checkProgram(importing, source, original);
  let text = withIncludes(to, source, original, depth);
  const isProgram = depth === 0 && fileKind(file.name) === 'il';
  if (isProgram && systemFile && usesSystemSymbols(text)) {
    const included = include(to, systemFile, depth);
    if (included) text = `$INCLUDE "${included.name}"\n${text}`;
    const message = `It uses PG5's system symbols, so it includes ${nameOf(systemFile.path)}. That copy does not follow the build options.`;
    importing.warn('changed', source, message);
  }
  const lifted = isProgram && own !== common ? liftHiddenSymbols(text) : undefined;
  if (lifted) own.addRows(file, lifted.symbols);
  file.text = lifted?.text ?? text;
  importing.fates.set(source, file.text === original ? 'copied' : 'converted');
  return file;
}

function checkProgram(importing: Importing, source: BinaryFile, text: string): void {
  const unnumbered = text.match(UNNUMBERED_COB)?.length ?? 0;
  if (unnumbered > 1) importing.warn('changed', source, onUnnumberedCobs(unnumbered));
  if (text.trim() === '') importing.warn('changed', source, 'This file is empty.');
  if (text.startsWith('[FILEHEADER]'))
    importing.warn('damaged', source, 'This is a Fupla file. Give it the ending .fup.', 1);
}

/** A project has no deeper folders, so a path is written anew where the file's place has changed. */
function withIncludes(to: Destination, source: BinaryFile, text: string, depth: number): string {
  const { importing, own, common } = to;
  const pieces: string[] = [];
  let done = 0;
  for (const named of pathsNamedIn(text)) {
    const { text: written, offset, line } = named;
    const found = PROJECT_FOLDER.test(written)
      ? importing.source.find(written.replace(PROJECT_FOLDER, ''), common.folder)
      : importing.source.find(written, folderOf(source.path), own.folder, common.folder);
    if (found) importing.checkGuess(source, written, found, line);
    if (!found) {
      if (named.isTest) continue;
      const advice = /libs|\.lib$/i.test(written) ? " It looks like one of PG5's libraries." : '';
      importing.warn('missing', source, `${written} is not here.${advice}`, line);
    } else if (depth >= DEEPEST_INCLUDE) {
      importing.warn('damaged', source, `Includes may be nested ${DEEPEST_INCLUDE} deep.`, line);
    } else {
      const included = include(to, found, depth);
      if (!included) continue;
      const isHidden = (own.named(included.name) ?? included) !== included;
      const path = isHidden ? `..\\${included.name}` : included.name;
      if (path.toLowerCase() === written.toLowerCase()) continue;
      pieces.push(text.slice(done, offset), respelled(named, path).text);
      done = offset + written.length;
    }
  }
  return pieces.join('') + text.slice(done);
}

/** A file beside the project's is a common one. Any other is copied to whoever includes it. */
function include(to: Destination, source: BinaryFile, depth: number): ProjectFile | undefined {
  const { own, common } = to;
  const list =
    own.folder !== common.folder && folderOf(source.path) === common.folder ? common : own;
  if (list.included.has(source)) return list.included.get(source);
  const name = nameOf(source.path);
  const isIl = fileKind(name) === 'il' || fileKind(name) === 'include';
  list.included.set(source, undefined);
  return importIl(
    { ...to, own: list },
    source,
    list.draft(isIl ? name : `${name}.inc`, false),
    depth + 1,
  );
}

/** Some programs declare symbols of their own in the system's groups. */
function usesSystemSymbols(text: string): boolean {
  const lines = text
    .split('\n')
    .filter((line) => line.search(SYSTEM_SYMBOL) >= 0)
    .map(splitLine);
  const declared = new Set(lines.filter(declaringWord).map(({ key }) => key));
  return lines.some((line) =>
    line.text
      .slice(0, line.end)
      .match(SYSTEM_SYMBOL)
      ?.some((name) => !declared.has(keyOf(name))),
  );
}
