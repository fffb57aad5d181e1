import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { client } from '../../api/api';
import { keyOfPen } from '../trend/pens';
import type { Series, Span } from '../trend/series';
import { type Row, rowsByDevice, type WatchView } from '../watch-view';
import { type Log, stretchOf } from './logs';
import { isWithin } from './stretch-tools';

/** A moving trend asks again each time it has moved on by this share of its span. */
const STEP = 1 / 10;
const SHORTEST_STEP_MS = 2000;

const NOTHING = new Map<string, Series>();

/** What was logged of the pens within a span, by `keyOfPen`. */
export function useHistory(
  view: WatchView,
  pens: Row[],
  logs: Log[],
  span: Span,
): { history: Map<string, Series>; error: unknown } {
  const step = Math.max(Math.round((span.to - span.from) * STEP), SHORTEST_STEP_MS);
  const asked = { from: Math.floor(span.from / step) * step, to: Math.ceil(span.to / step) * step };
  const shown = logs.filter((log) => isWithin(log, asked));
  // A backlog that arrives fills a gap, also in a paused trend.
  const reach = shown.map(({ id, extent }) => [
    id,
    Math.floor((10 * Math.min(extent?.until ?? 0, asked.to)) / step),
  ]);

  const { data, error } = useQuery({
    queryKey: ['history', view.file.id, pens.map(keyOfPen), asked, reach],
    enabled: shown.length > 0,
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: 0,
    async queryFn({ signal }) {
      const logged = [...rowsByDevice(pens)].filter(([id]) =>
        shown.some(({ deviceId }) => deviceId === id),
      );
      const parts = logged.map(async ([deviceId, rows]) => {
        const wanted = rows.map(({ target, format }) => ({ target, format }));
        const input = { ...stretchOf(view, deviceId, asked), pens: wanted };
        const histories = await client.logs.history.query(input, { signal });
        return rows.flatMap((row, index): [string, Series][] => {
          const series = histories[index];
          return series ? [[keyOfPen(row), series]] : [];
        });
      });
      return new Map((await Promise.all(parts)).flat());
    },
  });
  return { history: (shown.length > 0 && data) || NOTHING, error };
}
