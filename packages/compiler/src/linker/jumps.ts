import { SourceError } from '../diagnostics/reporter';
import type { OperandForm } from '../instructions';
import type { Value } from '../symbols/value';
import { lineAt, nextStatement, type Program } from './program';

/** Gives the operand of the `JR` or `JPD` at a line, once it is sure to land on an instruction. */
export function jumpOperand(
  program: Program,
  line: number,
  form: OperandForm,
  value: Value,
): number {
  const { routine } = lineAt(program, line).scope;
  const placement = routine && program.placements.get(routine);
  if (!routine || !placement) return 0;
  const { block, shift } = placement;
  const isLabel = value.type === 'label';
  if (isLabel && value.blockStart !== block.start) {
    throw new SourceError('bad-jump', 'This label lies in another block.');
  }
  if (routine.damaged) return 0;

  // A number counts the lines as they were written, whatever the linker has put before them.
  const origin = isLabel ? block.start : form.jump === 'relative' ? line : shift;
  const target = origin + value.number;
  const ownEnd = shift + routine.lines.length - (routine === block.source ? 1 : 0);
  const first = Math.max(
    nextStatement(program, block.start),
    isLabel ? 0 : shift + Number(routine === block.source),
  );
  const last = isLabel && routine !== block.source ? block.end : ownEnd;
  const isIdSkipped = block.type === 'COB' && target === block.end;
  if (target < first || target > last || isIdSkipped) {
    throw new SourceError('bad-jump', `This jump leaves the code of ${routine.title}.`);
  }
  if (!program.lines[target]?.instruction) {
    let start = target;
    while (!program.lines[start]?.instruction) start--;
    const site = lineAt(program, start);
    const message = `This jump lands inside ${site.instruction?.mnemonic}, which fills ${nextStatement(program, start) - start} program lines.`;
    throw new SourceError('bad-jump', message, {
      other: { site, message: 'It lands in this instruction.' },
    });
  }
  return target - (form.jump === 'relative' ? line : block.start);
}
