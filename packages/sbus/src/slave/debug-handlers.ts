import {
  linesChecksum,
  listLines,
  MAX_GOAL_LINES,
  readNextLine,
  runToLines,
  step,
  type StepKind,
} from '../commands/debug';
import { handle, type Handler, Refusal } from './handler';

/** What a virtual PCD supplies to be stepped. It throws a `Refusal` for what it cannot do. */
export interface DebugHost {
  nextLine(): number | null;
  runTo(lines: number[]): void;
  step(kind: StepKind): void;
}

export function debugHandlers(host: DebugHost): Handler[] {
  let listed: number[] = [];
  return [
    handle(readNextLine, () => host.nextLine()),
    handle(listLines, ({ offset, lines }) => {
      if (offset > listed.length || offset + lines.length > MAX_GOAL_LINES) {
        throw new Refusal('These lines leave a gap, or are too many.');
      }
      listed = listed.slice(0, offset).concat(lines);
    }),
    handle(runToLines, ({ checksum }) => {
      if (listed.length === 0 || checksum !== linesChecksum(listed)) {
        throw new Refusal('These are not the lines that were listed.');
      }
      host.runTo(listed);
      // A duplicate of this telegram must not take a second step.
      listed = [];
    }),
    handle(step, (kind) => host.step(kind)),
  ];
}
