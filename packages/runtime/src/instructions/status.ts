import type { Condition } from '@pcd/compiler/instructions';
import { XOB } from '../cpu/xob-causes';
import { js, type Js } from '../translate/js';
import type { Site } from '../translate/meaning';

/** Zero counts as positive. `C` is the complement, which only ACC takes. */
export const CONDITIONS: Record<Condition, Js> = {
  H: js`accu !== 0`,
  L: js`accu === 0`,
  C: js`accu === 0`,
  P: js`result >= 0`,
  N: js`result < 0`,
  Z: js`result === 0`,
  E: js`error !== 0`,
};

/** Gives the ACCU a state, 0 or 1, and ends the expression that was under way. */
export function setAccu(state: Js): Js {
  return js`accu = ${state}; latch = 0;`;
}

export function setErrorIf(site: Site, condition: Js): Js {
  return js`if (${condition}) ${site.fail(XOB.errorFlag)}`;
}
