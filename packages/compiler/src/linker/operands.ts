import type { CodeLine } from '../assembler/object-file';
import { SourceError } from '../diagnostics/reporter';
import { OPERAND_CODES } from '../image';
import { operandRange } from '../image/operand-range';
import {
  furtherForm,
  type Instruction,
  type OperandForm,
  operandForms,
  type OperandType,
} from '../instructions';
import { LINK } from '../instructions/operand-forms';
import {
  describeValue,
  INVALID,
  isConstant,
  isMissing,
  textOf,
  type Value,
  withType,
} from '../symbols/value';
import { noSuchAddress } from '../target';
import { jumpOperand } from './jumps';
import { typeIn, wrongType } from './operand-types';
import { isGenerated, lineAt, nextStatement, type Program, valueAt } from './program';

/** Writes the code of the instruction at a line. Tells whether it waits for a dynamic address. */
export function resolveStatement(program: Program, start: number): boolean {
  const { code, values } = program;
  const { instruction, mode } = lineAt(program, start);
  if (!instruction) return false;
  code.opcodes[start] = instruction.opcode;
  code.modes[start] = mode;
  const next = nextStatement(program, start);
  let pending = false;
  for (let line = start; line < next; line++) {
    const form = instruction.operands[line - start] ?? furtherForm(instruction);
    const earlier = values[line];
    if (earlier && !earlier.pending) continue;
    const value = form && evaluateOperand(program, lineAt(program, line), form, earlier);
    values[line] = value;
    pending ||= value?.pending === true;
  }
  const forms = instruction.reversed ? orderOf(program, instruction, start) : instruction.operands;
  for (let line = start; line < next; line++) {
    const form = forms?.[line - start] ?? furtherForm(instruction);
    const value = values[line];
    program.forms[line] = form;
    if (!form || !value || isMissing(value)) continue;
    try {
      writeOperand(program, instruction, start, line, form, value);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      values[line] = INVALID;
      const site = lineAt(program, line);
      if (!isGenerated(site)) {
        program.reporter.report(error.code, site, error.message, error.details);
      }
    }
  }
  return pending;
}

function orderOf(
  program: Program,
  instruction: Instruction,
  start: number,
): readonly OperandForm[] | undefined {
  const [first, second] = [valueAt(program, start), valueAt(program, start + 1)];
  if (isMissing(first) || (first.type === 'parameter' && isMissing(second))) return undefined;
  return operandForms(instruction, first.type as OperandType, second.type as OperandType);
}

function evaluateOperand(
  { evaluator, reporter }: Program,
  line: CodeLine,
  form: OperandForm,
  earlier: Value | undefined,
): Value | undefined {
  const { operand } = line;
  if (!operand) return undefined;
  const isLink = form === LINK;
  if (!form.indirect && !isLink) {
    // Most that waited are just a name, which need not be looked up again.
    const symbol = operand.kind === 'name' && earlier?.symbol;
    return symbol ? evaluator.valueOf(symbol) : evaluator.evaluate(operand, line);
  }
  // In `DB Pointer` and `O NextStep`, the word in front is not the symbol's own type.
  const value = evaluator.evaluate(operand.kind === 'typed' ? operand.operand : operand, line);
  if (operand.kind === 'value' || isMissing(value) || value.type === 'parameter') return value;
  const fits = isLink ? value.type === 'ST' || value.type === 'TR' : value.type === 'R';
  if (fits || (isConstant(value) && !value.float)) {
    return operand.kind === 'typed' ? withType(operand.type, value) : value;
  }
  const wanted = isLink
    ? 'I or O, and a step or transition'
    : 'a type, and the register that holds the address';
  reporter.report('wrong-type', line, `This takes ${wanted}, not ${describeValue(value)}.`);
  return INVALID;
}

function writeOperand(
  program: Program,
  instruction: Instruction,
  start: number,
  line: number,
  form: OperandForm,
  value: Value,
): void {
  const { code, target } = program;
  const type = typeIn(form, value);
  if (!type) throw wrongType(instruction, form, value);
  if (type === 'parameter' && lineAt(program, line).scope.routine?.type !== 'FB') {
    throw new SourceError(
      'bad-parameter',
      `The parameter ${describeValue(value)} is used outside an FB.`,
    );
  }
  code.types[line] = OPERAND_CODES[type];
  if (value.pending) return;
  const number = form.jump ? jumpOperand(program, line, form, value) : value.number;
  const [lowest, highest] = operandRange(form, type, target.controller);
  if (number < lowest || number > highest) {
    throw outOfRange(program, instruction, form, type, number, `${lowest} to ${highest}`);
  }
  code.values[line] = number;
  const loaded = instruction.mnemonic === 'LD' && line > start && valueAt(program, start).type;
  if ((loaded === 'T' || loaded === 'C') && (number < 0 || value.float)) {
    const message = `A timer or counter holds whole numbers from 0, not ${textOf(value)}.`;
    throw new SourceError('out-of-range', message, {
      suggestion: 'Use a register, or write a time like T#1.5S.',
    });
  }
}

function outOfRange(
  { target }: Program,
  { mnemonic }: Instruction,
  form: OperandForm,
  type: OperandType,
  number: number,
  range: string,
): SourceError {
  if (form.jump) {
    return new SourceError(
      'bad-jump',
      `${mnemonic} reaches from ${range} lines, but this needs ${number}.`,
      {
        suggestion: 'Split the block into smaller ones.',
      },
    );
  }
  const suggestion =
    type === 'K' || form.name === 'argument'
      ? 'Load the value into a register with LD first.'
      : undefined;
  let message = noSuchAddress(target.controller, form.indirect ? 'R' : type, number);
  if (type === 'number') {
    message = `The ${form.name} of ${mnemonic} must be from ${range}, not ${number}.`;
  } else if (type === 'parameter')
    message = `Parameters are numbered from ${range}, not ${number}.`;
  else if (form.remote || !(type in target.controller.last)) {
    message = `${type} must be from ${range}, not ${number}.`;
  }
  return new SourceError('out-of-range', message, { suggestion });
}
