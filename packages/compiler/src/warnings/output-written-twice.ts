import type { Access } from '../linker/accesses';
import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

const ONLY_WHEN_ACCU_IS_HIGH = ['SET', 'RES', 'COM', 'SETD', 'RESD'];

function overwrites({ instruction }: Access): boolean {
  return !ONLY_WHEN_ACCU_IS_HIGH.includes(instruction.mnemonic);
}

/**
 * `OUT` overrules whatever else writes the output. `SET` and `RES` are made to share one, an XOB
 * only sets a safe state, and the steps of a sequence take turns.
 */
export const outputWrittenTwice: Rule = (program) => {
  const writers = new Map<number, Access>();
  return {
    visit(access) {
      const { type, effect, index, block, line, first, count } = access;
      const writes = effect === 'write' || effect === 'modify';
      if ((type !== 'O' && type !== 'I') || !writes || index || block.type === 'XOB') return;
      for (let address = first; address < first + count; address++) {
        const earlier = writers.get(address);
        if (!earlier || overwrites(access)) writers.set(address, access);
        if (!earlier || earlier.line === line || !(overwrites(earlier) || overwrites(access))) {
          continue;
        }
        if (block.parent && block.parent === earlier.block.parent) continue;
        const other = { site: lineAt(program, earlier.line), message: 'It is also written here.' };
        const message = `${describeAccess(access, address)} is written in two places.`;
        return program.reporter.report('output-written-twice', lineAt(program, line), message, {
          other,
        });
      }
    },
  };
};
