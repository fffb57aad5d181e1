/** A value holds from its time until the next. Null is a gap, in which nothing is known. */
export interface Series {
  /** In milliseconds since 1970, rising. */
  times: number[];
  values: (number | null)[];
}

export interface Span {
  from: number;
  to: number;
}

export const NO_SERIES: Series = { times: [], values: [] };

/** The index of the last point that is no later than this time, or -1. */
function indexAt({ times }: Series, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? 0) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function valueAt(series: Series, time: number): number | null {
  return series.values[indexAt(series, time)] ?? null;
}

/**
 * The part within a span. Of the points in each of so many slots it keeps the lowest, the highest,
 * the last and a gap, so that no peak and no gap is lost from sight.
 */
export function thinned(series: Series, { from, to }: Span, slots: number): Series {
  const { times, values } = series;
  const part: Series = { times: [from], values: [valueAt(series, from)] };
  const width = (to - from) / slots;
  const end = indexAt(series, to) + 1;
  for (let at = indexAt(series, from) + 1; at < end;) {
    const slotEnd = (Math.floor((times[at] ?? 0) / width) + 1) * width;
    let [lowest, highest, gap] = [at, at, at];
    do {
      const value = values[at] ?? null;
      if (value === null) gap = at;
      else {
        if (value < (values[lowest] ?? Infinity)) lowest = at;
        if (value > (values[highest] ?? -Infinity)) highest = at;
      }
    } while (++at < end && (times[at] ?? 0) < slotEnd);
    for (const kept of new Set([lowest, highest, gap, at - 1].sort((a, b) => a - b))) {
      part.times.push(times[kept] ?? 0);
      part.values.push(values[kept] ?? null);
    }
  }
  return part;
}

/** Where the upper one has a gap, the lower one shows. */
export function overlaid(upper: Series, lower: Series): Series {
  const times = timesOf([upper, lower]);
  return { times, values: times.map((time) => valueAt(upper, time) ?? valueAt(lower, time)) };
}

/**
 * As a chart takes them: one list of times, and each series' value at all of them. A line ends at
 * its last point, so each value gets one more just before a gap, and at the end of the span.
 */
export function aligned(all: Series[], { from, to }: Span): [number[], ...(number | null)[][]] {
  const ends = all.flatMap(({ times, values }) =>
    times.filter((_, index) => values[index] === null).map((time) => time - 1),
  );
  const times = timesOf([...all, { times: [...ends, to] }]).filter(
    (time) => time >= from && time <= to,
  );
  return [times, ...all.map((series) => times.map((time) => valueAt(series, time)))];
}

function timesOf(all: Pick<Series, 'times'>[]): number[] {
  return [...new Set(all.flatMap(({ times }) => times))].sort((a, b) => a - b);
}
