import { MARKS, statementsIn, termsIn } from '@pcd/compiler/graftec';
import { endOf } from '@pcd/model/fupla';
import type { Condition } from './condition';

/** Of plain bit logic, the terms that are not as it wants them. Of other code, all that it looks at. */
export function ilCondition(transitionId: string, il: string): Condition {
  const floats = statementsIn(il).flatMap(({ word, operands }) =>
    word === 'FCMP' ? operands : [],
  );
  const terms = termsIn(il).map(({ operand, wanted }, index) => ({
    symbol: { text: operand },
    wanted,
    isFloat: floats.includes(operand),
    end: endOf(transitionId, MARKS.term(index)),
  }));
  return {
    ends: terms.map(({ end }) => end),
    holders: (valueAt, { nameOf, valueTextOf }) =>
      terms.flatMap(({ symbol, wanted, isFloat, end }) => {
        const word = valueAt(end);
        if (word === undefined || Number(word !== 0) === wanted) return [];
        return `${nameOf(symbol)} is ${valueTextOf(symbol, word, isFloat)}`;
      }),
  };
}
