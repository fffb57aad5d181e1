import type { Access } from '../linker/accesses';
import { AddressSet } from '../linker/address-set';
import { addressesInText } from '../linker/data';
import type { LinkedProgram } from '../linker/link';
import { addWritten, reachOf } from '../linker/may-write';
import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

/** Inputs, and so the outputs that share their addresses, are written by the plant. */
const MEMORY = ['F', 'R', 'T', 'C'];

export const neverWritten: Rule = (program) => {
  const written = writtenFromOutside(program);
  const seen = new AddressSet();
  const reads: Access[] = [];
  return {
    visit(access) {
      const { type, first, effect } = access;
      addWritten(program, access, written);
      if (effect === 'read' && MEMORY.includes(type) && !seen.hasAny(type, first, 1)) {
        seen.add(type, first, 1);
        reads.push(access);
      }
    },
    finish() {
      const warned = new Set<unknown>();
      for (const access of reads) {
        const { type, first, line, value } = access;
        if (
          written.hasAny(type, first, reachOf(program, access)) ||
          warned.has(value.owner ?? access)
        ) {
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
