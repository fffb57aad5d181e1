import { InputError } from '@pcd/model';
import type { DataType, Point } from '@pcd/model/fupla';
import type { Stroke } from './drawing';
import { WIRE_TYPES } from './read-fbox';
import { coordinateOf, type Entry, wordsOf } from './sections';

export type Side = 'input' | 'output';

/** A net knows its pins by their places alone. */
export interface NetEnd extends Point {
  side: Side;
  isInverted: boolean;
  isOfFBox: boolean;
}

export interface Net {
  line: number;
  /** None for a connector that has no wire yet. */
  type: DataType | undefined;
  ends: NetEnd[];
}

/** Reads `Bof 55 29)i-f 69 29`. */
export function readNet({ value, line }: Entry): Net {
  const ends = value
    .slice(1)
    .split(')')
    .map((text): NetEnd => {
      const [, role, minus, fbox, x, y] = /^([io])(-?)(f?) (\d+) (\d+)\s*$/.exec(text) ?? [];
      if (!role) throw new InputError('One of its ends cannot be read.');
      const side = role === 'i' ? 'input' : 'output';
      return {
        x: coordinateOf(x),
        y: coordinateOf(y),
        side,
        isInverted: !!minus,
        isOfFBox: !!fbox,
      };
    });
  return { line, type: WIRE_TYPES[value.charAt(0)], ends };
}

/** Reads `31 28 35)39 44`: the lane, then each stretch of it. */
export function readStrokes({ value }: Entry): Stroke[] {
  const [lane = 0, ...bounds] = wordsOf(value.replaceAll(')', ' ')).map(coordinateOf);
  return bounds.flatMap((from, index) => {
    const to = bounds[index + 1];
    if (index % 2 || to === undefined) return [];
    return { lane, from: Math.min(from, to), to: Math.max(from, to) };
  });
}
