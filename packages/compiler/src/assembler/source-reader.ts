import { type SourceFile, withLfLineEnds } from '@pcd/model';
import type { Reporter } from '../diagnostics/reporter';
import type { Origin, Site } from '../diagnostics/site';
import { count, LIMITS } from '../limits';
import type { Conditional } from './conditionals';
import type { MacroCall } from './macros';

/** A file or a macro's body, as far as it has been read. */
export interface Frame {
  origin: Origin;
  /** As they stand in the file, before any macro arguments are put in. */
  lines: readonly string[];
  firstLine: number;
  /** The index of the next line. */
  position: number;
  /** Each `$IF` must end in the file or macro in which it began. */
  conditionals: Conditional[];
  call?: MacroCall;
}

/** Hands out the lines of a file, its includes and its macro expansions, within the limits. */
export class SourceReader {
  readonly frames: Frame[] = [];
  frame: Frame;
  linesRead = 0;
  private insertedLines = 0;
  private insertedCharacters = 0;
  private text = '';
  /** The outermost macro call that is being read, and the counts before it. */
  private call: { site: Site; depth: number; lines: number; characters: number } | undefined;

  constructor(
    file: SourceFile,
    private readonly reporter: Reporter,
    private readonly linesLeft: number,
  ) {
    this.frame = fileFrame(file);
    this.frames.push(this.frame);
  }

  include(file: SourceFile, from: Site): void {
    this.enter(fileFrame(file, from), from);
  }

  enter(frame: Frame, from: Site): void {
    if (this.frames.length > LIMITS.nesting) {
      const message = `Macros and includes may nest at most ${LIMITS.nesting} deep.`;
      this.reporter.stop('nested-too-deep', from, message);
    }
    if (frame.call) {
      const { frames, insertedLines: lines, insertedCharacters: characters } = this;
      this.call ??= { site: from, depth: frames.length, lines, characters };
    }
    this.frames.push((this.frame = frame));
  }

  /** Goes back to the caller or includer. Tells whether there is one. */
  leave(): boolean {
    this.frames.pop();
    if (this.call?.depth === this.frames.length) this.call = undefined;
    this.frame = this.frames.at(-1) ?? this.frame;
    return this.frames.length > 0;
  }

  /** The next line of the present file or macro, or nothing at its end. */
  next(): string | undefined {
    const { frame } = this;
    const written = frame.lines[frame.position];
    if (written === undefined) return undefined;
    const text = frame.call ? frame.call.line(frame.position) : written;
    frame.position++;
    this.text = text;
    this.countLines(1);
    if (frame.origin.from) this.countInserted(text.length, 1);
    this.checkLength(text.length);
    return text;
  }

  countLines(lines: number): void {
    this.linesRead += lines;
    if (this.linesRead <= this.linesLeft) return;
    this.refuse('A build may read', LIMITS.sourceLines, 'lines and values of data');
  }

  countInserted(characters: number, lines = 0): void {
    this.insertedCharacters += characters;
    this.insertedLines += lines;
    const { call, insertedLines, insertedCharacters } = this;
    const all = 'Macros and includes may add to a file';
    if (insertedLines > LIMITS.insertedLines) this.refuse(all, LIMITS.insertedLines, 'lines');
    if (insertedCharacters > LIMITS.insertedCharacters) {
      this.refuse(all, LIMITS.insertedCharacters, 'characters');
    }
    if (!call) return;
    const one = 'A macro call may expand to';
    if (insertedLines - call.lines > LIMITS.callLines) {
      this.refuse(one, LIMITS.callLines, 'lines', call.site);
    }
    if (insertedCharacters - call.characters > LIMITS.callCharacters) {
      this.refuse(one, LIMITS.callCharacters, 'characters', call.site);
    }
  }

  checkLength(characters: number): void {
    if (characters <= LIMITS.lineCharacters) return;
    this.refuse('A line may have', LIMITS.lineCharacters, 'characters');
  }

  /** Tells the reader that the last line has been rewritten, so that offsets in it are off. */
  rewritten(): void {
    this.text = '';
  }

  /** A stretch of the last line, by offsets. Of a line that was rewritten, it is the whole. */
  site(start?: number, end?: number): Site {
    const { origin, lines, firstLine, position } = this.frame;
    const written = lines[position - 1] ?? '';
    if (start === undefined || end === undefined || written !== this.text) {
      start = written.length - written.trimStart().length;
      end = Math.max(start, written.trimEnd().length);
    }
    return { origin, line: firstLine + position - 1, column: start + 1, endColumn: end + 1 };
  }

  refuse(subject: string, limit: number, unit: string, site = this.site()): never {
    this.reporter.stop('too-large', site, `${subject} at most ${count(limit)} ${unit}.`);
  }
}

function fileFrame({ path, text }: SourceFile, from?: Site): Frame {
  // One line more than the limit is enough for the reader to refuse the file.
  const lines = withLfLineEnds(text).split('\n', LIMITS.sourceLines + 1);
  return { origin: { file: path, from }, lines, firstLine: 1, position: 0, conditionals: [] };
}
