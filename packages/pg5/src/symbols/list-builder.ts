import { keyOf } from '@pcd/compiler/syntax';
import { InputError } from '@pcd/model';
import { checkedSymbol, doubtAbout } from './check-symbol';
import { checkCount, SYMBOL_LIST_LIMITS } from './limits';
import type { ListedSymbol, Problem, SymbolList } from './symbol-list';

/** Collects what a reader finds, so that all formats have the same checks and messages. */
export class ListBuilder {
  private readonly symbols = new Map<string, { symbol: ListedSymbol; line: number }>();
  private readonly problems: Problem[] = [];
  private errors = 0;

  /** If `read` throws an `InputError`, that becomes the row's error and reading goes on. */
  add(line: number, name: string, read: () => ListedSymbol): void {
    try {
      this.insert(checkedSymbol(read()), line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.error(line, name ? `${name}: ${error.reason}` : error.reason);
    }
    checkCount(this.symbols.size, 'symbols');
  }

  error(line: number, message: string): void {
    this.problems.push({ severity: 'error', line, message });
    if (++this.errors <= SYMBOL_LIST_LIMITS.errors) return;
    const first = this.problems.find(({ severity }) => severity === 'error');
    throw new InputError(
      `${first?.message} Reading stopped after ${SYMBOL_LIST_LIMITS.errors} more errors.`,
      { line: first?.line },
    );
  }

  warn(line: number, message: string): void {
    this.problems.push({ severity: 'warning', line, message });
  }

  finish(lacks: SymbolList['lacks']): SymbolList {
    return {
      lacks,
      symbols: [...this.symbols.values()].map(({ symbol, line }) => ({ ...symbol, line })),
      problems: this.problems.toSorted((one, other) => one.line - other.line),
    };
  }

  private insert(symbol: ListedSymbol, line: number): void {
    const key = keyOf(symbol.name);
    const first = this.symbols.get(key);
    if (!first) {
      this.symbols.set(key, { symbol, line });
      const doubt = doubtAbout(symbol);
      if (doubt) this.warn(line, `${symbol.name}: ${doubt}`);
    } else if (JSON.stringify(first.symbol) === JSON.stringify(symbol)) {
      this.warn(line, `${symbol.name} occurs twice: row ${first.line} is the same, and is kept.`);
    } else {
      throw new InputError(`The name occurs twice, and row ${first.line} differs from this one.`);
    }
  }
}
