import { SPELLINGS } from '@pcd/compiler/instructions';
import { splitLine } from '@pcd/compiler/syntax';
import { inColumns } from '../il/columns';
import { kindOf } from '../il/statement';

/**
 * What becomes of the lines of IL from the one that symbols are dropped on: `replaced` of them give
 * way to `lines`. Instructions that wait for an operand get one each, and the rest get new lines.
 */
export function withDroppedNames(
  from: string[],
  column: number,
  names: string[],
): { replaced: number; lines: string[] } {
  const lines: string[] = [];
  for (const [index, name] of names.entries()) {
    const filled = withOperand(from[index], name, index === 0 ? column : undefined);
    if (filled === undefined) break;
    lines.push(filled);
  }
  const rest = names.slice(lines.length).map(inColumns);
  if (lines.length > 0) return { replaced: lines.length, lines: [...lines, ...rest] };
  return { replaced: 1, lines: [from[0] ?? '', ...rest] };
}

/** `column` counts from 0, and is given for the line under the pointer. */
function withOperand(text: string | undefined, name: string, column?: number): string | undefined {
  if (text === undefined) return undefined;
  const line = splitLine(text);
  const kind = kindOf(line);
  const around = (start: number, end: number, space = ''): string =>
    inColumns(`${text.slice(0, start)}${space}${name}${text.slice(end)}`);

  if (kind === 'instruction' && !line.rest && takesOperand(line.key))
    return around(line.end, line.end, ' ');
  if (column === undefined) return undefined;
  if (text.trim() === '') return inColumns(name);
  if (kind === 'empty' || column > line.end) return undefined;
  // On an operand, it takes the operand's place.
  const start = kind === 'operand' ? line.start : line.restStart;
  const isOnOperand =
    (kind === 'operand' || (kind === 'instruction' && line.rest)) &&
    column >= start &&
    column < line.end;
  if (!isOnOperand) return undefined;
  // A condition code stays: `CPB H Block`.
  const [condition = ''] = /^[HLPNZE]\s+/i.exec(text.slice(start, line.end)) ?? [];
  return around(start + condition.length, line.end);
}

function takesOperand(mnemonic: string): boolean {
  return Boolean(SPELLINGS.get(mnemonic)?.instruction.operands.length);
}
