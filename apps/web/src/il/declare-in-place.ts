import { SPELLINGS } from '@pcd/compiler/instructions';
import { splitLine } from '@pcd/compiler/syntax';
import { parseQuickEntry, type SymbolFields } from '@pcd/model';
import { inColumns } from './columns';
import { kindOf } from './statement';

/** Splits `STH Button=I 0 ;comment` into the use of a symbol and its declaration. */
export function splitDeclaration(text: string): { use: string; symbol: SymbolFields } | undefined {
  const line = splitLine(text);
  const kind = kindOf(line);
  if (kind !== 'instruction' && kind !== 'operand') return undefined;

  const start = text.slice(0, line.end).search(/(?<![^\s:])[^\s=:]+\s*=/);
  const symbol = start < 0 ? undefined : parseQuickEntry(text.slice(start));
  // Without a type, `Level=5` is a comparison.
  if (!symbol?.type) return undefined;
  return { use: inColumns(text.slice(0, start) + symbol.name), symbol };
}

/** For a common file, which has no rows in a symbol table. */
export function declarationLine(symbol: SymbolFields): string {
  const { name, type, value, firstTimeValue, comment } = symbol;
  const definition = [
    type === 'CONST' ? '' : type,
    value,
    firstTimeValue && `:= ${firstTimeValue}`,
  ];
  return inColumns(
    `${name} EQU ${definition.filter(Boolean).join(' ')}${comment && ` ;${comment}`}`,
  );
}

/** The index of the line before which a new declaration goes: the end of the file's opening ones. */
export function placeForDeclaration(lines: string[]): number {
  const parsed = lines.map(splitLine);
  const opening = parsed.slice(0, Math.max(0, parsed.findIndex(endsOpening)));
  const afterLast = opening.findLastIndex((line) => kindOf(line) === 'declaration') + 1;
  // Without any, it goes below the comment that heads the file.
  return (
    afterLast ||
    Math.max(
      0,
      lines.findIndex((text) => !text.startsWith(';')),
    )
  );
}

/** Beyond this, a declaration could fall into a group, a condition or a macro. */
function endsOpening(line: ReturnType<typeof splitLine>): boolean {
  if (kindOf(line) === 'directive') return line.key !== '$INCLUDE';
  return SPELLINGS.has(line.key) || /^MACRO\b/i.test(line.rest);
}
