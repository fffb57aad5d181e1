import { isMedium } from '@pcd/model';
import type { Access } from './accesses';
import type { AddressSet } from './address-set';
import type { LinkedProgram } from './link';

/** How many addresses an access may touch, from its first. */
export function reachOf({ evaluator }: LinkedProgram, access: Access): number {
  const { count, index, effect, first } = access;
  const { owner } = access.value;
  if (!index?.open && effect !== 'name') return count + (index?.highest ?? 0);
  if (!owner?.definition.size) return Infinity;
  return evaluator.valueOf(owner).number + evaluator.sizeOf(owner) - first;
}

/** Whatever may be written in a way that we cannot follow counts as written. */
export function addWritten(program: LinkedProgram, access: Access, written: AddressSet): void {
  const { type, first, effect, line, value } = access;
  const form = program.forms[line];
  if (form?.indirect && form.name === 'target') written.add(value.type, 0, Infinity);
  if (effect !== 'read' && isMedium(type)) written.add(type, first, reachOf(program, access));
}
