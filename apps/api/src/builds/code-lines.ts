import type { GoodBuild } from '@pcd/compiler';
import { placeOfLine, spanAt } from '@pcd/compiler/fupla';
import { type SourceMap, type Statement, statements } from '@pcd/compiler/image';
import { operandForms } from '@pcd/compiler/instructions';
import { addressSchema, isMedium } from '@pcd/model';
import { z } from 'zod';

/** The program lines of each line of IL. One that is included twice comes twice. */
export const statementsSchema = z.array(z.object({ line: z.int(), first: z.int(), last: z.int() }));

export const operandsSchema = z.array(
  z.object({ line: z.int(), address: addressSchema, format: z.enum(['FLOAT', 'IEEE']).optional() }),
);
type LineOperand = z.infer<typeof operandsSchema>[number];

/** Of an IL file, or of the IL of one step or transition. */
export interface CodeLines {
  path: string;
  /** Empty for a whole file. */
  elementId: string;
  statements: z.infer<typeof statementsSchema>;
  operands: LineOperand[];
}

interface Place {
  path: string;
  line: number;
  /** The line calls a macro, whose operands it does not show. */
  isMacro: boolean;
}

const FLOAT_ARITHMETIC = /^(E?)F(ADD|SUB|MUL|DIV|SQR|CMP|SIN|COS|ATAN|EXP|LN|ABS)$/;

export function codeLinesOf({ image: { code }, sourceMap, diagrams }: GoodBuild): CodeLines[] {
  const spansOf = new Map(diagrams.map(({ path, spans }) => [path, spans]));
  const texts = new Map<string, CodeLines>();

  function find(programLine: number): (Place & { text: CodeLines }) | undefined {
    const place = placeOf(sourceMap, programLine);
    if (!place) return undefined;
    const spans = spansOf.get(place.path);
    const span = spans && spanAt(spans, place.line);
    const { pageId: elementId = '', line } = span ? placeOfLine(span, place.line) : {};
    if (spans && !line) return undefined;
    const key = `${elementId} ${place.path}`;
    const text = texts.get(key) ?? { path: place.path, elementId, statements: [], operands: [] };
    texts.set(key, text);
    return { ...place, line: line ?? place.line, text };
  }

  let addedAt: number | undefined;
  for (const statement of statements(code)) {
    const { line: start, next, instruction } = statement;
    // What the linker adds at the end of a COB counts as a part of the ECOB.
    const first = (instruction.mnemonic === 'ECOB' && addedAt) || start;
    addedAt = sourceMap.origin[start] === -1 ? start : undefined;
    const place = find(start);
    if (!place) continue;
    const former = place.text.statements.at(-1);
    if (former?.line === place.line && former.last === first - 1) former.last = next - 1;
    else place.text.statements.push({ line: place.line, first, last: next - 1 });

    for (let programLine = start, position = 0; programLine < next; programLine++) {
      const operand = code.types[programLine] ? plainOperand(statement, position++) : undefined;
      const at = operand && find(programLine);
      if (at && !at.isMacro) at.text.operands.push({ line: at.line, ...operand });
    }
  }
  return [...texts.values()];
}

/** The innermost line that led to a program line, other than those of a macro. */
function placeOf({ origins, ...map }: SourceMap, programLine: number): Place | undefined {
  let place: Place | undefined;
  let isMacro = false;
  let line = map.line[programLine] ?? 0;
  let origin = origins[map.origin[programLine] ?? -1];
  while (origin) {
    if (origin.macro) [place, isMacro] = [undefined, true];
    else place ??= { path: origin.file, line, isMacro };
    line = origin.from?.line ?? 0;
    origin = origins[origin.from?.origin ?? -1];
  }
  return place;
}

/** None where the instruction works on another address than the one that is written. */
function plainOperand(
  { instruction, operands, indexed }: Statement,
  position: number,
): Omit<LineOperand, 'line'> | undefined {
  const operand = operands[position];
  if (!operand || !isMedium(operand.type) || instruction.more === 'links') return undefined;
  const form = operandForms(instruction, operands[0]?.type, operands[1]?.type)[position];
  if (form?.remote || form?.indirect || (indexed && form?.indexed)) return undefined;
  const float = FLOAT_ARITHMETIC.exec(instruction.mnemonic);
  return {
    address: { medium: operand.type, number: operand.value },
    ...(float && { format: float[1] ? 'IEEE' : 'FLOAT' }),
  };
}
