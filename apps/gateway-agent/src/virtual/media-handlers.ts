import type { VirtualPcd } from '@pcd/runtime';
import { commands, handle, type Handler, listOf, type Medium, Refusal } from '@pcd/sbus';

const READABLE = ['I', 'O', 'F', 'R', 'T', 'C'] as const;
const WRITABLE = ['O', 'F', 'R', 'T', 'C'] as const;
const CLEARABLE = ['O', 'F', 'R', 'T'] as const;

export function requireAddresses(pcd: VirtualPcd, medium: Medium, first: number, count = 1): void {
  if (!pcd.has(medium, first + count - 1)) throw new Refusal('There is no such address.');
}

/** Reads, writes and clears. A telegram is carried out whole or not at all. */
export function mediaHandlers(pcd: VirtualPcd, drivenInputs: ReadonlySet<number>): Handler[] {
  /** Outputs share their addresses with inputs, and timers with counters. Those are spared. */
  function clear(medium: (typeof CLEARABLE)[number]): void {
    const last = (medium === 'T' ? pcd.image?.options.lastTimer : undefined) ?? Infinity;
    for (let number = 0; number <= last && pcd.has(medium, number); number++) {
      if (medium !== 'O' || !drivenInputs.has(number)) pcd.write(medium, number, 0);
    }
  }

  return [
    ...READABLE.map((medium) =>
      handle(commands.readMedium[medium], ({ address, count }) => {
        requireAddresses(pcd, medium, address, count);
        return listOf(count, (index) => pcd.read(medium, address + index));
      }),
    ),

    ...WRITABLE.map((medium) =>
      handle(commands.writeMedium[medium], ({ address, values }) => {
        requireAddresses(pcd, medium, address, values.length);
        if (medium !== 'R' && values.some((value) => value < 0)) {
          throw new Refusal('Only a register can be negative.');
        }
        values.forEach((value, index) => pcd.write(medium, address + index, value));
      }),
    ),

    ...CLEARABLE.map((medium) => handle(commands.clear[medium], () => clear(medium))),
    handle(commands.clear.all, () => CLEARABLE.forEach(clear)),

    handle(commands.readDisplay, () => pcd.display),

    handle(commands.readDataBlock, ({ block, element, count }) => {
      const content = pcd.dataBlock(block);
      if (!(content instanceof Int32Array) || element + count > content.length) {
        throw new Refusal('There is no such element.');
      }
      return [...content.subarray(element, element + count)];
    }),
  ];
}
