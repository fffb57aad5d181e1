import { codeLine } from '../assembler/code-writer';
import type { CodeLine, Routine } from '../assembler/object-file';
import { CONDITION_CODES } from '../image';
import { CLOSER, type Opener } from '../image/blocks';
import { INSTRUCTION, type Mnemonic } from '../instructions';
import { count, LIMITS } from '../limits';
import { fileScope } from '../symbols/scope';
import { INVALID, isKnown, isMissing, makeValue, plainNumber, type Value } from '../symbols/value';
import { constant } from '../syntax/expression';
import { GENERATED, identityOf, type Layout, type Linker, type PlacedBlock } from './program';

const NO_SCOPE = fileScope(new Map());

/**
 * Puts the blocks in the order of their files, and adds what the build supplies. Nothing is put
 * between two of a routine's own instructions, so its jump distances hold.
 */
export function layOut(linker: Linker, layout: Layout): void {
  const { files, target } = linker;
  const writer = new LayoutWriter(linker, layout);
  const segments = new Map<number | undefined, Routine[]>();
  for (const { xob, routine } of files.flatMap((file) => file.segments)) {
    if (!segments.get(xob)?.push(routine)) segments.set(xob, [routine]);
  }
  const take = (xob: number | undefined) => {
    const routines = segments.get(xob) ?? [];
    segments.delete(xob);
    return routines;
  };

  const blocks = files.flatMap((file) => file.blocks);
  for (const routine of blocks) {
    const number = routine.type === 'XOB' ? operandOf(linker, routine.lines[0]) : INVALID;
    writer.place(routine, isKnown(number) ? take(number.number) : []);
  }
  const cyclic = take(undefined);
  for (const [xob = 0, routines] of segments) writer.generate('XOB', xob, routines, []);
  const uncalled = target.callSequentialBlocks ? uncalledSequentialBlocks(linker, blocks) : [];
  // The COB gets its number once the others have theirs.
  if (cyclic.length + uncalled.length > 0) writer.generate('COB', 0, cyclic, uncalled);
}

function operandOf({ evaluator }: Linker, line: CodeLine | undefined): Value {
  return line?.operand ? evaluator.evaluate(line.operand, line) : INVALID;
}

/** Gives their opening lines. */
function uncalledSequentialBlocks(linker: Linker, blocks: Routine[]): CodeLine[] {
  const heads = blocks.flatMap(({ type, lines }) => (type === 'SB' && lines[0]) || []);
  if (heads.length === 0) return [];
  const called = new Set();
  const segments = linker.files.flatMap((file) => file.segments.map(({ routine }) => routine));
  for (const { lines } of [...blocks, ...blocks.flatMap(({ elements }) => elements), ...segments]) {
    let mnemonic: Mnemonic | undefined;
    for (const line of lines) {
      mnemonic = line.instruction?.mnemonic ?? mnemonic;
      if (mnemonic !== 'CSB' && mnemonic !== 'CFB') continue;
      const value = operandOf(linker, line);
      const namesSb = value.type === 'SB' || (mnemonic === 'CSB' && value.type !== 'parameter');
      if (namesSb) called.add(identityOf(value));
    }
  }
  return heads.filter((head) => {
    const number = operandOf(linker, head);
    return !isMissing(number) && !called.has(identityOf(number));
  });
}

class LayoutWriter {
  constructor(
    private readonly linker: Linker,
    private readonly layout: Layout,
  ) {}

  /** Segments run first, so that the block's own code has the last word. */
  place(routine: Routine, segments: Routine[], parent?: PlacedBlock): void {
    const { lines } = this.layout;
    const block = this.open(routine.type, routine, parent);
    const head = segments.length > 0 ? routine.lines.slice(0, 1) : [];
    lines.push(...head);
    this.placeSegments(segments, block, true);
    const last = routine.lines.at(-1);
    const closer = last?.instruction?.mnemonic === CLOSER[routine.type] ? last : undefined;
    this.append(routine, block, head.length, routine.lines.length - (closer ? 1 : 0));
    for (const element of routine.elements) this.place(element, [], block);
    this.close(block, closer);
  }

  generate(type: 'COB' | 'XOB', number: number, segments: Routine[], sbHeads: CodeLine[]): void {
    const block = this.open(type, undefined, undefined);
    this.emit(type, plainNumber(number), ...(type === 'COB' ? [plainNumber(0)] : []));
    this.placeSegments(segments, block, false);
    for (const { operand, scope } of sbHeads) {
      this.layout.lines.push({ ...codeLine(GENERATED, scope, INSTRUCTION.CSB), operand });
    }
    this.close(block, undefined);
  }

  /** Each segment starts with the ACCU at 1, as a block does. */
  private placeSegments(segments: Routine[], block: PlacedBlock, codeFollows: boolean): void {
    for (const [index, segment] of segments.entries()) {
      this.append(segment, block, 0, segment.lines.length);
      const changesAccu = segment.lines.some(({ instruction }) => {
        return instruction?.accu === 'write' || instruction?.accu === 'modify';
      });
      if (changesAccu && (codeFollows || index < segments.length - 1)) {
        this.layout.lines.push(codeLine(GENERATED, NO_SCOPE, INSTRUCTION.ACC, CONDITION_CODES.H));
      }
    }
  }

  private append(routine: Routine, block: PlacedBlock, from: number, to: number): void {
    const { lines, placements } = this.layout;
    placements.set(routine, { block, shift: lines.length - from });
    for (const line of routine.lines.slice(from, to)) lines.push(line);
    this.checkSize(routine);
  }

  private open(
    type: Opener,
    source: Routine | undefined,
    parent: PlacedBlock | undefined,
  ): PlacedBlock {
    const start = this.layout.lines.length;
    const block = { type, source, start, end: start, elements: [], parent };
    this.layout.blocks.push(block);
    parent?.elements.push(block);
    return block;
  }

  /** The build id is written where the `ECOB` stood, so a jump to the end does not miss it. */
  private close(block: PlacedBlock, closer: CodeLine | undefined): void {
    const { lines, buildIdLines } = this.layout;
    if (block.type === 'COB') {
      buildIdLines.push(lines.length);
      this.emit('LD', makeValue('R', 0), plainNumber(0));
    }
    block.end = lines.length;
    if (closer) lines.push(closer);
    else this.emit(CLOSER[block.type]);
    this.checkSize(block.source);
  }

  private emit(mnemonic: Mnemonic, ...operands: Value[]): void {
    const instruction = INSTRUCTION[mnemonic];
    for (let index = 0; index < instruction.lines; index++) {
      const line = codeLine(GENERATED, NO_SCOPE, index === 0 ? instruction : undefined);
      const operand = operands[index];
      line.operand = operand && constant(operand);
      this.layout.lines.push(line);
    }
  }

  private checkSize(routine: Routine | undefined): void {
    if (this.layout.lines.length <= LIMITS.programLines) return;
    const message = `A program may have at most ${count(LIMITS.programLines)} lines.`;
    this.linker.reporter.stop('too-large', routine?.site ?? GENERATED, message);
  }
}
