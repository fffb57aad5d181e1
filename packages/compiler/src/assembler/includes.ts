import { InputError, type SourceFile } from '@pcd/model';
import { SourceError } from '../diagnostics/reporter';
import { type Line, splitList } from '../syntax/line';
import { keyOf } from '../syntax/names';
import type { Assembly } from './assembly';
import { folderOf, outsideProject, resolvePath, unquoted } from './project-files';
import { declareRows } from './symbol-rows';

/** Looks beside the present file, then in the device's folder, then among the common files. */
export function findFile(assembly: Assembly, written: string): SourceFile | undefined {
  const { files, reader, pathsRead } = assembly;
  const folders = [folderOf(reader.frame.origin.file), files.deviceFolder, ''];
  const paths = folders.flatMap((folder) => resolvePath(written, folder) || []);
  if (paths.length === 0) throw outsideProject(written);
  for (const path of paths) {
    pathsRead.add(path);
    const file = files.read(path);
    if (file instanceof InputError) {
      throw new SourceError('missing-file', `${written} cannot be read. ${file.reason}`);
    }
    if (file) return file;
  }
  return undefined;
}

function requireFile(assembly: Assembly, text: string): SourceFile {
  return assembly.orIncomplete(() => {
    const written = unquoted(text);
    const file = findFile(assembly, written);
    if (file) return file;
    throw new SourceError('missing-file', `The project has no file ${written}.`);
  });
}

export function include(assembly: Assembly, line: Line): void {
  const { reader, reporter } = assembly;
  const file = requireFile(assembly, line.rest);
  const site = reader.site(line.restStart, line.end);
  // A file may be entered again while it is open, for its `$IFNDEF` can keep it from going round.
  const earlier = reader.frames.findIndex(
    ({ origin: { from, macro } }) =>
      !macro && from?.line === site.line && from.origin.file === site.origin.file,
  );
  if (earlier >= 0) {
    const circle = reader.frames.slice(earlier - 1).map(({ origin }) => origin.file);
    assembly.keepOnlyLastDiagnostic = true;
    reporter.stop('include-cycle', site, `These files include each other: ${circle.join(', ')}.`);
  }
  reader.include(file, site);
  declareRows(assembly, file.path);
}

/** `$USE symbol, file` links the file unless another one has the symbol. */
export function useLibrary(assembly: Assembly, { rest }: Line): void {
  const [symbol = '', name = ''] = splitList(rest);
  const { path } = requireFile(assembly, name);
  assembly.output.libraries.push({ path, unlessPublic: keyOf(symbol) });
}

export function linkLibrary(assembly: Assembly, { rest }: Line): void {
  if (/\.ob[jl]"?$/i.test(rest)) {
    assembly.output.incomplete = true;
    throw new SourceError(
      'missing-file',
      `${rest} is an object file of PG5, which we cannot read.`,
      {
        suggestion: "Link the library's source instead.",
      },
    );
  }
  assembly.output.libraries.push({ path: requireFile(assembly, rest).path });
}
