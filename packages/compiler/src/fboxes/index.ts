import { BINARY } from './binary';
import type { BuiltInFBox } from './built-in';
import { FLIP_FLOPS } from './flip-flops';
import { TIMERS } from './timers';

/** In the order of the selector. Files hold the ids of these and of their members: never change one. */
export const FBOXES: readonly BuiltInFBox[] = [...BINARY, ...FLIP_FLOPS, ...TIMERS];
