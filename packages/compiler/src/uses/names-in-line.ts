import { CHARACTERS, declaringWord, isDirective, type Line, STRING } from '../syntax/line';
import { keyOf, RESERVED_WORDS } from '../syntax/names';

/** A word that may be the name of a symbol or label, with its offset in the line. */
export interface Word {
  text: string;
  start: number;
}

const NAME = /[\p{L}_.·][\p{L}\p{M}\w.·]*/u;
const NUMBER = /\d+(?:\.\d*)?E[+-]\d+I?|\d[\w.]*|T#[\w.]*/;
const TOKEN = new RegExp(
  `(${STRING.source})|${CHARACTERS.source}|${NUMBER.source}|[@$]\\w+|(${NAME.source})`,
  'giu',
);
const STRING_USE = /@STR\([^()]*\)/gi;
const STRING_OR_VALUE = /@STR\([^()]*\)|@[^@\s&][^@]{0,255}@/gi;
const TAKES_VALUES = /^\$((ELSE)?IFN?(DEF|TYPE)?|XOBSEG|DBXSEG|AUTO)$/;
const INSERTS_VALUES = /^\$(WRFILE|REPORT|WARNING|ERROR|FATAL)$/;
const QUALIFIER = /^(RAM|FLOAT|IEEE|STR)$/i;

/** Leaves out comments, texts, reserved words, and the names of macros, groups and files. */
export function wordsInLine(line: Line): Word[] {
  const { text, label, key, start, restStart, end } = line;
  const labels = label ? [{ text: label, start: text.indexOf(label) }] : [];
  if (isDirective(line)) return [...labels, ...wordsInDirective(line)];
  const declaring = declaringWord(line);
  if (declaring === 'MACRO') return labels;
  const words = wordsIn(text, isCall(line) ? restStart : start, end);
  if (!declaring && key !== 'EXTN') return [...labels, ...words];
  return [...labels, ...words.filter((word, index) => index === 0 || !QUALIFIER.test(word.text))];
}

export function isCall(line: Line): boolean {
  const { word, key, rest } = line;
  return word !== '' && rest.startsWith('(') && !isDirective(line) && !RESERVED_WORDS.has(key);
}

/** Whether the rest of a line is mere text, of which the program takes in no more than its words. */
export function isProse(line: Line): boolean {
  return isDirective(line) && !TAKES_VALUES.test(line.key);
}

/** The words of an expression or a list. */
export function wordsIn(text: string, start = 0, end = text.length): Word[] {
  const words: Word[] = [];
  for (const { 1: string, 2: name, index } of text.slice(start, end).matchAll(TOKEN)) {
    if (string) words.push(...insertedWords(string, start + index, STRING_USE));
    else if (name && !RESERVED_WORDS.has(keyOf(name))) {
      words.push({ text: name, start: start + index });
    }
  }
  return words;
}

function wordsInDirective({ text, key, rest, restStart, end }: Line): Word[] {
  if (TAKES_VALUES.test(key)) return wordsIn(text, restStart, end);
  if (key === '$USE') return wordsIn(text, restStart, end).slice(0, 1);
  // In a `$WRFILE` line only `;;` starts a comment.
  const content = key === '$WRFILE' ? text.slice(restStart).replace(/\s;;.*$/s, '') : rest;
  return insertedWords(content, restStart, INSERTS_VALUES.test(key) ? STRING_OR_VALUE : STRING_USE);
}

function insertedWords(text: string, offset: number, pattern: RegExp): Word[] {
  return [...text.matchAll(pattern)].flatMap(({ 0: inserted, index }) =>
    wordsIn(inserted, /^@STR\(/i.test(inserted) ? '@STR'.length : 1).map((word) => ({
      text: word.text,
      start: offset + index + word.start,
    })),
  );
}
