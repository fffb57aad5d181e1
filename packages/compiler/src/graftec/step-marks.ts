import { endOf } from '@pcd/model/fupla';
import type { Chart, Element } from '@pcd/model/graftec';
import type { IlWriter } from '../fupla/il-writer';

// Each step notes when it ran, and as the how-manieth of its chart. From that alone a viewer tells
// the active steps with plain reads, also after an `RSB`, and no transition's ACCU is touched.

/** The members under which a chart's and its elements' signals go. No FBox has a `$` in its own. */
export const MARKS = {
  now: '$now',
  count: '$count',
  turn: '$turn',
  since: '$since',
  term: (index: number): string => `$term${index}`,
};

/** The clock and the count of steps wrap here. */
export const MARK_MASK = 2 ** 30 - 1;

function countOf({ id }: Chart): string {
  return `_SB_${id}.Count`;
}

export function declareMarks(il: IlWriter, chart: Chart): void {
  il.usesClock = true;
  il.declare(countOf(chart), 'R');
  il.signals.set(endOf(chart.id, MARKS.count), countOf(chart));
  il.signals.set(endOf(chart.id, MARKS.now), '_Clock.Now');
  il.emit('$INIT');
  il.emit('LD', countOf(chart), '0');
  il.emit('$ENDINIT');
}

export function writeMark(il: IlWriter, chart: Chart, { id }: Element): void {
  const count = countOf(chart);
  const [turn, since] = [`_ST_${id}.Turn`, `_ST_${id}.Since`];
  // The program never reads them, so where registers run short all can share one.
  for (const name of [turn, since]) il.declarePassing(name, 'R', 'marks');
  il.signals.set(endOf(id, MARKS.turn), turn);
  il.signals.set(endOf(id, MARKS.since), since);
  il.emit('$INIT');
  il.emit('LD', turn, '0');
  il.emit('$ENDINIT');
  il.emit('INC', count);
  il.emit('AND', count, '_Clock.Mask', count);
  il.emit('COPY', count, turn);
  il.emit('COPY', '_Clock.Now', since);
}
