import { type Diagnostic, type LinkedSymbol, systemSymbols, targetOf } from '@pcd/compiler';
import { keyOf } from '@pcd/compiler/syntax';
import {
  BLANK_SYMBOL,
  fileKind,
  type FileEntry,
  filePath,
  isProgramFile,
  parseQuickEntry,
  parseScale,
  parseTags,
  type SymbolFields,
} from '@pcd/model';
import type { OrderedSymbol, TreeDevice } from '@pcd/model/documents';
import { constantText } from './numbers';

/** A symbol as the grid lists it: a row of the table, or one that is derived from elsewhere. */
export interface Entry {
  readonly key: string;
  readonly name: string;
  readonly fields: SymbolFields;
  /** The path of the file that declares it. It is empty for a system symbol. */
  readonly path: string;
  readonly fileId: string | undefined;
  /** Its file or device is marked read-only. */
  readonly isLocked: boolean;
  /** Its file is neither linked nor included, so no build looks at it. */
  readonly isLeftOut?: boolean;
  readonly row?: OrderedSymbol;
  /** What the build makes of it. */
  readonly linked?: LinkedSymbol | undefined;
  readonly problems?: Diagnostic[] | undefined;
}

export interface Findings {
  symbols: LinkedSymbol[];
  diagnostics: Diagnostic[];
}

export function canOwnSymbols({ name }: FileEntry): boolean {
  return ![undefined, 'test', 'watch'].includes(fileKind(name));
}

/**
 * The symbols that a device's files declare in their text, and then its rows. `earlier` entries, of
 * the same device and findings, are used again where their row has not changed.
 */
export function entriesOf(
  device: TreeDevice,
  rows: readonly OrderedSymbol[],
  findings: Findings | undefined,
  linesOf: (path: string) => string[],
  earlier: Entry[],
): Entry[] {
  const { linked, problems, inText, paths } = sortedOut(findings ?? NO_FINDINGS);
  const owners = device.files.map((file) => {
    const path = filePath(device.name, file.name);
    const isBuilt = (file.linked && isProgramFile(file.name)) || paths.has(path);
    const isLocked = Boolean(device.readOnly || file.readOnly);
    return { path, fileId: file.id, isLocked, isLeftOut: findings !== undefined && !isBuilt };
  });
  const byId = new Map(owners.map((owner) => [owner.fileId, owner]));
  const byPath = new Map(owners.map((owner) => [owner.path, owner]));

  const entries: Entry[] = [];
  for (const [key, symbol] of inText) {
    const owner = byPath.get(symbol.file);
    entries.push(new TextEntry(key, symbol, owner?.fileId, owner?.isLocked ?? false, linesOf));
  }
  for (const row of rows) {
    const known = earlier[entries.length];
    if (known?.row === row) {
      entries.push(known);
      continue;
    }
    const owner = byId.get(row.fileId);
    if (!owner) continue;
    entries.push({
      key: row.id,
      name: row.name,
      fields: row,
      path: owner.path,
      fileId: owner.fileId,
      isLocked: owner.isLocked,
      isLeftOut: owner.isLeftOut,
      row,
      linked: linked.get(row.id),
      problems: problems.get(row.id),
    });
  }
  return entries;
}

export function systemEntries(device: TreeDevice): Entry[] {
  return [...systemSymbols(targetOf({ ...device, files: [], symbols: [] }))].map(
    ([name, value]) => ({
      key: `system:${name}`,
      name,
      fields: { ...BLANK_SYMBOL, name, type: 'CONST', value: String(value), scope: 'public' },
      path: '',
      fileId: undefined,
      isLocked: true,
    }),
  );
}

/** The build does not report how a symbol was written, so its line is read once it is looked at. */
class TextEntry implements Entry {
  readonly name: string;
  readonly path: string;
  private read: SymbolFields | undefined;

  constructor(
    readonly key: string,
    readonly linked: LinkedSymbol,
    readonly fileId: string | undefined,
    readonly isLocked: boolean,
    private readonly linesOf: (path: string) => string[],
  ) {
    this.name = linked.name;
    this.path = linked.file;
  }

  get fields(): SymbolFields {
    return (this.read ??= fieldsOf(this.linked, this.linesOf(this.path)[this.linked.line - 1]));
  }
}

function fieldsOf(symbol: LinkedSymbol, line = ''): SymbolFields {
  const { name, type, format, address, size, dynamic, scope, comment, attributes = {} } = symbol;
  const written = parseQuickEntry(line);
  // Within a group or a macro, the names in the line may mean something else.
  const isPlain = written && keyOf(written.name) === keyOf(name);
  const number = type === 'CONST' ? constantText(symbol) : String(address);
  const value = `${dynamic ? '' : number}${size > 1 ? `[${size}]` : ''}`;
  return {
    name,
    type: type === 'R' && format ? `R ${format}` : (written?.type ?? '') || type,
    value: isPlain ? written.value : value,
    firstTimeValue: written?.firstTimeValue ?? '',
    scope,
    comment,
    tags: parseTags(attributes['TAGS'] ?? ''),
    unit: attributes['UNIT'],
    scale: parseScale(attributes['SCALE'] ?? ''),
  };
}

interface SortedFindings {
  linked: Map<string, LinkedSymbol>;
  problems: Map<string, Diagnostic[]>;
  inText: Map<string, LinkedSymbol>;
  /** The files in which the build has come upon a symbol. */
  paths: Set<string>;
}

const NO_FINDINGS: Findings = { symbols: [], diagnostics: [] };
const sorted = new WeakMap<Findings, SortedFindings>();

function sortedOut(findings: Findings): SortedFindings {
  const known = sorted.get(findings);
  if (known) return known;
  const found: SortedFindings = {
    linked: new Map(),
    problems: new Map(),
    inText: new Map(),
    paths: new Set(),
  };
  for (const symbol of findings.symbols) {
    found.paths.add(symbol.file);
    if (symbol.symbolId) found.linked.set(symbol.symbolId, symbol);
    else {
      // Blocks may each have a local symbol of the same name.
      const key = `text:${symbol.file}:${symbol.name}`;
      found.inText.set(found.inText.has(key) ? `${key}:${symbol.line}` : key, symbol);
    }
  }
  for (const problem of findings.diagnostics) {
    const id = problem.symbolId;
    if (!id) continue;
    found.paths.add(problem.file);
    found.problems.set(id, [...(found.problems.get(id) ?? []), problem]);
  }
  sorted.set(findings, found);
  return found;
}
