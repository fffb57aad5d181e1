import { type Line, splitLine } from '@pcd/compiler/syntax';
import { InputError, type SymbolFields } from '@pcd/model';
import { readSy5 } from '../symbols/sy5/read-sy5';

const STAYS = /^(EXTN|\$INCLUDE)$/;
/** Conditions, and a character set that would no longer stand before the texts. */
const NOT_FOR_ROWS = /^\$(?!(END)?GROUP$|ATTR$)/;

/**
 * PG5's editor keeps a file's symbol table at its top, between `$HIDE` and `$ENDHIDE`. This gives
 * those symbols and the text without them, or nothing unless every one of them fits a row.
 */
export function liftHiddenSymbols(
  text: string,
): { text: string; symbols: SymbolFields[] } | undefined {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => splitLine(line).end > 0);
  const end = lines.findIndex((line) => /^\s*\$ENDHIDE\b/i.test(line));
  if (splitLine(lines[start] ?? '').key !== '$HIDE' || end < start) return undefined;

  // Rows have no place for the symbols that carry sizes.
  if (lines.slice(end).some((line) => /_(Array|Text)Size_/i.test(line))) return undefined;

  const [staying, lifted]: [Line[], Line[]] = [[], []];
  let depth = 0;
  for (const line of lines.slice(start + 1, end).map(splitLine)) {
    const stays = STAYS.test(line.key);
    if (stays ? depth > 0 : NOT_FOR_ROWS.test(line.key)) return undefined;
    if (line.key === '$GROUP') depth++;
    if (line.key === '$ENDGROUP') depth--;
    (stays || line.end === 0 ? staying : lifted).push(line);
  }
  const textOf = (some: Line[]): string[] => some.map((line) => line.text);
  const symbols = depth === 0 ? wholeList(textOf(lifted).join('\n')) : undefined;
  if (!symbols) return undefined;
  const section = staying.length > 0 ? ['$HIDE', ...textOf(staying), '$ENDHIDE'] : [];
  return {
    text: [...lines.slice(0, start), ...section, ...lines.slice(end + 1)].join('\n'),
    symbols,
  };
}

/** The symbols of a piece of IL, if it holds nothing else. */
export function wholeList(text: string): SymbolFields[] | undefined {
  try {
    const { symbols, problems } = readSy5(text, { isBuildOutput: false });
    return problems.length === 0 && symbols.length > 0 ? symbols : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
