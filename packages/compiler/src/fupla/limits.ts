import type { IlWriter } from './il-writer';

export function fitsK(value: number): boolean {
  return value >= 0 && value <= 16383;
}

/** Copies a register, held within the range. `spare` takes a limit that is no `K`. */
export function writeLimited(
  il: IlWriter,
  source: string,
  [min, max]: [number, number],
  target: string,
  spare: string,
): void {
  const hold = (limit: number, inOrder: (limit: string) => string[]): void => {
    if (!fitsK(limit)) il.emit('LD', spare, String(limit));
    il.emit('CMP', ...inOrder(fitsK(limit) ? `K ${limit}` : spare));
    il.write({ word: 'JR', operands: ['P 4'], comment: 'over the LD' });
    il.emit('LD', target, String(limit));
  };
  il.emit('COPY', source, target);
  hold(min, (limit) => [target, limit]);
  hold(max, (limit) => [limit, target]);
}
