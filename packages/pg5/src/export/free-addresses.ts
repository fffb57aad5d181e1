import { type AddressSet, type DynamicType, possibleRange, type Target } from '@pcd/compiler';
import { FIRST_RAM_NUMBER } from '@pcd/compiler/image';
import { type AddressRange, InputError } from '@pcd/model';

/** What PG5 adds to a real program: two flags for the time base, its program's id, Open Data Mode. */
const PG5_NEEDS: Partial<Record<DynamicType, number>> = { F: 12, R: 1, DB: 1 };

const ADVICE = 'Wires use up their dynamic range, so a smaller one may leave room outside it.';

export type Pg5Ranges = Partial<Record<DynamicType | 'volatile F', AddressRange>>;

/** The addresses that the build leaves free: for rewritten charts, and for PG5's own symbols. */
export class FreeAddresses {
  /** The types for which the device's own dynamic range had no room. */
  readonly outside = new Set<DynamicType>();
  private gapForFlags: AddressRange | undefined;
  private readonly lastBlock = { PB: Infinity, FB: Infinity };

  constructor(
    private readonly used: AddressSet,
    private readonly target: Target,
  ) {}

  /** From the top of a gap, as an array or an index grows into its bottom. */
  takeFlag(): number {
    let gap = this.gapForFlags;
    if (!gap || gap.last < gap.first) gap = this.gapForFlags = this.gapFor('F', 1);
    if (!gap) throw new InputError(`No flag is free for the steps of the charts. ${ADVICE}`);
    this.used.add('F', gap.last, 1);
    return gap.last--;
  }

  /** An FB without parameters does the same as a PB. */
  takeBlock(): { type: 'PB' | 'FB'; number: number } {
    for (const type of ['PB', 'FB'] as const) {
      let number = Math.min(this.lastBlock[type], this.target.controller.last[type]);
      while (number >= 0 && this.used.hasAny(type, number, 1)) number--;
      this.lastBlock[type] = number - 1;
      if (number >= 0) return { type, number };
    }
    throw new InputError('Each step and transition needs a PB or FB, and too few are free.');
  }

  /** Each is the upper half of a gap, which leaves room for the next builds to grow into. */
  takeRangesForPg5(): Pg5Ranges {
    const { volatileFlags } = this.target.options;
    const ranges: Pg5Ranges = {};
    const take = (
      name: keyof Pg5Ranges,
      type: string,
      gap: AddressRange | undefined,
      least: number,
    ) => {
      if (!gap) return;
      const size = Math.max(least, Math.ceil(sizeOf(gap) / 2));
      ranges[name] = { first: gap.last - size + 1, last: gap.last };
      this.used.add(type, gap.last - size + 1, size);
    };
    for (const type of ['R', 'F', 'T', 'C', 'DB', 'TEXT', 'RAM TEXT', 'RAM DB'] as const) {
      const least = PG5_NEEDS[type] ?? 1;
      const gap = this.gapFor(type, least, type === 'F' ? volatileFlags : 0);
      if (!gap && PG5_NEEDS[type]) {
        const kind = type === 'F' ? 'non-volatile F' : type;
        throw new InputError(
          `PG5 needs ${least} free ${kind} in a row for itself, and the program leaves none. ${ADVICE}`,
        );
      }
      take(type, mediumOf(type), gap, least);
    }
    take('volatile F', 'F', this.largestGap('F', { first: 0, last: volatileFlags - 1 }), 1);
    return ranges;
  }

  /** Outside the dynamic range, a supervision system or a pointer may use what looks free. */
  private gapFor(type: DynamicType, least: number, lowest = 0): AddressRange | undefined {
    const possible = possibleRange(type, this.target);
    const highest = type === 'TEXT' || type === 'DB' ? FIRST_RAM_NUMBER - 1 : possible.last;
    const [own, any] = [this.target.dynamicRanges[type], possible].map(({ first, last }) => {
      const range = {
        first: Math.max(first, lowest, possible.first),
        last: Math.min(last, highest),
      };
      const gap = this.largestGap(mediumOf(type), range);
      return gap && sizeOf(gap) >= least ? gap : undefined;
    });
    if (!own && any && PG5_NEEDS[type]) this.outside.add(type);
    return own ?? any;
  }

  private largestGap(type: string, { first, last }: AddressRange): AddressRange | undefined {
    let best: AddressRange | undefined;
    for (let start = first, at = first; at <= last; at++) {
      if (this.used.hasAny(type, at, 1)) start = at + 1;
      else if (!best || at - start + 1 >= sizeOf(best)) best = { first: start, last: at };
    }
    return best;
  }
}

function sizeOf({ first, last }: AddressRange): number {
  return last - first + 1;
}

function mediumOf(type: DynamicType): string {
  return type.replace('RAM ', '');
}
