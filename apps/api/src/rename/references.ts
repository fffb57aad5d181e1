import type { DiagramPlace } from '@pcd/compiler';
import type { DeclaredSymbol, DeviceNames, Use } from '@pcd/compiler/uses';
import { fileKind, InputError } from '@pcd/model';
import { usesOutsidePrograms } from './file-kinds';
import type { ProjectNames } from './project-names';
import type { Cursor, SymbolReference } from './symbol-reference';

const MOST_PLACES = 5000;
const LONGEST_EXCERPT = 200;

export interface Reference {
  file: string;
  /** Null in the symbol table. */
  line: number | null;
  column: number;
  /** Set in the symbol table. */
  symbolId?: string;
  /** Set on a diagram. The line is then that of the diagram's IL. */
  diagram?: DiagramPlace | undefined;
  excerpt: string;
  isDeclaration: boolean;
}

export interface References {
  name: string;
  symbol: SymbolReference;
  /** The device in which to rename it. */
  deviceId: string;
  count: number;
  /** The declaration comes first. Of very many, only the first are given. */
  places: Reference[];
}

export function referencesTo(
  names: ProjectNames,
  deviceId: string,
  wanted: SymbolReference | Cursor,
): References {
  const symbol =
    'column' in wanted ? symbolAt(names, deviceId, wanted) : names.finderIn(deviceId)(wanted);
  if (!symbol) throw new InputError('This row is unfinished, or its name is declared twice.');

  const { id, name, file, line, rowId } = symbol;
  const outside = usesOutsidePrograms(names).filter((use) => use.symbol.id === id);
  const uses = new Map(
    [...names.programUsesOf([symbol]), ...outside]
      .filter((use) => !isChartLink(use))
      .map((use) => [
        [use.file, use.line, use.column, use.row?.id, use.row?.field, use.diagram?.itemId].join(
          ':',
        ),
        use,
      ]),
  );
  const describer = new Describer(names, names.of(deviceId));
  const places = [
    ...(rowId ? [describer.row(file, rowId, true)] : []),
    ...[...uses.values()].map((use) => describer.use(use)),
  ].sort(
    (a, b) =>
      Number(b.isDeclaration) - Number(a.isDeclaration) ||
      a.file.localeCompare(b.file) ||
      (a.line ?? 0) - (b.line ?? 0),
  );
  return {
    name,
    symbol: rowId ? { id: rowId } : { file, name, line },
    deviceId: names.files.get(file)?.device?.id ?? deviceId,
    count: places.length,
    places: places.slice(0, MOST_PLACES),
  };
}

function isDeclaration({ file, line, symbol }: Use): boolean {
  return !symbol.rowId && symbol.file === file && symbol.line === line;
}

/** A chart's IL names each element in its links as well, but nobody wrote that. */
function isChartLink(use: Use): boolean {
  const { file, diagram } = use;
  if (!diagram || fileKind(file) !== 'graftec') return false;
  return !diagram.line && !diagram.itemId && !isDeclaration(use);
}

function symbolAt(names: ProjectNames, deviceId: string, cursor: Cursor): DeclaredSymbol {
  const { file, elementId, line, column } = cursor;
  const isAtCursor = (use: Use): boolean =>
    use.file === file &&
    !use.row &&
    (elementId ? use.diagram?.pageId === elementId && use.diagram.line : use.line) === line &&
    use.column <= column &&
    column <= use.endColumn;
  const placed = names.files.get(file);
  const use =
    names.of(deviceId).uses.find(isAtCursor) ??
    usesOutsidePrograms(names, placed ? [placed] : []).find(isAtCursor);
  if (use) return use.symbol;
  const { name } = names.of(deviceId).sources.device;
  throw new InputError(`The cursor is not on a symbol or label that ${name} declares.`);
}

class Describer {
  private readonly lines = new Map<string, string[]>();

  constructor(
    private readonly names: ProjectNames,
    private readonly device: DeviceNames,
  ) {}

  use(use: Use): Reference {
    const { file, line, column, row, diagram, written } = use;
    if (row) return this.row(file, row.id, false);
    const il = this.device.diagrams.get(file);
    const lines =
      this.lines.get(file) ?? (il ?? this.names.files.get(file))?.text.split('\n') ?? [];
    this.lines.set(file, lines);
    // What is not compiled has no line of its own.
    const code = diagram && column === use.endColumn ? written : (lines[line - 1] ?? '');
    const title = this.device.onDiagram(file, line)?.title;
    return {
      file,
      line,
      column,
      diagram,
      excerpt: excerptOf(title ? `${title}: ${code}` : code),
      isDeclaration: isDeclaration(use),
    };
  }

  row(file: string, symbolId: string, isDeclaration: boolean): Reference {
    const row = this.names.files.get(file)?.device?.symbols.find(({ id }) => id === symbolId);
    const firstTime = row?.firstTimeValue && `:= ${row.firstTimeValue}`;
    const excerpt = excerptOf([row?.name, row?.type, row?.value, firstTime].join(' '));
    return { file, line: null, column: 1, symbolId, excerpt, isDeclaration };
  }
}

function excerptOf(text: string): string {
  return text.trim().replace(/\s+/g, ' ').slice(0, LONGEST_EXCERPT);
}
