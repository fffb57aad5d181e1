import { calculate, limit, load, type Value } from './basics';

/** Measured values are held to this size, so that a `share` of their differences is exact. */
export const LARGEST_VALUE = 500_000;

/** Rounds a half away from 0. The divisor is from 1 to 2^30. */
export function divideRounded(dividend: string, divisor: Value, result: string): string {
  return `
    ${calculate('DIV', dividend, divisor, result, 'tmp2')}
    ADD tmp2, tmp2, tmp2
    ${calculate('DIV', 'tmp2', divisor, 'tmp2', 'tmp1')}
    ADD ${result}, tmp2, ${result}`;
}

/** Carries the remainder to the next call, so that many small steps add up exactly. */
export function divideCarrying(register: string, divisor: string, carry: string): string {
  return `
    DIV ${carry}, ${divisor}, tmp1, tmp2
    ADD ${register}, tmp2, ${register}
    DIV ${register}, ${divisor}, ${register}, ${carry}`;
}

/**
 * `span` × `part` / `whole`, rounded. None is larger than a million, and `part` no larger than
 * `whole`. The product would not fit a register, so the thousands of `part` are taken first.
 */
export function share(span: string, part: string, whole: string, result: string): string {
  return `
    DIV ${part}, K 1000, tmp3, tmp4
    MUL tmp3, ${span}, tmp3
    MUL tmp4, ${span}, tmp4
    DIV tmp3, ${whole}, tmp3, tmp2
    MUL tmp2, K 1000, tmp2
    ADD tmp2, tmp4, tmp4
    ${divideRounded('tmp4', whole, 'tmp4')}
    MUL tmp3, K 1000, tmp3
    ADD tmp3, tmp4, ${result}`;
}

export type Point = [x: Value, y: Value];

/**
 * The straight line between two points, level beyond them. If they have the same x, it steps to the
 * second there. Also overwrites `tmp5` to `tmp7`.
 */
export function interpolate(x: string, [x1, y1]: Point, [x2, y2]: Point, result: string): string {
  return `
    ${calculate('SUB', x, x1, 'tmp5')}
    ${calculate('SUB', x2, x1, 'tmp6')}
    JR N runs_back
    JR Z line_steps
    JR runs_forward
    line_steps: INC tmp5
    INC tmp6
    JR runs_forward
    runs_back: SUB K 0, tmp5, tmp5
    SUB K 0, tmp6, tmp6
    runs_forward: ${limit('tmp5', 0, 'tmp6')}
    ${load(y2, 'tmp7')}
    ${calculate('SUB', 'tmp7', y1, 'tmp7')}
    ${share('tmp7', 'tmp5', 'tmp6', 'tmp7')}
    ${calculate('ADD', 'tmp7', y1, result)}`;
}

/** What a `polyline` needs declared. */
export const SEGMENT = ['fromX', 'fromY', 'toX', 'toY'];

/** Straight lines through points in rising order of x, level beyond the ends. */
export function polyline(x: string, points: Point[], result: string): string {
  const segments = points.slice(1).map(([toX, toY], index) => {
    const [fromX, fromY] = points[index] ?? [toX, toY];
    return `
      ${load(fromX, 'fromX')}
      ${load(fromY, 'fromY')}
      ${load(toX, 'toX')}
      ${load(toY, 'toY')}`;
  });
  return `
    ${segments.join(`\nCMP ${x}, toX\nJR N segment_found`)}
    segment_found: ${interpolate(x, ['fromX', 'fromY'], ['toX', 'toY'], result)}`;
}
