import { keyOf } from '@pcd/compiler/syntax';
import { InputError } from '@pcd/model';
import { codePointOf, encodeCodePage1252 } from '../code-page';
import { checkedSymbol, textsOf } from './check-symbol';
import { checkCount } from './limits';
import type { ListedSymbol } from './symbol-list';

/** Control characters other than tab and line feed, half characters and non-characters. */
const UNWRITABLE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;

/** Refuses, by the symbol's name, whatever would not come back from the file as it went in. */
export function exportable(symbols: readonly ListedSymbol[], forPg5: boolean): ListedSymbol[] {
  checkCount(symbols.length, 'symbols');
  const keys = new Set<string>();
  return symbols.map((symbol, index) => {
    try {
      const checked = checkedSymbol(symbol);
      const key = keyOf(checked.name);
      if (keys.has(key)) throw new InputError('The name occurs twice.');
      keys.add(key);
      checkCharacters(checked, forPg5);
      return checked;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${symbol.name || `Symbol ${index + 1}`}: ${error.reason}`);
    }
  });
}

function checkCharacters(symbol: ListedSymbol, forPg5: boolean): void {
  const badTag = symbol.tags.find((tag) => !tag || /[,;]/.test(tag));
  if (badTag !== undefined)
    throw new InputError(`The tag "${badTag}" is empty, or has "," or ";".`);

  const text = textsOf(symbol).join(' ');
  const unwritable = UNWRITABLE.exec(text)?.[0];
  if (unwritable) throw new InputError(`${codePointOf(unwritable)} is no printable character.`);
  if (!forPg5) return;
  if (text.includes('\n')) throw new InputError('This format cannot hold a line break.');
  if (symbol.unit?.includes(';')) throw new InputError('This format cannot hold a unit with ";".');
  encodeCodePage1252(text);
}
