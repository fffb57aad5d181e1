import { LAST_ADDRESS, MEDIA, type Medium } from '@pcd/model';
import { AddressSet } from '../linker/address-set';
import type { LinkedProgram } from '../linker/link';
import { addWritten } from '../linker/may-write';

export type WrittenRange = [medium: Medium, first: number, last: number];

/** All that the running program may write. First-time values are not among it. */
export function writtenRanges(program: LinkedProgram): WrittenRange[] {
  const written = new AddressSet();
  written.add('R', program.buildIdRegister, 1);
  program.accesses.forEach((access) => addWritten(program, access, written));

  const ranges: WrittenRange[] = [];
  for (const medium of MEDIA) {
    for (let number = 0; number <= LAST_ADDRESS[medium]; number++) {
      if (!written.hasAny(medium, number, 1)) continue;
      const last = ranges.at(-1);
      if (last?.[0] === medium && last[2] === number - 1) last[2] = number;
      else ranges.push([medium, number, number]);
    }
  }
  return ranges;
}
