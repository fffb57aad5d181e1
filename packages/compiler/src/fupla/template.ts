import { SPELLINGS } from '../instructions';
import {
  CHARACTERS,
  codeOf,
  commentOf,
  declaringWord,
  type Line,
  splitLine,
  splitList,
  STRING,
} from '../syntax/line';
import { keyOf } from '../syntax/names';
import type { Statement } from './il-writer';

// A name, unless it is quoted or part of a number or time.
const NAME = new RegExp(
  `${STRING.source}|${CHARACTERS.source}|(?<![\\w.#$@])([a-z_][\\w.]*)(?![\\w.#])`,
  'gi',
);

/** Fixed text and the keys of names, by turns. */
type Pieces = string[];

interface TemplateLine {
  label: string;
  word: Pieces;
  operands: Pieces[];
  comment: string;
}

/**
 * The code of an FBox. It is IL, but that the operands of an instruction may also stand on its own
 * line, with commas between them.
 */
export class Template {
  private readonly lines: TemplateLine[];
  private readonly uses = new Map<string, number>();
  /** Its labels, and the names that it declares itself. Each FBox gets its own. */
  private readonly own = new Set<string>();

  /** `members` has the keys of the names that will be replaced. */
  constructor(
    code: string,
    private readonly members: ReadonlySet<string>,
  ) {
    const lines = code.split(/\r\n?|\n/).map(splitLine);
    for (const line of lines) {
      if (line.label) this.own.add(keyOf(line.label));
      if (declaringWord(line)) this.own.add(line.key);
    }
    this.lines = lines
      .filter((line) => line.label || line.start < line.end)
      .map((line) => this.read(line));
  }

  usesOf(memberId: string): number {
    return this.uses.get(keyOf(memberId)) ?? 0;
  }

  expand(operands: ReadonlyMap<string, string>, ownPrefix: string): Statement[] {
    return this.lines.map((line) => ({
      label: line.label && ownPrefix + line.label.toLowerCase(),
      word: joined(line.word, operands, ownPrefix),
      operands: line.operands.map((pieces) => joined(pieces, operands, ownPrefix)),
      comment: line.comment,
    }));
  }

  private read(line: Line): TemplateLine {
    const label = keyOf(line.label);
    const comment = commentOf(line);
    // `out` on a line of its own is an operand, if a pin has that name.
    if (SPELLINGS.has(line.key) && (line.rest || !this.members.has(line.key))) {
      const operands = line.rest ? splitList(line.rest).map((each) => this.cut(each)) : [];
      return { label, word: [line.word], operands, comment };
    }
    if (declaringWord(line) || line.word.startsWith('$')) {
      return { label, word: this.cut(line.word), operands: [this.cut(line.rest)], comment };
    }
    return { label, word: [''], operands: [this.cut(codeOf(line))], comment };
  }

  private cut(text: string): Pieces {
    const pieces: Pieces = [];
    let start = 0;
    for (const { 1: name, index } of text.matchAll(NAME)) {
      const key = keyOf(name ?? '');
      if (!name || !(this.members.has(key) || this.own.has(key))) continue;
      pieces.push(text.slice(start, index), key);
      start = index + name.length;
      this.uses.set(key, this.usesOf(key) + 1);
    }
    return [...pieces, text.slice(start)];
  }
}

function joined(pieces: Pieces, operands: ReadonlyMap<string, string>, ownPrefix: string): string {
  let text = '';
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index] ?? '';
    text += index % 2 ? (operands.get(piece) ?? ownPrefix + piece.toLowerCase()) : piece;
  }
  return text;
}
