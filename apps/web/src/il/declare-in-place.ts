import { SPELLINGS } from '@pcd/compiler/instructions';
import {
  commentOf,
  isName,
  keyOf,
  RESERVED_WORDS,
  splitLine,
  TYPE_WORDS,
} from '@pcd/compiler/syntax';
import { inColumns } from './columns';
import { kindOf } from './statement';

/** Splits `STH Button=I 0 ;comment` into the use of a symbol and its declaration. */
export function splitDeclaration(
  text: string,
): { name: string; use: string; declaration: string } | undefined {
  const line = splitLine(text);
  const kind = kindOf(line);
  if (kind !== 'instruction' && kind !== 'operand') return undefined;

  const code = text.slice(0, line.end);
  const [, before = '', name = '', type = '', address = ''] =
    /^(.*\s|)([^\s=]+)\s*=\s*([a-z]+)\s*(\d*)$/i.exec(code) ?? [];
  if (!isName(name) || RESERVED_WORDS.has(keyOf(name)) || !TYPE_WORDS.has(keyOf(type)))
    return undefined;

  const comment = commentOf(line);
  return {
    name,
    use: inColumns(before + name),
    declaration: inColumns(`${name} EQU ${keyOf(type)} ${address}${comment && ` ;${comment}`}`),
  };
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
