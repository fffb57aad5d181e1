import { furtherForm, mostFurtherLines, operandForms } from '../instructions';
import { CONDITION_CODES, CONTINUED, INDEXED, instructionAt, type Statement } from './code';
import type { Block, Image, Routine } from './image';
import { ImageError } from './image-error';
import { operandRange } from './operand-range';

/**
 * Holds code from outside to what the linker guarantees: operands have the types and ranges of the
 * instruction table, jumps land on an instruction of their own block, and Graftec links agree.
 * Left to the controller are calls to missing blocks, texts and DBs, whatever an FB parameter or a
 * register names, and runs of addresses that pass the end of their medium.
 */
export function checkCode(image: Image): void {
  const { code, blocks } = image;
  if (!blocks.some(({ type }) => type === 'COB')) throw new ImageError('it has no COB');
  const seen = new Set<string>();
  for (const block of blocks) {
    for (const { type, number, start } of [block, ...block.elements]) {
      const name = `${type === 'IST' ? 'ST' : type} ${number}`;
      if (seen.has(name)) throw new ImageError(`${name} exists twice`, start);
      seen.add(name);
    }
    checkLinks(block);
    let element = 0;
    for (let line = block.start; line <= block.end;) {
      const statement = instructionAt(code, line);
      if (!statement) throw new ImageError('the instruction is unknown', line);
      if (line > (block.elements[element]?.end ?? Infinity)) element++;
      checkLayout(image, statement);
      checkOperands(image, statement, block, block.elements[element] ?? block);
      line = statement.next;
    }
  }
}

function checkLayout({ code }: Image, { instruction, operands, line, next }: Statement): void {
  const further = operands.length - instruction.operands.length;
  const lines =
    instruction.operands.length === 0 ? Math.max(1, further) : instruction.lines + further;
  const gapless = code.types
    .subarray(line, next)
    .every((type, offset) => (type !== 0) === offset < operands.length);

  if (further < 0 || further > mostFurtherLines(instruction) || next - line !== lines || !gapless) {
    throw new ImageError(`${instruction.mnemonic} has the wrong number of operands`, line);
  }
  const mode = code.modes[line] ?? 0;
  const allowed =
    instruction.condition === 'required'
      ? mode >= CONDITION_CODES.H && mode <= CONDITION_CODES.C
      : mode === 0 ||
        (mode === INDEXED && instruction.indexable) ||
        (mode <= CONDITION_CODES.E && instruction.condition === 'optional');
  if (!allowed) {
    throw new ImageError(`${instruction.mnemonic} has a mode that it cannot take`, line);
  }
}

function checkOperands(image: Image, statement: Statement, block: Block, routine: Routine): void {
  const { instruction, operands, line } = statement;
  const forms = operandForms(instruction, operands[0]?.type, operands[1]?.type);
  for (const [index, { type, value }] of operands.entries()) {
    const form = forms[index] ?? furtherForm(instruction);
    const fits =
      type === 'parameter' ? block.type === 'FB' && !form?.literal : form?.accepts.includes(type);
    const [lowest, highest] = form && fits ? operandRange(form, type, image.controller) : [1, 0];
    if (value < lowest || value > highest) {
      throw new ImageError(`${instruction.mnemonic} cannot take this operand`, line + index);
    }
    if (form?.jump) {
      const target = value + (form.jump === 'relative' ? line : routine.start);
      const inside = target >= routine.body && target <= routine.end;
      if (!inside || image.code.opcodes[target] === CONTINUED) {
        throw new ImageError('the jump does not land on an instruction of its block', line);
      }
    }
  }
}

function checkLinks({ type, elements, start }: Block): void {
  if (type === 'SB' && !elements.some((element) => element.type === 'IST')) {
    throw new ImageError('the SB has no initial step', start);
  }
  const leaving = new Set<string>();
  const arriving = new Set<string>();
  let count = 0;
  for (const { type, number, inputs, outputs } of elements) {
    const [own, other] = type === 'TR' ? ['TR', 'ST'] : ['ST', 'TR'];
    for (const output of outputs) leaving.add(`${own} ${number} ${output}`);
    for (const input of inputs) arriving.add(`${other} ${input} ${number}`);
    count += inputs.length + outputs.length;
  }
  const agree = leaving.size === arriving.size && [...leaving].every((link) => arriving.has(link));
  if (!agree || count !== 2 * leaving.size) {
    throw new ImageError('the links of its steps and transitions disagree', start);
  }
}
