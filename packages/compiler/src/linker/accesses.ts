import { INDEXED } from '../image';
import type { Access as Effect, Instruction, OperandType } from '../instructions';
import { LINK } from '../instructions/operand-forms';
import { isConstant, isKnown, type Value } from '../symbols/value';
import { typeIn } from './operand-types';
import { formFor, type OperandUse, type Parameters } from './parameters';
import {
  type Identity,
  identityOf,
  isGenerated,
  lastOwnLine,
  type PlacedBlock,
  type Program,
  valueAt,
} from './program';

/** One use of a run of addresses, or of a block, text or DB. */
export interface Access {
  /** Where the address is written: for an FB's parameter, at the call. */
  line: number;
  block: PlacedBlock;
  /** The instruction that does it, which may be inside a called FB. */
  instruction: Instruction;
  /** `name`: a block is opened or called, or an address is passed on and we cannot follow it. */
  effect: Effect | 'name';
  type: OperandType;
  first: number;
  count: number;
  /** For an indexed use, the highest index that its block names. */
  index: IndexRange | undefined;
  value: Value;
}

export interface IndexRange {
  highest: number;
  /** The index may be higher still, as it comes from a register or from the caller. */
  open: boolean;
}

/** Walks over all that the program reads, writes and calls. */
export class Accesses {
  private readonly indexRanges = new Map<PlacedBlock, IndexRange>();

  constructor(
    private readonly program: Program,
    readonly parameters: Parameters,
    /** How many registers each text and DB fills. */
    private readonly dataSizes: ReadonlyMap<Identity, number>,
  ) {}

  /** Passes over operands that are faulty, or that still wait for a dynamic address. */
  forEach(visit: (access: Access) => void): void {
    for (const block of this.program.blocks) this.visitBlock(block, visit);
  }

  private visitBlock(block: PlacedBlock, visit: (access: Access) => void): void {
    const { lines, values, forms } = this.program;
    const last = lastOwnLine(block);
    let start = block.start;
    for (let line = start; line <= last; line++) {
      const site = lines[line];
      if (site?.instruction) start = line;
      const instruction = lines[start]?.instruction;
      const value = values[line];
      const form = forms[line];
      if (!site || !instruction || !form || !value || !isKnown(value)) continue;
      if (isGenerated(site) && instruction.mnemonic !== 'CSB') continue;
      const isArgument = line > start && instruction.mnemonic === 'CFB';
      const uses =
        isArgument &&
        this.parameters.usesOf(identityOf(valueAt(this.program, start)), line - start);
      if (uses && uses.length > 0) {
        for (const use of uses) {
          this.visitUse({ ...use, form: formFor(use, value) }, value, line, block, visit);
        }
      } else this.visitUse({ block, instruction, form, start, line }, value, line, block, visit);
    }
  }

  private visitUse(
    use: OperandUse,
    value: Value,
    line: number,
    block: PlacedBlock,
    visit: (access: Access) => void,
  ): void {
    const { instruction, form, start } = use;
    let type = typeIn(form, value);
    let effect: Access['effect'] = form.access ?? 'name';
    if (!type || type === 'parameter' || form.remote || form === LINK || form.name === 'field') {
      return;
    }
    if (form.indirect) {
      type = 'R';
      effect = 'read';
    } else if (type === 'number' || type === 'K') {
      // A symbol that is used as a number gives its address away.
      type = value.owner?.definition.type;
      effect = 'name';
      if (!type || type === 'K') return;
    }
    const isTouched = effect !== 'name';
    const isIndexed = isTouched && form.indexed && this.program.code.modes[start] === INDEXED;
    const startsBefore = form.span === 'run' && instruction.mnemonic === 'SHID' && value.number > 0;
    visit({
      line,
      block,
      instruction,
      effect,
      type,
      first: startsBefore ? value.number - 1 : value.number,
      count:
        form.span && isTouched && type !== 'TEXT' && type !== 'DB' ? this.spanOf(use, value) : 1,
      index: isIndexed ? this.indexRangeOf(use.block) : undefined,
      value,
    });
  }

  /** A length that an FB parameter gives counts as 1. */
  private spanOf({ instruction, form, start, line }: OperandUse, value: Value): number {
    const { span = 1 } = form;
    if (typeof span === 'number') return span;
    if (span === 'data') {
      const other = valueAt(this.program, line === start ? start + 1 : start);
      const isData = other.type === 'TEXT' || other.type === 'DB';
      return (isData && this.dataSizes.get(identityOf(other))) || 1;
    }
    if (span === 'run') {
      const last = valueAt(this.program, line + 1);
      const length =
        last.type === 'R' && isKnown(last) && isKnown(value) ? last.number - value.number + 1 : 1;
      return Math.max(1, length) + Number(instruction.mnemonic.startsWith('SHI'));
    }
    const count = valueAt(
      this.program,
      start + instruction.operands.findIndex(({ name }) => name === 'count'),
    );
    return isConstant(count) ? Math.max(1, count.number) * (span === 'digits' ? 4 : 1) : 1;
  }

  private indexRangeOf(block: PlacedBlock): IndexRange {
    const known = this.indexRanges.get(block);
    if (known) return known;
    const limits = this.program.lines
      .slice(block.start, block.end)
      .flatMap(({ instruction }, offset) => {
        const setsIndex =
          instruction?.family === 'Index register' && instruction.mnemonic !== 'STI';
        return setsIndex ? [valueAt(this.program, block.start + offset)] : [];
      });
    const range = {
      highest: limits
        .filter(isConstant)
        .reduce((highest, { number }) => Math.max(highest, number), 0),
      open: limits.length === 0 || !limits.every(isConstant),
    };
    this.indexRanges.set(block, range);
    return range;
  }
}
