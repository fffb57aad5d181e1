import type { Statement } from '@pcd/compiler/image';
import { operandForms } from '@pcd/compiler/instructions';
import type { Address } from '@pcd/model';
import { operandCell } from '../memory/cells';
import type { Media } from '../memory/media';
import type { Cuts } from '../translate/stretch';

/** Stops before the instruction that starts on this program line. */
export interface LineBreakpoint {
  line: number;
  when?(): boolean;
}

/** Stops once the value has changed, before the next instruction. */
export interface DataBreakpoint {
  address: Address;
  when?(value: number, before: number): boolean;
}

export type Breakpoint = LineBreakpoint | DataBreakpoint;

interface Watch {
  breakpoint: DataBreakpoint;
  cell: number;
  value: number;
}

/** A set of breakpoints, and the places where translated code must pause for them and for forces. */
export class Breakpoints implements Cuts {
  readonly isEmpty: boolean;
  private readonly byLine = new Map<number, LineBreakpoint[]>();
  private readonly watches: Watch[] = [];

  constructor(
    readonly all: readonly Breakpoint[],
    private readonly media: Media,
  ) {
    this.isEmpty = all.length === 0;
    for (const breakpoint of all) {
      if ('line' in breakpoint) {
        this.byLine.set(breakpoint.line, [...(this.byLine.get(breakpoint.line) ?? []), breakpoint]);
      } else {
        const cell = media.cellAt(breakpoint.address.medium, breakpoint.address.number);
        this.watches.push({ breakpoint, cell, value: media.get(cell) });
      }
    }
  }

  hitAt(line: number): LineBreakpoint | undefined {
    return this.byLine.get(line)?.find((breakpoint) => breakpoint.when?.() ?? true);
  }

  /** Looks for changes since the last look. */
  hitByChange(): DataBreakpoint | undefined {
    let hit: DataBreakpoint | undefined;
    for (const watch of this.watches) {
      const { breakpoint, cell, value: before } = watch;
      watch.value = this.media.get(cell);
      if (watch.value !== before && (breakpoint.when?.(watch.value, before) ?? true)) {
        hit ??= breakpoint;
      }
    }
    return hit;
  }

  before(line: number): boolean {
    return this.byLine.has(line);
  }

  /** Whether the instruction may write a watched or forced address. */
  after({ instruction, operands, indexed }: Statement): boolean {
    if (this.watches.length === 0 && this.media.forced.size === 0) return false;
    const forms = operandForms(instruction, operands[0]?.type, operands[1]?.type);
    return operands.some((operand, position) => {
      const form = forms[position];
      if (form?.access !== 'write' && form?.access !== 'modify') return false;
      const isKnown = operand.type !== 'parameter' && !indexed && !form.span;
      return !isKnown || this.isGuarded(operandCell(operand));
    });
  }

  private isGuarded(cell: number): boolean {
    return this.media.forced.has(cell) || this.watches.some((watch) => watch.cell === cell);
  }
}
