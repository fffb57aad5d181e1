import type { DiagramPlace, Span } from '../build-result';
import type { MessageCode } from '../diagnostics/messages';
import { keyOf } from '../syntax/names';

export interface Statement {
  label?: string;
  word: string;
  operands: string[];
  comment?: string;
}

export interface Fault {
  line: number;
  code: MessageCode;
  message: string;
  pinId?: string | undefined;
}

const INDENT = ' '.repeat(8);
const OPERAND_LEAD = ' '.repeat(15);
/** Lines are joined early, as a hundred thousand loose ones keep the garbage collector busy. */
const LINES_IN_A_CHUNK = 500;

/** Collects the IL of one diagram file, and what is known about its lines. */
export class IlWriter {
  readonly spans: Span[] = [];
  readonly faults: Fault[] = [];
  /** By key, the symbols that need no lasting address. Those of one slot are never in use together. */
  readonly slots = new Map<string, string>();
  /** The operand at which each pin, connector, adjust parameter or variable can be watched. */
  readonly signals = new Map<string, string>();
  /** By the key of its name, how many parameters each FB lists. */
  readonly parameterCounts = new Map<string, number>();
  /** Each unknown FBox, for whose outputs the IL has stand-ins. */
  readonly unknown: { macro: string; line: number }[] = [];
  usesClock = false;
  lineCount = 0;
  private readonly chunks: string[] = [];
  private lines: string[] = [];

  /** Each line has its line end. */
  get text(): string {
    return [...this.chunks, ...this.lines, ''].join('\n');
  }

  /** What is written or reported from now on belongs to this place. */
  at(place: DiagramPlace, title: string): void {
    const line = this.lineCount + 1;
    // A message needs a line that is the place's own.
    if (this.spans.at(-1)?.line === line) {
      if (this.faults.at(-1)?.line === line) this.comment('Not compiled');
      else this.spans.pop();
    }
    this.spans.push({ line: this.lineCount + 1, place, title });
  }

  fault(code: MessageCode, message: string, pinId?: string): void {
    this.faults.push({ line: this.spans.at(-1)?.line ?? 1, code, message, pinId });
  }

  noteUnknown(macro: string): void {
    this.unknown.push({ macro, line: this.spans.at(-1)?.line ?? 1 });
  }

  heading(text: string): void {
    if (this.lineCount > 0) this.add('');
    this.comment(text);
  }

  comment(text: string): void {
    this.add(`;${oneLine(text)}`);
  }

  declare(name: string, definition: string, { isPublic = false, comment = '' } = {}): void {
    const line = `${name} ${isPublic ? 'PEQU' : 'EQU'} ${definition}`;
    this.add(comment ? `${line} ;${oneLine(comment)}` : line);
  }

  declarePassing(name: string, medium: string, slot: string): void {
    this.slots.set(keyOf(name), `${slot}/${medium}`);
    this.declare(name, medium);
  }

  emit(word: string, ...operands: string[]): void {
    this.instruction(word, operands, '');
  }

  /** Code that the engineer wrote, which keeps its lines and columns. */
  verbatim(code: string): void {
    for (const line of code.split('\n')) this.add(line);
  }

  label(name: string): void {
    this.add(`${name}:`);
  }

  write({ label, word, operands, comment = '' }: Statement): void {
    if (label) this.label(label);
    if (word || operands[0]) this.instruction(word, operands, comment);
  }

  private add(line: string): void {
    this.lineCount++;
    if (this.lines.push(line) < LINES_IN_A_CHUNK) return;
    this.chunks.push(this.lines.join('\n'));
    this.lines = [];
  }

  private instruction(word: string, operands: string[], comment: string): void {
    const line = operands[0] ? leadOf(word) + operands[0] : INDENT + word;
    this.add(comment ? `${line} ;${oneLine(comment)}` : line);
    for (let index = 1; index < operands.length; index++) {
      this.add(OPERAND_LEAD + operands[index]);
    }
  }
}

function leadOf(word: string): string {
  return (
    INDENT +
    word +
    OPERAND_LEAD.slice(Math.min(INDENT.length + word.length, OPERAND_LEAD.length - 1))
  );
}

/** A line break in a name or comment must not start a line of code. */
function oneLine(text: string): string {
  return text.slice(0, 200).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** Where a line within the span was made from. */
export function placeOfLine({ place, line: first }: Span, line: number): DiagramPlace {
  return place.line ? { ...place, line: place.line + line - first } : place;
}

export function spanAt(spans: Span[], line: number): Span | undefined {
  let low = 0;
  let high = spans.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((spans[middle]?.line ?? 0) <= line) low = middle;
    else high = middle - 1;
  }
  return spans[low];
}
