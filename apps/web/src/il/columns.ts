import { declaringWord, splitLine } from '@pcd/compiler/syntax';
import { kindOf, operandExpectedAt } from './statement';

export const COLUMN = { mnemonic: 12, operand: 19, comment: 36 };

/** Puts the parts of a line into their columns. Only the spaces between the parts change. */
export function inColumns(text: string): string {
  const line = splitLine(text);
  const kind = kindOf(line);
  const { label, word, rest, start, end } = line;
  const code = text.slice(start, end);
  const comment = text.slice(end).trim();
  if (kind === 'directive' || (kind === 'empty' && !label) || (kind === 'declaration' && label))
    return text;

  let parts = [label && `${label}:`, word, rest];
  if (kind === 'operand') parts = [label && `${label}:`, '', code];
  else if (kind === 'call') parts = [label && `${label}:`, code, ''];
  else if (kind === 'declaration') {
    const length = declaringWord(line)?.length;
    parts = [word, rest.slice(0, length), rest.slice(length).trim()];
  }

  const columns = [0, COLUMN.mnemonic, COLUMN.operand, COLUMN.comment];
  return [...parts, comment].reduce((done, part, index) =>
    part ? (done && `${done} `).padEnd(columns[index] ?? 0) + part : done,
  );
}

/** Where typing goes on in a new line: under the operands, the mnemonics or the declared names. */
export function indentFor(lines: string[], index: number): string {
  if (operandExpectedAt(lines, index)?.isRequired) return ' '.repeat(COLUMN.operand);
  const above = lines.slice(0, index).findLast((text) => kindOf(splitLine(text)) !== 'empty');
  const kind = above && kindOf(splitLine(above));
  return !kind || kind === 'declaration' ? '' : ' '.repeat(COLUMN.mnemonic);
}

/** The indexes of the lines after a `$SKIP`, which are prose and have no columns. */
export function skippedLines(lines: string[]): Set<number> {
  const skipped = new Set<number>();
  let isSkipping = false;
  lines.forEach((text, index) => {
    const key = text.includes('$') && splitLine(text).key;
    if (key === '$SKIP' || key === '$ENDSKIP') isSkipping = key === '$SKIP';
    if (isSkipping) skipped.add(index);
  });
  return skipped;
}
