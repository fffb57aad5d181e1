import { atMost, holds, type Value } from './basics';

/** Over three years, in tenths of a second. With any `elapsed` on top it still fits a register. */
export const LONGEST_TIME = 1_000_000_000;

/** Takes the time since the last call from a register, down to 0. */
export function countDown(register: string): string {
  return `
    CMP ${register}, elapsed
    JR P time_left
    COPY elapsed, ${register}
    time_left: SUB ${register}, elapsed, ${register}`;
}

export function countUp(register: string): string {
  return `
    ${atMost(register, LONGEST_TIME)}
    ADD ${register}, elapsed, ${register}`;
}

/** Keeps in a `stopwatch` for how long the ACCU has been 1 here, or -1 while it is 0. */
export function heldFor(stopwatch: string): string {
  return `
    JR H is_held
    LD ${stopwatch}, -1
    JR hold_timed
    is_held: CMP ${stopwatch}, K 0
    JR P was_held
    LD ${stopwatch}, 0
    JR hold_timed
    was_held: ${countUp(stopwatch)}
    hold_timed:`;
}

/** Leaves the ACCU at 1 only if it has been 1 here for the time. */
export function delayed(stopwatch: string, time: Value): string {
  return `${heldFor(stopwatch)}\n${holds(stopwatch, '>=', time)}`;
}

/** For what multiplies by `elapsed`: a gap between two calls counts as a minute at most. */
export const STEP_TIME = atMost('elapsed', 600);
