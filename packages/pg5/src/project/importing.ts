import { type CodePage, InputError, readText } from '@pcd/model';
import type { Clip } from '@pcd/model/fupla';
import type { BinaryFile } from '@pcd/model/zip';
import type { MacroCount } from '../fupla';
import { isPasswordName } from '../passwords';
import type { Warning } from '../warning';
import { type Ini, type IniSection, parseIni, settingOf } from './ini';
import { isAbsolute, type SourceFolder } from './source-folder';

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  doing: string;
}

export interface ImportOptions {
  /** Of the files that do not name theirs. */
  codePage?: CodePage | undefined;
  /** The path of the one project, device or file to import. The others then only serve it. */
  chosen?: string | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Template {
  name: string;
  clip: Clip;
}

const COMMENT_OR_NAME = /^(?:[^"'=;\n]*;|Name=|Description=)(.*)/gm;
const MOST_FOREIGN_WORDS = 4;

/** One import under way: its source, and what it has found and used so far. */
export class Importing {
  readonly warnings: Warning[] = [];
  readonly templates: Template[] = [];
  readonly macros: MacroCount[] = [];
  /** What has become of a file. One that is `converted` may hold more than we took from it. */
  readonly fates = new Map<BinaryFile, 'copied' | 'converted' | 'attached'>();
  /** The Fupla files that have been read, by a reader that looks for passwords itself. */
  readonly searched = new Set<BinaryFile>();
  /** Some words with letters from the code page, by which a reader can tell if it is the right one. */
  readonly foreignWords = new Set<string>();
  private bytesDone = 0;

  constructor(
    readonly source: SourceFolder,
    readonly options: ImportOptions,
    private readonly bytesToDo: number,
  ) {}

  warn(kind: Warning['kind'], { path }: { path: string }, message: string, line?: number): void {
    this.warnings.push({ kind, file: path, line, message });
  }

  /** A file that cannot be read is reported, and the import goes on without it. */
  attempt<T>(file: BinaryFile, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.reportFailure(file, error);
      return undefined;
    }
  }

  reportFailure(file: BinaryFile, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.warn('damaged', file, error.reason, error.line);
    this.fates.set(file, 'attached');
  }

  textOf(file: BinaryFile): string | undefined {
    const read = this.attempt(file, () => readText(file.bytes, file.path, this.options.codePage));
    if (typeof read?.encoding === 'number') this.noteForeignWords(read.text);
    return read?.text;
  }

  iniOf(file: BinaryFile): Ini {
    this.fates.set(file, 'converted');
    const text = this.textOf(file) ?? '';
    const ini = parseIni(text);
    if (/=[^\n]*$/.test(text.slice(text.lastIndexOf('\n') + 1))) {
      const message = 'The last line has no end, so its value may be cut off.';
      this.warn('changed', file, message, text.split('\n').length);
    }
    const [first, ...others] = ini.strayLines;
    const more = others.length > 0 ? `, as are ${others.length} more` : '';
    if (first)
      this.warn('damaged', file, `This line is no setting, and is left out${more}.`, first);
    return ini;
  }

  /** An absolute path that agrees with a file here in its name alone may mean another one. */
  checkGuess(holder: BinaryFile, written: string, found: BinaryFile, line: number): void {
    const [theirs, ours] = [written, found.path].map((path) =>
      path
        .toLowerCase()
        .split(/[\\/]+/)
        .at(-2),
    );
    if (isAbsolute(written) && theirs !== ours)
      this.warn('changed', holder, `${found.path} is taken for ${written}.`, line);
  }

  /** PG5 states how many entries follow, which shows a file that is cut off. */
  checkCount(file: BinaryFile, head: IniSection | undefined, key: string, found: number): void {
    const stated = settingOf(head, key);
    if (!stated || !(Number(stated.value) > found)) return;
    const message = `${key} is ${Number(stated.value)}, but the file has ${found}. Is it cut off?`;
    this.warn('damaged', file, message, stated.line);
  }

  /** Tells that so much of the work on a file is done. */
  progress(file: BinaryFile, doing: string, share: number): void {
    const done = this.bytesDone + share * file.bytes.length;
    this.options.onProgress?.({ fraction: Math.min(1, done / (this.bytesToDo || 1)), doing });
  }

  finished(file: BinaryFile): void {
    this.bytesDone += file.bytes.length;
  }

  /** From comments and names only, as any other text could be a password. */
  private noteForeignWords(text: string): void {
    for (const [line, words = ''] of text.matchAll(COMMENT_OR_NAME)) {
      if (isPasswordName(line)) continue;
      for (const word of words
        .split(/\s+/)
        .filter((each) => /[^ -~]/.test(each) && !/\d/.test(each))) {
        if (this.foreignWords.size >= MOST_FOREIGN_WORDS) return;
        this.foreignWords.add(word.slice(0, 30));
      }
    }
  }
}
