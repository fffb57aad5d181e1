import type { AddressRange } from '@pcd/model';

const SPACE_SIZE = 16384;

/** Inputs and outputs are one space of addresses; so are timers and counters, and texts and DBs. */
export function spaceOf(type: string): string {
  if (type === 'O') return 'I';
  if (type === 'C') return 'T';
  return type === 'DB' ? 'TEXT' : type;
}

/** Runs of addresses or block numbers of any type. */
export class AddressSet {
  private readonly spaces = new Map<string, Uint8Array>();
  /** By type, where the last search started and found its first free address. A set only grows. */
  private readonly searched = new Map<string, { first: number; free: number }>();

  add(type: string, first: number, count: number): void {
    if (first < 0) return;
    if (count === 1) this.space(type)[first] = 1;
    else this.space(type).fill(1, first, first + count);
  }

  hasAny(type: string, first: number, count: number): boolean {
    const space = this.space(type);
    return count === 1 ? space[first] === 1 : space.subarray(first, first + count).includes(1);
  }

  countWithin(type: string, { first, last }: AddressRange): number {
    return this.space(type)
      .subarray(first, last + 1)
      .reduce((sum, one) => sum + one, 0);
  }

  /** The start of the lowest run of this length that lies in the range and is free. */
  findGap(type: string, { first, last }: AddressRange, count: number): number | undefined {
    const space = this.space(type);
    const earlier = this.searched.get(type);
    let start = space.indexOf(0, earlier?.first === first ? earlier.free : first);
    if (start >= 0) this.searched.set(type, { first, free: start });
    while (start >= 0 && start + count - 1 <= last) {
      if (count === 1) return start;
      const taken = space.subarray(start, start + count).lastIndexOf(1);
      if (taken < 0) return start;
      start = space.indexOf(0, start + taken);
    }
    return undefined;
  }

  private space(type: string): Uint8Array {
    let space = this.spaces.get(type);
    if (!space) {
      const name = spaceOf(type);
      space = name === type ? new Uint8Array(SPACE_SIZE) : this.space(name);
      this.spaces.set(type, space);
    }
    return space;
  }
}
