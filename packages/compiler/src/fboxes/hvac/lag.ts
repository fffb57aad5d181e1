import { divideCarrying } from '../pieces/scaling';
import { STEP_TIME } from '../pieces/timing';

/** What a `lag` needs kept: its value in thousandths, and the remainder of its last step. */
export const LAG = ['smooth', 'smoothRest'];

/**
 * Lets `smooth` follow the input with a time constant of up to 72 hours, or jump to it if the ACCU is
 * 1. It is stepped backward, so that it never overshoots however long the cycle is.
 */
export function lag(input: string, time: string): string {
  return `
    MUL ${input}, K 1000, tmp3
    JR H lag_jumps
    CMP ${time}, K 0
    JR Z lag_jumps
    ${STEP_TIME}
    CMP elapsed, K 0
    JR Z lag_done
    SUB tmp3, smooth, tmp3
    ADD ${time}, elapsed, tmp5
    DIV tmp3, tmp5, tmp4, tmp3
    MUL tmp4, elapsed, tmp4
    MUL tmp3, elapsed, tmp3
    ${divideCarrying('tmp3', 'tmp5', 'smoothRest')}
    ADD tmp3, tmp4, tmp3
    ADD tmp3, smooth, tmp3
    lag_jumps: COPY tmp3, smooth
    lag_done:`;
}
