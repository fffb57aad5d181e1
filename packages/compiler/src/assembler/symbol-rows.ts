import { isFinished, type SymbolRow } from '@pcd/model';
import { SourceError } from '../diagnostics/reporter';
import { type Site, startOf } from '../diagnostics/site';
import { parseDefinition, parseType } from '../syntax/definition';
import { splitLine } from '../syntax/line';
import type { Assembly } from './assembly';

/** The rows of the symbol table count as declarations at the top of the file that owns them. */
export function declareRows(assembly: Assembly, path: string): void {
  const waiting = assembly.symbols.attributes;
  for (const row of assembly.files.rowsOf(path).filter(isFinished)) {
    const name = row.name.trim();
    const type = /^\s*CONST\s*$/i.test(row.type) ? '' : row.type;
    const head = `${type} ${row.value}`.trim();
    const text = row.firstTimeValue.trim() ? `${head} := ${row.firstTimeValue}` : head;
    const site = startOf({ file: path, row: { id: row.id, name } });
    const word = row.scope === 'public' ? 'PEQU' : 'EQU';
    assembly.symbols.attributes = attributesOf(row);
    assembly.symbols.declare(word, `.${name}`, site, row.comment, () => parseDefinition(text));
    if (row.content) assembly.reporter.attempt(site, () => defineContent(assembly, row, site));
  }
  assembly.symbols.attributes = waiting;
}

/** As `$ATTR` would give them. */
function attributesOf({ unit, scale }: SymbolRow): Record<string, string> | undefined {
  if (!unit && !scale) return undefined;
  return { ...(unit && { UNIT: unit }), ...(scale && { SCALE: String(scale) }) };
}

/** A row keeps its content while it has another type, so that a slip loses nothing. */
function defineContent({ data }: Assembly, row: SymbolRow, site: Site): void {
  const { type } = parseType(row.type.trim());
  if (type !== 'TEXT' && type !== 'DB') return;
  const line = splitLine(`${type} .${row.name.trim()} ${row.content}`);
  if (line.text.slice(line.end).trim()) {
    throw new SourceError('syntax', `The content of this ${type} has a ";" outside quotes.`);
  }
  try {
    data.define(type, line, site);
  } finally {
    // The file's first line must not be taken for more content.
    data.finish();
  }
}
