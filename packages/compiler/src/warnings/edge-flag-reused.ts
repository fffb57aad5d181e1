import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

export const edgeFlagReused: Rule = (program) => {
  const firstLines = new Map<number, number>();
  return {
    visit(access) {
      const { instruction, index, first, line } = access;
      if (instruction.mnemonic !== 'DYN' || index) return;
      const earlier = firstLines.get(first);
      if (earlier === undefined) firstLines.set(first, line);
      else {
        const other = { site: lineAt(program, earlier), message: 'It is first used here.' };
        const message = `${describeAccess(access)} is the edge flag of two DYN instructions.`;
        program.reporter.report('edge-flag-reused', lineAt(program, line), message, { other });
      }
    },
  };
};
