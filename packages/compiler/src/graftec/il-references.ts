import {
  CHARACTERS,
  declaringWord,
  isDirective,
  type Line,
  splitLine,
  STRING,
} from '../syntax/line';
import { keyOf } from '../syntax/names';
import { type Word, wordsInLine } from '../uses/names-in-line';

/** A name or an address in an element's IL, with its place in the line. */
export interface IlReference extends Word {
  /** The 2 of `Samples+2` or `Samples[2]`. */
  offset: number;
}

const QUOTED = new RegExp(`${STRING.source}|${CHARACTERS.source}`, 'g');
const ADDRESS = /(?<![\p{L}\w.$@#])(?:TEXT|DB|[IOFRTCX])\s+\d\w*/giu;
const OFFSET = /^\s*[+[]\s*(\d{1,5})\b/;
/** The others hold only within the element, or may be given again. */
const ONCE_IN_A_FILE = ['EQU', 'PEQU', 'GEQU'];

/** The names that the code declares for its whole file. */
export function declaredIn(il: string): string[] {
  return linesOf(il).flatMap((line) => (declaresForFile(line) ? line.word : []));
}

/** All that the code names, except for its labels and what else means nothing outside it. */
export function referencesIn(il: string): IlReference[] {
  const lines = linesOf(il);
  const locals = localsOf(lines);
  return lines.flatMap((line) => referencesOf(line, locals));
}

export function respelt(
  il: string,
  change: { reference(text: string): string; comment(text: string): string },
): string {
  const lines = linesOf(il);
  const locals = localsOf(lines);
  const respell = (line: Line): string => {
    let [result, from] = ['', 0];
    for (const { text, start } of referencesOf(line, locals)) {
      result += line.text.slice(from, start) + change.reference(text);
      from = start + text.length;
    }
    const end = Math.max(from, line.end);
    return result + line.text.slice(from, end) + change.comment(line.text.slice(end));
  };
  return lines.map(respell).join('\n');
}

function linesOf(il: string): Line[] {
  return il.split('\n').map(splitLine);
}

function declaresForFile(line: Line): boolean {
  return ONCE_IN_A_FILE.includes(declaringWord(line) ?? '');
}

function localsOf(lines: Line[]): Set<string> {
  const declared = lines.filter((line) => declaringWord(line) && !declaresForFile(line));
  return new Set([...lines.map(({ label }) => keyOf(label)), ...declared.map(({ key }) => key)]);
}

function referencesOf(line: Line, locals: Set<string>): IlReference[] {
  const code = line.text.slice(0, line.end).replace(QUOTED, ({ length }) => '"'.repeat(length));
  const addresses = isDirective(line) ? [] : [...code.matchAll(ADDRESS)];
  const names = wordsInLine(line)
    .filter(({ text }) => !locals.has(keyOf(text)))
    // A leading dot only says that the name is in no group.
    .map(({ text, start }) =>
      text.startsWith('.') ? { text: text.slice(1), start: start + 1 } : { text, start },
    );
  return [...names, ...addresses.map(({ 0: text, index: start }) => ({ text, start }))]
    .sort((a, b) => a.start - b.start)
    .map(({ text, start }) => {
      const [, offset = 0] = OFFSET.exec(code.slice(start + text.length)) ?? [];
      return { text, start, offset: Number(offset) };
    });
}
