import {
  type Block,
  type BlockType,
  CONTINUED,
  type GraftecElement,
  type Image,
  instructionAt,
  type Statement,
  statements,
} from '@pcd/compiler/image';
import { operandForms } from '@pcd/compiler/instructions';

/** The I/O addresses that instructions read as `I`, and those that they write. */
export interface Wiring {
  inputs: Set<number>;
  outputs: Set<number>;
}

/** An image, with the look-ups that running it needs. */
export class Program {
  readonly wiring: Wiring;
  private readonly blocks: Record<BlockType, Block[]> = {
    COB: [],
    XOB: [],
    PB: [],
    FB: [],
    SB: [],
  };
  /** Every block that holds code, and every step and transition, in the order of their lines. */
  private readonly routines: (Block | GraftecElement)[];

  constructor(readonly image: Image) {
    this.wiring = wiringOf(image);
    for (const block of image.blocks) this.blocks[block.type][block.number] = block;
    this.routines = image.blocks.flatMap<Block | GraftecElement>((block) =>
      block.type === 'SB' ? block.elements : [block],
    );
  }

  block(type: BlockType, number: number): Block | undefined {
    return this.blocks[type][number];
  }

  /** In rising order of their numbers. */
  blocksOf(type: BlockType): Block[] {
    return this.blocks[type].filter(Boolean);
  }

  routineAt(line: number): Block | GraftecElement {
    let [low, high] = [0, this.routines.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (line > (this.routines[middle]?.end ?? 0)) low = middle + 1;
      else high = middle;
    }
    return this.routines[low] ?? outside(line);
  }

  statementAt(line: number): Statement {
    return instructionAt(this.image.code, line) ?? outside(line);
  }

  startsInstruction(line: number): boolean {
    return (this.image.code.opcodes[line] ?? CONTINUED) !== CONTINUED;
  }

  /** The first line of the instruction that ends just before this line. */
  lineBefore(line: number): number {
    let before = line - 1;
    while (before > 0 && !this.startsInstruction(before)) before--;
    return before;
  }
}

function wiringOf({ code }: Image): Wiring {
  const wiring: Wiring = { inputs: new Set(), outputs: new Set() };
  for (const { instruction, operands } of statements(code)) {
    if (instruction.more === 'links') continue;
    const forms = operandForms(instruction, operands[0]?.type, operands[1]?.type);
    for (const [position, { type, value }] of operands.entries()) {
      if (type !== 'I' && type !== 'O') continue;
      if ((forms[position]?.access ?? 'read') !== 'read') wiring.outputs.add(value);
      else if (type === 'I') wiring.inputs.add(value);
    }
  }
  return wiring;
}

function outside(line: number): never {
  throw new RangeError(`No instruction starts at program line ${line}.`);
}
