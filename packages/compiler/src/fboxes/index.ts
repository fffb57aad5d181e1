import { BINARY } from './binary';
import { BLINKERS } from './blinkers';
import { BLOCK_CALLS } from './block-calls';
import type { BuiltInFBox } from './built-in';
import { CLOCK } from './clock';
import { COMPARISONS } from './comparisons';
import { CONVERTERS } from './converters';
import { FLIP_FLOPS } from './flip-flops';
import { FLOAT } from './float';
import { INTEGER } from './integer';
import { TIMERS } from './timers';

/** In the order of the selector. Files hold the ids of these and of their members: never change one. */
export const FBOXES: readonly BuiltInFBox[] = [
  BINARY,
  FLIP_FLOPS,
  INTEGER,
  COMPARISONS,
  FLOAT,
  CONVERTERS,
  TIMERS,
  BLINKERS,
  CLOCK,
  BLOCK_CALLS,
].flat();
