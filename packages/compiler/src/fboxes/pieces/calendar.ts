import type { Variable } from '@pcd/model/fupla';
import { holds } from './basics';

/** `RTIME now` puts hhmmss here, and week, weekday and yymmdd into `now+1`. */
export const NOW: Variable = { id: 'now', type: 'integer', size: 2 };

/** After `RTIME now`. */
export function splitDate(week: string, weekday: string, year: string, mmdd: string): string {
  return `
    DIV now+1, K 10000, tmp1, ${mmdd}
    DIV tmp1, K 100, tmp1, ${year}
    DIV tmp1, K 10, ${week}, ${weekday}`;
}

/**
 * Leaves in the ACCU whether `time` is from `start` up to just before `end`, or with `<=` up to
 * and with it. If the start is the later one, the period runs over midnight or the end of the year.
 */
export function inPeriod(
  start: string,
  time: string,
  end: string,
  until: '<' | '<=' = '<',
): string {
  return `
    ${holds(time, '>=', start)}
    CMP ${end}, ${start}
    JR N period_wraps
    JR L period_known
    JR before_end
    period_wraps: JR H period_known
    before_end: ${holds(time, until, end)}
    period_known:`;
}
