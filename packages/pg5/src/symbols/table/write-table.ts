import { ilTypeOf, withFirstTimeValue } from '../definition';
import type { ListedSymbol } from '../symbol-list';
import { SCOPE_CODES } from './symbol-of-cells';

/** These columns are written only if a symbol fills them. */
const FURTHER_COLUMNS = [
  ['Unit', 'unit'],
  ['Scale', 'scale'],
  ['Content', 'content'],
] as const;

export function spreadsheetTable(symbols: ListedSymbol[]): string[][] {
  const further = FURTHER_COLUMNS.filter(([, field]) => symbols.some((symbol) => symbol[field]));
  const headings = further.map(([heading]) => heading);
  return [
    ['Name', 'Type', 'Address', 'First-time value', 'Comment', 'Scope', 'Tags', ...headings],
    ...symbols.map((symbol) => {
      const { name, type, value, firstTimeValue, comment, scope, tags } = symbol;
      const cells = further.map(([, field]) => String(symbol[field] ?? ''));
      return [name, type, value, firstTimeValue, comment, scope, tags.join(), ...cells];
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
