import { AddressSet } from '../linker/address-set';
import { blockName, lineAt, valueAt } from '../linker/program';
import type { Rule } from './rule';

const CALLED_TYPES = ['PB', 'FB', 'SB'];

/** With a `CPBI` in the program, any PB may be called. */
export const blockNeverCalled: Rule = (program) => {
  const called = new AddressSet();
  return {
    visit({ type, first, block, instruction }) {
      if (instruction.mnemonic === 'CPBI') called.add('PB', 0, Infinity);
      if (!CALLED_TYPES.includes(type) || instruction.mnemonic === 'RSB') return;
      const isItself = type === block.type && first === valueAt(program, block.start).number;
      if (!isItself) called.add(type, first, 1);
    },
    finish() {
      for (const block of program.blocks) {
        const { type, start } = block;
        if (
          !CALLED_TYPES.includes(type) ||
          called.hasAny(type, valueAt(program, start).number, 1)
        ) {
          continue;
        }
        const message = `${blockName(program, block)} is never called.`;
        program.reporter.report('block-never-called', lineAt(program, start), message, {
          suggestion: `Call it with C${type}, or delete it.`,
        });
      }
    },
  };
};
