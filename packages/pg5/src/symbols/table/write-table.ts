import { ilTypeOf, withFirstTimeValue } from '../definition';
import type { ListedSymbol } from '../symbol-list';
import { SCOPE_CODES } from './symbol-of-cells';

export function spreadsheetTable(symbols: ListedSymbol[]): string[][] {
  return [
    ['Name', 'Type', 'Address', 'First-time value', 'Comment', 'Scope', 'Tags'],
    ...symbols.map(({ name, type, value, firstTimeValue, comment, scope, tags }) => {
      return [name, type, value, firstTimeValue, comment, scope, tags.join()];
    }),
  ];
}

export function rxpTable(symbols: ListedSymbol[]): string[][] {
  return [
    ['SYMBOL', 'MEDIA', 'ADDRESS', 'COMMENT', 'SCOPE', 'TAGS'],
    ...symbols.map((symbol) => [
      symbol.name,
      ilTypeOf(symbol),
      withFirstTimeValue(symbol),
      symbol.comment,
      SCOPE_CODES[symbol.scope],
      symbol.tags.join(),
    ]),
  ];
}
