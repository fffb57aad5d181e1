import { folderOf, PROJECT_FOLDER, resolvePath } from './assembler/project-files';
import { splitLine } from './syntax/line';

/** Where a file was, and where it is. The two are the same for one that has stayed. */
export interface FileMove {
  before: string;
  after: string;
}

/** Replaces `length` characters of a text. */
export interface PathEdit {
  offset: number;
  length: number;
  text: string;
}

/** A path in a directive, as it is written and without its quotes. */
export interface NamedPath {
  text: string;
  offset: number;
  line: number;
  isQuoted: boolean;
  /** The line only asks whether there is such a file. */
  isTest: boolean;
}

/** What stands before the path in each directive that names a file. */
const BEFORE_PATH = new Map([
  ['$INCLUDE', /^/],
  ['$LIB', /^/],
  ...['$IF', '$IFN', '$ELSEIF', '$ELSEIFN'].map((test) => [`${test}EXIST`, /^/] as const),
  ['$USE', /^[^,]*,\s*/],
]);

/**
 * Takes every file of a project. The function that it gives finds the lines of one of them that
 * led to a file before the moves and no longer do, and says how to mend them, from last to first.
 */
export function includeMender(files: FileMove[]): (file: FileMove, text: string) => PathEdit[] {
  const before = new Map(files.map((file) => [file.before.toLowerCase(), file]));
  const after = new Map(files.map((file) => [file.after.toLowerCase(), file]));

  function mended(written: string, holder: FileMove): string | undefined {
    const target = find(before, written, holder.before);
    const leadsThere = (path: string): boolean => find(after, path, holder.after) === target;
    if (!target || leadsThere(written)) return undefined;
    return spellingsOf(target.after, holder.after, written).find(leadsThere);
  }

  return (file, text) =>
    pathsNamedIn(text)
      .flatMap((path) => {
        const spelling = mended(path.text, file);
        return spelling ? respelled(path, spelling) : [];
      })
      .reverse();
}

export function pathsNamedIn(text: string): NamedPath[] {
  const paths: NamedPath[] = [];
  let lineStart = 0;
  for (const [index, line] of text.split('\n').entries()) {
    const path = line.includes('$') ? pathIn(line) : undefined;
    if (path) paths.push({ ...path, offset: lineStart + path.offset, line: index + 1 });
    lineStart += line.length + 1;
  }
  return paths;
}

export function respelled({ offset, text, isQuoted }: NamedPath, spelling: string): PathEdit {
  return { offset, length: text.length, text: isQuoted ? spelling : `"${spelling}"` };
}

function pathIn(line: string): Omit<NamedPath, 'line'> | undefined {
  const { key, rest, restStart } = splitLine(line);
  const lead = BEFORE_PATH.get(key)?.exec(rest)?.[0];
  if (lead === undefined) return undefined;
  const [, quote = '', text] = /^("\s*)?([^"]*[^"\s])\s*"?$/.exec(rest.slice(lead.length)) ?? [];
  if (!text) return undefined;
  return {
    text,
    offset: restStart + lead.length + quote.length,
    isQuoted: quote !== '',
    isTest: key.endsWith('EXIST'),
  };
}

/** As the assembler looks, except in the folder of whichever device uses a common file. */
function find(files: Map<string, FileMove>, written: string, holder: string): FileMove | undefined {
  return [folderOf(holder), '']
    .map((folder) => files.get(resolvePath(written, folder)?.toLowerCase() ?? ''))
    .find((file) => file !== undefined);
}

/** The ways to name the target, from the one that is nearest to what was written. */
function spellingsOf(target: string, holder: string, written: string): string[] {
  const name = target.slice(target.lastIndexOf('/') + 1);
  const fromProject = written.includes('\\') ? target.replaceAll('/', '\\') : target;
  const separator = written.includes('\\') ? '\\' : '/';
  const [projectFolder] = PROJECT_FOLDER.exec(written) ?? [];
  return [
    written.slice(0, written.search(/[^\\/]*$/)) + name,
    ...(projectFolder ? [projectFolder + separator + fromProject] : []),
    ...(folderOf(target) === folderOf(holder) ? [name] : []),
    `..${separator}${fromProject}`,
    fromProject,
  ];
}
