import { CLOSER } from '../image/blocks';
import { SPELLINGS } from '../instructions';
import { codeOf, declaringWord, isDirective, splitLine } from '../syntax/line';

export interface IlStatement {
  /** In capitals if it is an instruction, and else as written. */
  word: string;
  operands: string[];
}

/** The code of a step or transition, roughly: without labels and comments, and with nothing expanded. */
export function statementsIn(il: string): IlStatement[] {
  const statements: IlStatement[] = [];
  let operandsLeft = 0;
  for (const line of il.split('\n').map(splitLine)) {
    if (line.start >= line.end) continue;
    const instruction = declaringWord(line) ? undefined : SPELLINGS.get(line.key)?.instruction;
    // An operand such as `ST 3` looks like an instruction.
    const isOperand = operandsLeft > 0 && operandsLeft < Infinity && line.key in CLOSER;
    if (instruction && !isOperand) {
      statements.push({ word: line.key, operands: line.rest ? [line.rest] : [] });
      operandsLeft = instruction.more ? Infinity : instruction.lines - 1;
    } else if (operandsLeft-- > 0 && !isDirective(line) && !declaringWord(line)) {
      statements.at(-1)?.operands.push(codeOf(line));
    } else statements.push({ word: codeOf(line), operands: [] });
  }
  return statements;
}

/** Something that a transition looks at. */
export interface Term {
  operand: string;
  /** Known only for plain bit logic, where a transition that waits is held by the terms that differ. */
  wanted: 0 | 1 | undefined;
}

const BIT_TESTS: Record<string, 0 | 1> = { STH: 1, ANH: 1, ORH: 1, STL: 0, ANL: 0, ORL: 0 };
const OTHER_TESTS = ['XOR', 'CMP', 'FCMP'];

/** One start, and after it just ands and ors. */
export function isBitLogic(statements: IlStatement[]): boolean {
  return statements.every(
    ({ word }, index) => Object.hasOwn(BIT_TESTS, word) && (index === 0 || !word.startsWith('ST')),
  );
}

/** None if the code has directives, declarations or macros, which can change what a name means. */
export function termsIn(il: string): Term[] {
  const statements = statementsIn(il);
  if (statements.some(({ word }) => !SPELLINGS.has(word))) return [];
  const isPlain = isBitLogic(statements);
  return statements
    .filter(({ word }) => Object.hasOwn(BIT_TESTS, word) || OTHER_TESTS.includes(word))
    .flatMap(({ word, operands }) =>
      operands.map((operand) => ({ operand, wanted: isPlain ? BIT_TESTS[word] : undefined })),
    );
}
