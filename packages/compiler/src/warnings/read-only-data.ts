import { FIRST_RAM_NUMBER } from '../image';
import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

export const readOnlyData: Rule = (program) => ({
  visit(access) {
    const { type, first, effect, line } = access;
    if ((type !== 'TEXT' && type !== 'DB') || effect !== 'write' || first >= FIRST_RAM_NUMBER) {
      return;
    }
    const message = `${describeAccess(access)} is written, but lies in program memory.`;
    program.reporter.report('read-only-data', lineAt(program, line), message);
  },
});
