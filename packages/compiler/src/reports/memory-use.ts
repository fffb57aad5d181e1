import type { AddressRange } from '@pcd/model';
import { FIRST_RAM_NUMBER, type Image } from '../image';
import { AddressSet } from '../linker/address-set';
import type { LinkedProgram } from '../linker/link';
import { isDynamic } from '../symbols/declaration';
import { formatRange } from '../target';
import { formatTable } from './table';

const BYTES_PER_LINE = 4;

export interface MemoryUse {
  programLines: number;
  codeBytes: number;
  /** Texts and DBs in program memory, and DBXs. */
  dataBytes: number;
  ramDataBytes: number;
  blocks: { type: string; used: number; available: number }[];
  /** `resting` addresses were once given to a symbol that is gone or has moved. */
  dynamicRanges: (AddressRange & { type: string; used: number; resting: number })[];
}

export function memoryUse(program: LinkedProgram, image: Image): MemoryUse {
  const { target, evaluator } = program;
  const used = new AddressSet();
  const everUsed = new AddressSet();
  used.add('R', image.buildIdRegister, 1);
  for (const symbol of program.declarations.filter(isDynamic)) {
    const { type, number } = evaluator.valueOf(symbol);
    used.add(type, number, evaluator.sizeOf(symbol));
  }
  for (const { type, address, size } of program.addresses.entries) {
    everUsed.add(type, address, size);
  }
  const pieces = [
    ...image.texts,
    ...image.dbs.map(({ number, values }) => ({ number, bytes: values })),
  ];
  const bytes = (list: { bytes: ArrayBufferView }[]) =>
    list.reduce((sum, piece) => sum + piece.bytes.byteLength, 0);
  return {
    programLines: program.lines.length,
    codeBytes: program.lines.length * BYTES_PER_LINE,
    dataBytes: bytes(pieces.filter(({ number }) => number < FIRST_RAM_NUMBER)) + bytes(image.dbxs),
    ramDataBytes: bytes(pieces.filter(({ number }) => number >= FIRST_RAM_NUMBER)),
    blocks: (['COB', 'XOB', 'PB', 'FB', 'SB', 'ST', 'TR'] as const).map((type) => ({
      type,
      used: program.blocks.filter((block) => block.type.replace('IST', 'ST') === type).length,
      available: target.controller.last[type] + 1,
    })),
    dynamicRanges: Object.entries(target.dynamicRanges).map(([type, range]) => {
      const within = (set: AddressSet) => set.countWithin(type.replace('RAM ', ''), range);
      return { type, ...range, used: within(used), resting: within(everUsed) - within(used) };
    }),
  };
}

export function formatMemoryUse(use: MemoryUse): string {
  const sizes = [
    ['Code', `${use.codeBytes} bytes, in ${use.programLines} program lines`],
    ['Texts and DBs', `${use.dataBytes} bytes`],
    ['Texts and DBs in RAM', `${use.ramDataBytes} bytes`],
    ...use.blocks.map(({ type, used, available }) => [type, `${used} of ${available}`]),
  ];
  const ranges = use.dynamicRanges.map((range) => [
    `${range.type} ${formatRange(range)}`,
    `${range.used}`,
    `${range.resting}`,
  ]);
  return `${formatTable(sizes)}\n${formatTable([['Dynamic range', 'Used', 'Resting'], ...ranges])}`;
}
