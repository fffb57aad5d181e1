import { z } from 'zod';
import { type Address, formatAddress, parseAddress } from '../address';
import { idSchema } from '../names';

export const MAX_WATCH_ROWS = 2000;

export const WATCH_FORMATS = [
  'decimal',
  'unsigned',
  'hex',
  'binary',
  'float',
  'ieee',
  'character',
] as const;
export type WatchFormat = (typeof WATCH_FORMATS)[number];

export const watchRowSchema = z.object({
  id: idSchema,
  /** A symbol, an element such as `Samples+2`, or an address with its space, as in `R 12`. */
  target: z.string().min(1).max(300),
  /** Left out for the device that holds the file, so that a copy of a device watches itself. */
  deviceId: idSchema.optional(),
  /** Left out, the value shows as its symbol is declared, with its scale and unit. */
  format: z.enum(WATCH_FORMATS).optional(),
  /** The axis on which it is drawn. A bit gets a lane instead. */
  trend: z.enum(['left', 'right']).optional(),
  comment: z.string().max(1000).optional(),
});
export type WatchRow = z.infer<typeof watchRowSchema>;

/** Nothing for a symbol, even one that is called `T1`. */
export function addressOfTarget(target: string): Address | undefined {
  const address = parseAddress(target);
  return address && formatAddress(address) === target ? address : undefined;
}

/** `Samples+2` is `Samples` and `+2`. */
export function splitElement(target: string): [symbol: string, element: string] {
  const plus = target.indexOf('+');
  return plus < 0 ? [target, ''] : [target.slice(0, plus), target.slice(plus)];
}

/** `Samples[2]` is kept as `Samples+2`, and the first element under the array's own name. */
export function symbolTarget(typed: string): string {
  return typed
    .trim()
    .replace(/\s*(?:\[\s*(\d+)\s*\]|\+\s*(\d+))$/, (_, index?: string, offset?: string) => {
      const element = Number(index ?? offset);
      return element === 0 ? '' : `+${element}`;
    });
}
