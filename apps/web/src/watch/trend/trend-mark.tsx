import { isBitMedium, type WatchableValue, type WatchRow } from '@pcd/model';
import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { type Row, useWatch, type WatchView } from '../watch-view';
import { colourOfPen, MAX_PENS, pensOf } from './pens';

interface Props {
  view: WatchView;
  row: Row;
  value: WatchableValue | undefined;
  isReadOnly: boolean;
}

/** Each click leads on: to the left axis, to the right one, and out of the trend. */
export function TrendMark({ view, row, value, isReadOnly }: Props): ReactNode {
  const rows = useWatch(view, (state) => state.rows);
  const pens = pensOf(rows);
  const pen = pens.indexOf(row);
  const isBit = value !== undefined && isBitMedium(value.address.medium);
  const place = pen < 0 ? 'not shown' : isBit ? 'in a lane' : `on the ${row.trend} axis`;
  const label = `Trend of ${row.target}: ${place}`;

  function leadOn(): void {
    const trend: WatchRow['trend'] = !row.trend
      ? 'left'
      : row.trend === 'left' && !isBit
        ? 'right'
        : undefined;
    if (!row.trend && pens.length === MAX_PENS)
      toast.error(`A trend shows at most ${MAX_PENS} values.`);
    else view.file.change(row.id, { trend });
  }

  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      disabled={isReadOnly}
      className="flex h-7 w-full items-center justify-center gap-1 rounded text-[10px] font-semibold text-muted enabled:hover:bg-hover"
      onClick={leadOn}
    >
      {pen < 0 ? (
        <ChartLine size={14} className="opacity-50" />
      ) : (
        <>
          <span
            className="h-1 w-4 rounded-full"
            style={{ background: `var(${colourOfPen(pen)})` }}
          />
          <span className="w-2">{isBit ? '' : row.trend === 'left' ? 'L' : 'R'}</span>
        </>
      )}
    </button>
  );
}
