import {
  ChevronLeft,
  ChevronRight,
  type LucideIcon,
  Pause,
  Play,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Picker } from '../../ui/setting';
import { SPANS, type TimeSpan } from './use-time-span';

export function SpanTools({ time }: { time: TimeSpan }): ReactNode {
  const { span, length, isPaused } = time;
  const shift = (by: number): void => time.show({ from: span.from + by, to: span.to + by });
  function zoom(factor: number): void {
    const growth = (length * (factor - 1)) / 2;
    if (isPaused) time.show({ from: span.from - growth, to: span.to + growth });
    else time.setLength(length * factor);
  }
  const tool = (label: string, icon: LucideIcon, run: () => void): ReactNode => (
    <Button look="quiet" icon={icon} aria-label={label} title={label} onClick={run} />
  );
  const isListed = SPANS.some(([listed]) => listed === length);

  return (
    <>
      <div className="w-22 shrink-0">
        <Picker
          aria-label="Time span"
          value={length}
          options={isListed ? SPANS : [[length, 'Zoomed'], ...SPANS]}
          onPick={time.setLength}
        />
      </div>
      <Button
        icon={isPaused ? Play : Pause}
        onClick={() => (isPaused ? time.resume() : time.show(span))}
      >
        {isPaused ? 'Resume' : 'Pause'}
      </Button>
      <div className="flex">
        {tool('Earlier', ChevronLeft, () => shift(-length / 2))}
        {tool('Later', ChevronRight, () => shift(length / 2))}
        {tool('Zoom in', ZoomIn, () => zoom(1 / 2))}
        {tool('Zoom out', ZoomOut, () => zoom(2))}
      </div>
    </>
  );
}
