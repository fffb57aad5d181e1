// Times are microseconds in doubles, which keeps them exact for over 17 years of running.
export const MILLISECOND = 1000;
export const SECOND = 1000 * MILLISECOND;

export const DEFAULT_CYCLE_TIME = 10 * MILLISECOND;
export const SHORTEST_CYCLE_TIME = 100;

/** The simulated CPU's speed. A power of two, so that the time of any count of lines is exact. */
export const LINES_PER_MICROSECOND = 16;
