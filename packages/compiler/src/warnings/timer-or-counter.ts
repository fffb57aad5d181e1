import { AddressSet } from '../linker/address-set';
import { lineAt } from '../linker/program';
import { describeAccess, type Rule } from './rule';

/** The build option decides which addresses count down, whatever letter the source gives them. */
export const timerOrCounter: Rule = (program) => {
  const { lastTimer } = program.target.options;
  const warned = new AddressSet();
  return {
    visit(access) {
      const { type, first, line } = access;
      const isWrong = type === 'T' ? first > lastTimer : type === 'C' && first <= lastTimer;
      if (!isWrong || warned.hasAny(type, first, 1)) return;
      warned.add(type, first, 1);
      const truth =
        type === 'T' ? 'a counter, and will not run down' : 'a timer, and will run down';
      const message = `${describeAccess(access)} is ${truth}: the last timer is T ${lastTimer}.`;
      program.reporter.report('timer-or-counter', lineAt(program, line), message);
    },
  };
};
