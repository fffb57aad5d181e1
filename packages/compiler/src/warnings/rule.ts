import type { Access } from '../linker/accesses';
import type { LinkedProgram } from '../linker/link';
import { describeValue, makeValue } from '../symbols/value';

/** A warning about a program that has no errors. All rules share one walk over its accesses. */
export type Rule = (program: LinkedProgram) => {
  visit?(access: Access): void;
  finish?(): void;
};

/** `O 32`, or `Pump (O 32)`. */
export function describeAccess({ value, type }: Access, number = value.number): string {
  return describeValue(makeValue(type, number, value));
}
