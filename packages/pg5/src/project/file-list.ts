import { keyOf } from '@pcd/compiler/syntax';
import {
  attachmentName,
  fileKind,
  filePath,
  freeName,
  type ProjectFile,
  type SymbolFields,
  type SymbolRow,
  symbolRowSchema,
} from '@pcd/model';
import { idFromName } from '@pcd/model/folder';
import type { BinaryFile } from '@pcd/model/zip';
import type { FileReport } from './report';
import { nameOf } from './source-folder';

/** The files that a device gets, or the common ones, which can have no symbol rows. */
export class FileList {
  readonly files: ProjectFile[] = [];
  readonly symbols: SymbolRow[] = [];
  readonly reports: FileReport[] = [];
  /** By their source, which is taken once. */
  readonly taken = new Map<BinaryFile, ProjectFile | undefined>();
  /** The copies that serve an `$INCLUDE`, where the file itself has been changed. */
  readonly included = new Map<BinaryFile, ProjectFile | undefined>();
  private readonly byName = new Map<string, ProjectFile>();
  private known: Set<string> | undefined;

  constructor(
    /** The device's name, or empty. */
    readonly name: string,
    /** Where its files lie in the source. */
    readonly folder: string,
  ) {}

  /** Gives a file its name and id. It is not in the list until it is added. */
  draft(wanted: string, linked: boolean): ProjectFile {
    const valid = attachmentName(wanted);
    const name = this.named(valid) ? freeName(valid, this.byName.keys()) : valid;
    return { id: idFromName(filePath(this.name, name)), name, linked, text: '' };
  }

  add(file: ProjectFile, source?: BinaryFile, counts?: Partial<FileReport>): ProjectFile {
    const { name: importedAs, linked } = file;
    this.files.push(file);
    this.byName.set(file.name.toLowerCase(), file);
    if (fileKind(file.name) !== 'watch') this.known = undefined;
    if (source)
      this.reports.push({
        name: nameOf(source.path),
        importedAs,
        linked,
        blocks: 0,
        pages: 0,
        fboxes: 0,
        ...counts,
      });
    return file;
  }

  named(name: string): ProjectFile | undefined {
    return this.byName.get(name.toLowerCase());
  }

  /** For a file that came as an include before its own turn. */
  link(file: ProjectFile): void {
    if (file.linked) return;
    const report = this.reports.find(({ importedAs }) => importedAs === file.name);
    for (const each of [file, report]) if (each) each.linked = true;
  }

  /** Whether a row has this name, or some IL has its last part. Only a build could tell for sure. */
  mayDeclare(name: string): boolean {
    const known = (this.known ??= this.namesAndWords());
    return [name, name.slice(name.lastIndexOf('.') + 1)].some((each) => known.has(keyOf(each)));
  }

  private namesAndWords(): Set<string> {
    const il = this.files.filter(
      ({ name }) => fileKind(name) === 'il' || fileKind(name) === 'include',
    );
    const words = il.flatMap(({ text }) => text.match(/[\p{L}\w]+/gu) ?? []);
    return new Set([...this.symbols.map((row) => row.name), ...words].map(keyOf));
  }

  addRows({ id: fileId }: ProjectFile, symbols: SymbolFields[]): void {
    for (const [index, { tags, ...symbol }] of symbols.entries()) {
      const row = { ...symbol, ...(tags?.length && { tags }), id: `${fileId}-${index}`, fileId };
      this.symbols.push(symbolRowSchema.parse(row));
    }
  }
}
