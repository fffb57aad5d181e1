import { LIMITS } from '../limits';
import { CHARACTERS, STRING } from '../syntax/line';
import { keyOf, RESERVED_WORDS } from '../syntax/names';

/** A name in a macro's body, which may be joined from parts by dots and `#`. */
interface Word {
  text: string;
  key: string;
  /** Its parts and what separates them, if any part is a parameter or `#` occurs. */
  parts: (string | Parameter)[] | undefined;
}

/** The position in the macro's list. */
type Parameter = number;

/** A line of a macro, cut up once so that each call only has to join it. */
export type Template = (string | Parameter | Word)[];

const WORD = /[\p{L}\p{M}\d_.·#]+/u;
const PIECE = new RegExp(`(${STRING.source}|${CHARACTERS.source}|@&\\w+@|${WORD.source})`, 'u');
const TIME = /^T#./i;

export function templateOf(line: string, parameters: ReadonlyMap<string, Parameter>): Template {
  const parameterOr = (text: string, name = text) => parameters.get(keyOf(name)) ?? text;
  return line.split(PIECE).flatMap((piece, index): Template => {
    if (index % 2 === 0) return piece ? [piece] : [];
    // Between quotes, only `@&name@` is replaced.
    if (/^["'@]/.test(piece)) {
      return piece
        .split(/(@&\w+@)/)
        .map((text, at) => (at % 2 ? parameterOr(text, text.slice(2, -1)) : text));
    }
    const prefix = TIME.test(piece) ? piece.slice(0, 2) : '';
    const parts = piece
      .slice(prefix.length)
      .split(/(\.)|#/)
      .filter(Boolean)
      .map((part) => parameterOr(part));
    const [only] = parts;
    if (parts.length === 1 && typeof only === 'number') return [prefix, only];
    const isPlain = !piece.includes('#') && parts.every((part) => typeof part === 'string');
    return [{ text: piece, key: keyOf(piece), parts: isPlain ? undefined : [prefix, ...parts] }];
  });
}

/** `marks` has the ending that makes each local name unique to its expansion. */
export function fillTemplate(
  template: Template,
  values: readonly string[],
  marks: ReadonlyMap<string, string>,
): string {
  let line = '';
  for (const piece of template) {
    if (typeof piece === 'string') line += piece;
    else if (typeof piece === 'number') line += values[piece] ?? '';
    else {
      line += piece.parts ? fillTemplate(piece.parts, values, marks) : piece.text;
      line += marks.get(piece.key) ?? '';
    }
    // The reader refuses this line, so there is no need to finish it.
    if (line.length > LIMITS.lineCharacters) break;
  }
  return line;
}

const LABEL = new RegExp(`^\\s*(${WORD.source})\\s*:(?!=)`, 'u');
const LOCAL = new RegExp(`^\\s*(${WORD.source})\\s+([LG])(?:EQU|DEF)\\b`, 'iu');

/** The names that a body declares for itself. Those of `GEQU` and `GDEF` are `handedOn`. */
export function localNames(lines: string[]): { own: string[]; handedOn: string[] } {
  const own: string[] = [];
  const handedOn: string[] = [];
  for (const line of lines) {
    const [, name, letter] = LABEL.exec(line) ?? LOCAL.exec(line) ?? [];
    // A reserved word is left as it is, so that its declaration is refused and not its other uses.
    if (!name || RESERVED_WORDS.has(keyOf(name))) continue;
    (letter?.toUpperCase() === 'G' ? handedOn : own).push(keyOf(name));
  }
  return { own, handedOn };
}
