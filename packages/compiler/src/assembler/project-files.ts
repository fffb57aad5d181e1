import {
  type DeviceSources,
  filePath,
  InputError,
  type SourceFile,
  type SymbolRow,
} from '@pcd/model';
import { SourceError } from '../diagnostics/reporter';

export const PROJECT_FOLDER = /^<\$ProjDir>/i;

/** The files and symbol rows of one build. Each file is read once. */
export class ProjectFiles {
  private readonly files = new Map<string, SourceFile | InputError | undefined>();
  private readonly rows = new Map<string, SymbolRow[]>();

  constructor(private readonly sources: DeviceSources) {
    const { device, folder } = sources;
    const byId = rowsByFile(device.symbols);
    for (const { id, name, text } of device.files) {
      const path = filePath(folder, name);
      this.files.set(path.toLowerCase(), { path, text });
      this.rows.set(path.toLowerCase(), byId.get(id) ?? []);
    }
  }

  get deviceFolder(): string {
    return this.sources.folder;
  }

  /** Gives the error for a file that is there but cannot be used. */
  read(path: string): SourceFile | InputError | undefined {
    const key = path.toLowerCase();
    if (!this.files.has(key)) {
      try {
        this.files.set(key, this.sources.readFile(path));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.files.set(key, error);
      }
    }
    return this.files.get(key);
  }

  /** A file outside the device goes by its path. */
  idOf(path: string): string {
    const { device, folder } = this.sources;
    return (
      device.files.find(({ name }) => filePath(folder, name) === path)?.id ?? path.toLowerCase()
    );
  }

  rowsOf(path: string): SymbolRow[] {
    return this.rows.get(path.toLowerCase()) ?? [];
  }
}

/** While the table is the same list, so are its parts, and the cache need not compare them again. */
const groupedRows = new WeakMap<SymbolRow[], Map<string, SymbolRow[]>>();

function rowsByFile(rows: SymbolRow[]): Map<string, SymbolRow[]> {
  let byFile = groupedRows.get(rows);
  if (byFile) return byFile;
  groupedRows.set(rows, (byFile = new Map()));
  for (const row of rows) {
    const siblings = byFile.get(row.fileId);
    if (siblings) siblings.push(row);
    else byFile.set(row.fileId, [row]);
  }
  return byFile;
}

/** Gives the path within the project, or nothing if it would lie outside. */
export function resolvePath(written: string, folder: string): string | undefined {
  const relative = written.replace(PROJECT_FOLDER, '.');
  if (/^[\\/]|[:\p{Cc}]/u.test(relative)) return undefined;
  const parts = folder && relative === written ? folder.split('/') : [];
  for (const part of relative.split(/[\\/]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function outsideProject(written: string): SourceError {
  return new SourceError('outside-project', `${written} lies outside the project.`);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** A path may stand with or without quotes. */
export function unquoted(text: string): string {
  const path = (/^"(.*)"$/.exec(text)?.[1] ?? text).trim();
  if (path && !path.includes('"')) return path;
  throw new SourceError('syntax', 'A file name is expected here, such as "Pumps.inc".');
}
