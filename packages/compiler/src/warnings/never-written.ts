import type { Access } from '../linker/accesses';
import { AddressSet } from '../linker/address-set';
import { addressesInText } from '../linker/data';
import type { LinkedProgram } from '../linker/link';
import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

/** Inputs, and so the outputs that share their addresses, are written by the plant. */
const MEMORY = ['F', 'R', 'T', 'C'];

/** Whatever may be written in a way that we cannot follow counts as written. */
export const neverWritten: Rule = (program) => {
  const written = writtenFromOutside(program);
  const seen = new AddressSet();
  const reads: Access[] = [];
  const reach = ({ count, index, value: { owner }, effect, first }: Access): number => {
    if (!index?.open && effect !== 'name') return count + (index?.highest ?? 0);
    if (!owner?.definition.size) return Infinity;
    return program.evaluator.valueOf(owner).number + program.evaluator.sizeOf(owner) - first;
  };
  return {
    visit(access) {
      const { type, first, effect, line, value } = access;
      const form = program.forms[line];
      if (form?.indirect && form.name === 'target') written.add(value.type, 0, Infinity);
      if (!MEMORY.includes(type)) return;
      if (effect !== 'read') written.add(type, first, reach(access));
      else if (!seen.hasAny(type, first, 1)) {
        seen.add(type, first, 1);
        reads.push(access);
      }
    },
    finish() {
      const warned = new Set<unknown>();
      for (const access of reads) {
        const { type, first, line, value } = access;
        if (written.hasAny(type, first, reach(access)) || warned.has(value.owner ?? access)) {
          continue;
        }
        warned.add(value.owner);
        const message = `${describeAccess(access)} is read, but never written.`;
        program.reporter.report('never-written', lineAt(program, line), message);
      }
    },
  };
};

function writtenFromOutside({ firstTimeValues, data, buildIdRegister }: LinkedProgram): AddressSet {
  const written = new AddressSet();
  written.add('R', buildIdRegister, 1);
  for (const { medium, address } of firstTimeValues) written.add(medium, address, 1);
  for (const { definition, content } of data) {
    if (definition.type !== 'TEXT') continue;
    for (const { type, first, count } of addressesInText(content)) written.add(type, first, count);
  }
  return written;
}
