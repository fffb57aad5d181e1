import type * as Y from 'yjs';
import { type SymbolRow, symbolRowSchema } from '../symbol-row';
import { requireKnownFormat } from './format';
import { inRowOrder, readRow } from './rows';

/** A row with its place in the table. */
export type OrderedSymbol = SymbolRow & { order: number };

export function symbolTable(document: Y.Doc): Y.Map<unknown> {
  return document.getMap('symbols');
}

const indexes = new WeakMap<Y.Doc, SymbolIndex>();

/**
 * The rows of a document that stays open. After an edit, only the rows that it touched are read
 * again; the others stay the same objects. An edit shows once its transaction has ended.
 */
export class SymbolIndex {
  /** Whether it has seen the latest transaction end. Within one, it may be behind. */
  isSettled = false;
  private readonly byId = new Map<string, OrderedSymbol>();
  private readonly outdated: Set<string>;
  private sorted: OrderedSymbol[] = [];

  static of(document: Y.Doc): SymbolIndex {
    const index = indexes.get(document) ?? new SymbolIndex(document);
    indexes.set(document, index);
    return index;
  }

  private constructor(private readonly document: Y.Doc) {
    const table = symbolTable(document);
    this.outdated = new Set(table.keys());
    document.on('beforeAllTransactions', () => (this.isSettled = false));
    document.on('afterAllTransactions', () => (this.isSettled = true));
    table.observeDeep((events) => {
      for (const { path, keys } of events) {
        for (const id of path.length > 0 ? path.slice(0, 1) : keys.keys())
          this.outdated.add(String(id));
      }
    });
  }

  get rows(): readonly OrderedSymbol[] {
    this.catchUp();
    return this.sorted;
  }

  get(id: string): OrderedSymbol | undefined {
    this.catchUp();
    return this.byId.get(id);
  }

  private catchUp(): void {
    const { document, byId, outdated } = this;
    requireKnownFormat(document);
    if (outdated.size === 0) return;
    const fresh = [...outdated]
      .filter((id) => symbolTable(document).has(id))
      .map((id) => readRow(document, 'symbols', id, symbolRowSchema))
      .map(({ row, order }) => ({ ...row, order }));
    const [only] = fresh;
    const former = outdated.size === 1 && only && byId.get(only.id);
    for (const id of outdated) byId.delete(id);
    for (const row of fresh) byId.set(row.id, row);
    const { sorted } = this;
    this.sorted =
      former && former.order === only.order
        ? sorted.with(sorted.indexOf(former), only)
        : [...sorted.filter(({ id }) => !outdated.has(id)), ...fresh].sort(inRowOrder);
    outdated.clear();
  }
}
