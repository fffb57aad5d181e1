import type { Routine } from '../assembler/object-file';
import { SourceError } from '../diagnostics/reporter';
import { INSTRUCTION, type OperandForm } from '../instructions';
import type { Value } from '../symbols/value';
import { lineAt, nextStatement, type PlacedBlock, type Placement, type Program } from './program';

/** Gives the operand of the `JR` or `JPD` at a line, once it is sure to land on an instruction. */
export function jumpOperand(
  program: Program,
  line: number,
  { jump }: OperandForm,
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
  const countedFrom = jump === 'relative' ? line : shift;
  const target = (isLabel ? block.start : countedFrom) + value.number;
  const [first, last] = bodyOf(program, block);
  const isInside = target >= first && target <= last;
  if (!isInside || (!isLabel && !isOwnLine(routine, placement, target))) {
    throw new SourceError('bad-jump', `This jump leaves the code of ${routine.title}.`);
  }
  if (!program.lines[target]?.instruction) throw insideInstruction(program, target);
  return target - (jump === 'relative' ? line : block.start);
}

/** No jump may pass over the build id at the end of a COB. */
function bodyOf(
  program: Program,
  { type, start, end }: PlacedBlock,
): [first: number, last: number] {
  return [nextStatement(program, start), type === 'COB' ? end - INSTRUCTION.LD.lines : end];
}

/** A segment has no opening line, and may jump to just past its end. */
function isOwnLine(routine: Routine, { block, shift }: Placement, line: number): boolean {
  const index = line - shift;
  return routine === block.source ? index >= 1 : index >= 0 && index <= routine.lines.length;
}

function insideInstruction(program: Program, target: number): SourceError {
  let start = target;
  while (!program.lines[start]?.instruction) start--;
  const site = lineAt(program, start);
  const size = `${nextStatement(program, start) - start} program lines`;
  const message = `This jump lands inside ${site.instruction?.mnemonic}, which fills ${size}.`;
  const other = { site, message: 'It lands in this instruction.' };
  return new SourceError('bad-jump', message, { other });
}
