import type { Meanings } from '../translate/meaning';
import { BIT_LOGIC } from './bit-logic';
import { BIT_RUNS } from './bit-runs';
import { BLOCKS } from './blocks';
import { DATA_TRANSFER } from './data-transfer';
import { FLOATING_POINT } from './floating-point';
import { FLOW } from './flow';
import { INDEX_REGISTER } from './index-register';
import { INTEGER } from './integer';
import { MOVING } from './moving';
import { SHIFTS } from './shifts';
import { SYSTEM } from './system';

/** One for each instruction that the compiler's table marks as simulated. */
export const MEANINGS: Meanings = {
  ...BIT_LOGIC,
  ...MOVING,
  ...BIT_RUNS,
  ...DATA_TRANSFER,
  ...INDEX_REGISTER,
  ...INTEGER,
  ...SHIFTS,
  ...FLOATING_POINT,
  ...BLOCKS,
  ...FLOW,
  ...SYSTEM,
};
