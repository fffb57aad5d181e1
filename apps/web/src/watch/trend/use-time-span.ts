import { useEffect, useMemo, useState } from 'react';
import type { Span } from './series';

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const SHORTEST = SECOND;
const LONGEST = 90 * DAY;
const FRAME_MS = 200;

export const SPANS: [length: number, text: string][] = [
  [10 * SECOND, '10 s'],
  [MINUTE, '1 min'],
  [10 * MINUTE, '10 min'],
  [HOUR, '1 hour'],
  [8 * HOUR, '8 hours'],
  [DAY, '1 day'],
  [7 * DAY, '7 days'],
  [30 * DAY, '30 days'],
];

export interface TimeSpan {
  span: Span;
  length: number;
  isPaused: boolean;
  setLength(length: number): void;
  /** Shows this span, and pauses. */
  show(span: Span): void;
  resume(): void;
}

/** The time that a trend shows. Unless it is paused, it ends now. */
export function useTimeSpan(isShown: boolean): TimeSpan {
  const [length, setLength] = useState(MINUTE);
  const [pausedAt, setPausedAt] = useState<number>();
  const [now, setNow] = useState(Date.now);
  const isPaused = pausedAt !== undefined;
  useEffect(() => {
    if (isPaused || !isShown) return;
    const timer = setInterval(() => setNow(Date.now()), length > HOUR ? 5 * FRAME_MS : FRAME_MS);
    return () => clearInterval(timer);
  }, [isPaused, isShown, length]);

  const to = pausedAt ?? now;
  const within = (wanted: number): number =>
    Math.round(Math.min(Math.max(wanted, SHORTEST), LONGEST));
  return {
    span: useMemo(() => ({ from: to - length, to }), [to, length]),
    length,
    isPaused,
    setLength: (wanted) => setLength(within(wanted)),
    show(span) {
      setLength(within(span.to - span.from));
      setPausedAt(Math.round(Math.min(span.to, Date.now())));
    },
    resume() {
      setNow(Date.now());
      setPausedAt(undefined);
    },
  };
}
