export {
  applyChanges,
  decodeIeee,
  decodeImage,
  decodeMotorola,
  encodeImage,
  FIRST_RAM_NUMBER,
  type Image,
} from '@pcd/compiler/image';
export type { ClockReading, DateTime } from './clock';
export type { Halt } from './cpu/cpu';
export type { Breakpoint, DataBreakpoint, LineBreakpoint } from './debug/breakpoints';
export type { StepKind, StopReason } from './debug/debugger';
export type { Position, StatusItem } from './debug/position';
export type { DataBlock } from './memory/data-blocks';
export type { HistoryEntry } from './memory/history';
export * from './virtual-pcd';
