import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { CONDITION_CODES, INDEXED } from '../image';
import { CLOSER, isOpener } from '../image/blocks';
import { type Condition, furtherForm, mostFurtherLines, type Spelling } from '../instructions';
import { INVALID } from '../symbols/value';
import { constant, type Expression, parseExpression } from '../syntax/expression';
import { codeOf, type Line } from '../syntax/line';
import { TYPE_WORDS } from '../syntax/names';
import type { Assembly } from './assembly';
import type { CodeLine, Routine } from './object-file';

/** The instruction whose operands are being read. */
interface OpenInstruction {
  instruction: Spelling['instruction'];
  routine: Routine;
  first: CodeLine;
  /** The index of its first line in the routine. */
  start: number;
  operands: number;
  /** One of its lines had an error, so that it is not blamed for missing operands too. */
  faulty: boolean;
}

const BROKEN = constant(INVALID);
const CLOSERS = new Set<string>(Object.values(CLOSER));
const CONDITION = /^([HLPNZE])(?:\s+|$)/i;

/** Turns instructions and their operand lines into program lines. */
export class CodeWriter {
  private open: OpenInstruction | undefined;
  /** After a line that was not understood, its operand lines are passed over. */
  private skipping = false;
  /** The same operands recur, and expressions never change. */
  private readonly expressions = new Map<string, Expression>();

  constructor(private readonly assembly: Assembly) {}

  /** Whether a line that starts with a type word, such as `PB 3` or `DB 7`, is an operand. */
  takesOperandOfType(word: string): boolean {
    const type = this.open && TYPE_WORDS.get(word);
    if (!this.open || !type) return false;
    const { instruction, operands } = this.open;
    const form = instruction.operands[operands] ?? furtherForm(instruction);
    const reversed = instruction.reversed?.[operands];
    return [form, reversed].some((each) => each?.accepts.includes(type));
  }

  get takesOperand(): boolean {
    const { open } = this;
    if (!open) return this.skipping;
    return open.operands < open.instruction.operands.length || open.instruction.more !== undefined;
  }

  instruction({ instruction, indexed }: Spelling, line: Line): void {
    const { reader, reporter, routines, symbols } = this.assembly;
    this.finish();
    const { mnemonic } = instruction;
    const site = reader.site(line.start, line.end);
    let routine;
    if (isOpener(mnemonic)) {
      routine = routines.openBlock(mnemonic, `${mnemonic} ${line.rest}`.trim(), site);
    } else routine = CLOSERS.has(mnemonic) ? routines.close(mnemonic) : routines.forCode(site);
    if (!routine) return;
    if (!instruction.simulated) {
      reporter.report('not-simulated', site, `The virtual PCD does not simulate ${mnemonic}.`);
    }

    const first = codeLine(site, symbols.scope, instruction, indexed ? INDEXED : 0);
    const start = routine.lines.push(first) - 1;
    this.open = { instruction, routine, first, start, operands: 0, faulty: false };
    let { rest } = line;
    if (instruction.condition === 'required') {
      first.mode = accuMode(rest);
      return;
    }
    const condition = instruction.condition && CONDITION.exec(rest);
    if (condition) {
      first.mode = CONDITION_CODES[condition[1]?.toUpperCase() as Condition];
      rest = rest.slice(condition[0].length);
    }
    if (rest) this.addOperand(this.open, rest, reader.site(line.end - rest.length, line.end));
  }

  operandLine(line: Line): void {
    const site = this.assembly.reader.site(line.start, line.end);
    if (this.open) this.addOperand(this.open, codeOf(line), site);
    else if (!this.skipping) {
      this.abandonInstruction();
      throw new SourceError('operand-count', `"${codeOf(line)}" follows no instruction.`);
    }
  }

  /** For a line that may have been meant as an instruction. */
  abandonInstruction(): void {
    const { current } = this.assembly.routines;
    if (current) current.damaged = true;
    if (this.open) this.open.faulty = true;
    this.finish();
    this.skipping = true;
  }

  /** Ends the open instruction, and fills the lines of any operands that it lacks. */
  finish(): void {
    const { open } = this;
    this.open = undefined;
    this.skipping = false;
    if (!open || open.operands >= open.instruction.operands.length) return;
    const { instruction, first, routine } = open;
    if (!open.faulty) {
      const missing = instruction.operands.slice(open.operands).map(({ name }) => name);
      const noun = missing.length > 1 ? 'operands' : 'operand';
      const message = `${instruction.mnemonic} lacks its ${noun}: ${missing.join(', ')}.`;
      this.assembly.reporter.report('operand-count', first, message);
    }
    routine.damaged = true;
    while (open.operands < instruction.operands.length) {
      this.store(open, BROKEN, first, first.scope);
    }
  }

  private addOperand(open: OpenInstruction, text: string, site: Site): void {
    const { instruction } = open;

    if (open.operands >= instruction.operands.length + mostFurtherLines(instruction)) {
      this.abandonInstruction();
      const noun = open.operands > 0 ? 'further operand' : 'operand';
      const message = `${instruction.mnemonic} takes no ${noun}, but "${text}" follows.`;
      throw new SourceError('operand-count', message);
    }
    const operand = this.expressions.get(text) ?? this.parse(text, site);
    if (!operand) open.faulty = true;
    this.store(open, operand ?? BROKEN, site, this.assembly.symbols.scopeFor(text, open.start));
  }

  private parse(text: string, site: Site): Expression | undefined {
    const operand = this.assembly.reporter.attempt(site, () => parseExpression(text));
    if (operand) this.expressions.set(text, operand);
    return operand;
  }

  private store(
    open: OpenInstruction,
    operand: Expression,
    site: Site,
    scope: CodeLine['scope'],
  ): void {
    const { instruction, first, routine, start } = open;
    const index = open.operands++;
    const line =
      index === 0 ? codeLine(site, scope, instruction, first.mode) : codeLine(site, scope);
    line.operand = operand;
    routine.lines[start + index] = line;
    if (instruction.operands[index]?.wide) routine.lines.push(codeLine(site, scope));
  }
}

export function codeLine(
  { origin, line, column, endColumn }: Site,
  scope: CodeLine['scope'],
  instruction?: CodeLine['instruction'],
  mode = 0,
): CodeLine {
  return { origin, line, column, endColumn, scope, instruction, mode, operand: undefined };
}

function accuMode(text: string): number {
  if (/^[HLPNZEC]$/i.test(text)) return CONDITION_CODES[text.toUpperCase() as Condition];
  throw new SourceError('wrong-type', 'ACC takes one of H, L, C, P, N, Z and E.');
}
