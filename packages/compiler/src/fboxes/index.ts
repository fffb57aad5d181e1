import { ANALOGUE } from './analogue';
import { BINARY } from './binary';
import { BLINKERS } from './blinkers';
import { BLOCK_CALLS } from './block-calls';
import type { BuiltInFBox } from './built-in';
import { CLOCK } from './clock';
import { COMPARISONS } from './comparisons';
import { CONTACTS } from './contacts';
import { CONVERTERS } from './converters';
import { COUNTERS } from './counters';
import { DATA_BLOCKS } from './data-blocks';
import { FLIP_FLOPS } from './flip-flops';
import { FLOAT } from './float';
import { GRAFTEC } from './graftec';
import { HVAC } from './hvac';
import { INDIRECT } from './indirect';
import { INTEGER } from './integer';
import { LATCHES } from './latches';
import { MOVES } from './moves';
import { NUMBER_FORMATS } from './number-formats';
import { SELECTORS } from './selectors';
import { START_PULSES } from './start-pulses';
import { SYSTEM } from './system';
import { TIMERS } from './timers';
import { WORD_LOGIC } from './word-logic';
import { WORD_PARTS } from './word-parts';

/** In the order of the selector. Files hold the ids of these and of their members: never change one. */
export const FBOXES: readonly BuiltInFBox[] = [
  BINARY,
  CONTACTS,
  FLIP_FLOPS,
  LATCHES,
  INTEGER,
  COMPARISONS,
  WORD_LOGIC,
  WORD_PARTS,
  FLOAT,
  CONVERTERS,
  NUMBER_FORMATS,
  MOVES,
  SELECTORS,
  INDIRECT,
  COUNTERS,
  TIMERS,
  START_PULSES,
  BLINKERS,
  CLOCK,
  BLOCK_CALLS,
  GRAFTEC,
  DATA_BLOCKS,
  SYSTEM,
  ANALOGUE,
  HVAC,
].flat();
