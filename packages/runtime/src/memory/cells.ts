// Whatever an operand can name is a cell of one array, constants included. So an FB parameter is
// just a cell's number, and one piece of code serves every call.
import type { Operand } from '@pcd/compiler/image';
import type { OperandType } from '@pcd/compiler/instructions';
import { isMedium, type Medium } from '@pcd/model';

export const REGION_BITS = 14;
const REGION_SIZE = 1 << REGION_BITS;

const REGION = { I: 0, O: 0, F: 1, T: 2, C: 2, R: 3 } satisfies Record<Medium, number>;
export const MEDIA_CELLS = 4 * REGION_SIZE;

/** The constants are the 16-bit values, signed and unsigned, that a call can pass. */
export const LOWEST_CONSTANT = -32768;
export const ZERO_CELL = MEDIA_CELLS - LOWEST_CONSTANT;
export const CELL_COUNT = ZERO_CELL + 65536;

/** Stands for a parameter that the call did not give. It lies in no region. */
export const NO_CELL = CELL_COUNT;

const CONSTANT_REGIONS = (1 << regionOf(CELL_COUNT)) - (1 << regionOf(MEDIA_CELLS));

export function mediumCell(medium: Medium, number: number): number {
  return REGION[medium] * REGION_SIZE + number;
}

/** The number of a block, text, DB or semaphore counts as a constant. */
export function operandCell({ type, value }: Operand): number {
  return isMedium(type) ? mediumCell(type, value) : ZERO_CELL + value;
}

export function regionOf(cell: number): number {
  return cell >> REGION_BITS;
}

/** One bit for each region in which an operand of these types can lie. */
export function regionMask(types: readonly OperandType[]): number {
  return types.reduce(
    (mask, type) => mask | (isMedium(type) ? 1 << REGION[type] : CONSTANT_REGIONS),
    0,
  );
}

export function isConstant(cell: number): boolean {
  return cell >= MEDIA_CELLS;
}

export function isTimerOrCounter(cell: number): boolean {
  return regionOf(cell) === REGION.T;
}

/** A medium's address, or a constant's value. */
export function numberOf(cell: number): number {
  return isConstant(cell) ? cell - ZERO_CELL : cell % REGION_SIZE;
}

/** Timers and counters have 31 bits. */
export function fitted(cell: number, value: number): number {
  return isTimerOrCounter(cell) ? value & 0x7fff_ffff : value;
}
