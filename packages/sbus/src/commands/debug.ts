import { choice, encode, type Layout, record, u16, u32 } from '../wire/layout';
import { type Command, order, query } from './command';
import { EXTENSION, imageChecksum } from './extension';

// The part of our extension that stops a program at its lines. It knows nothing of any language.

export const LINES_PER_TELEGRAM = 256;
export const MAX_GOAL_LINES = 65_536;
const NO_LINE = 0xffff_ffff;

export type StepKind = 'in' | 'over' | 'out';

const optionalLine: Layout<number | null> = {
  write: (output, line) => u32.write(output, line ?? NO_LINE),
  read(input) {
    const line = u32.read(input);
    return line === NO_LINE ? null : line;
  },
};

const lineList: Layout<number[]> = {
  write(output, lines) {
    u32.write(output, lines.length);
    for (const line of lines) u32.write(output, line);
  },
  read(input) {
    const lines: number[] = [];
    for (let left = u32.read(input); left > 0; left--) lines.push(u32.read(input));
    return lines;
  },
};

export function linesChecksum(lines: number[]): number {
  return imageChecksum(encode(lineList, lines));
}

export const readNextLine = query([EXTENSION, 0x20], 'tell where it stands', optionalLine);

export const listLines = order(
  [EXTENSION, 0x21],
  'take the lines to stop at',
  record({ offset: u16, lines: lineList }),
);

export const runToLines: Command<{ checksum: number }, void> = {
  ...order([EXTENSION, 0x22], 'run to these lines', record({ checksum: u32 })),
  once: true,
};

const stepKind = choice<StepKind>([
  [0, 'in'],
  [1, 'over'],
  [2, 'out'],
]);

export const step: Command<StepKind, void> = {
  ...order([EXTENSION, 0x23], 'take a step', stepKind),
  once: true,
};
