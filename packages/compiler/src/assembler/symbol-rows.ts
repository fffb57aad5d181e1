import { startOf } from '../diagnostics/site';
import { parseDefinition } from '../syntax/definition';
import type { Assembly } from './assembly';

/** The rows of the symbol table count as declarations at the top of the file that owns them. */
export function declareRows(assembly: Assembly, path: string): void {
  for (const row of assembly.files.rowsOf(path)) {
    const name = row.name.trim();
    const type = /^\s*CONST\s*$/i.test(row.type) ? '' : row.type;
    const head = `${type} ${row.value}`.trim();
    const isUnfinished = !name || !head;
    if (isUnfinished) continue;
    const text = row.firstTimeValue.trim() ? `${head} := ${row.firstTimeValue}` : head;
    const site = startOf({ file: path, row: { id: row.id, name } });
    const word = row.scope === 'public' ? 'PEQU' : 'EQU';
    assembly.symbols.declare(word, `.${name}`, site, row.comment, () => parseDefinition(text));
  }
}
