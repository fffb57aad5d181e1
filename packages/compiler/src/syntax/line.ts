import { type DeclarationWord, endOfName, keyOf } from './names';

/** `label: word rest ;comment`, where every part may be empty. Offsets count from 0. */
export interface Line {
  text: string;
  label: string;
  /** The first name after the label, or a directive with its `$`. */
  word: string;
  key: string;
  rest: string;
  start: number;
  restStart: number;
  /** Where the code ends, before any spaces and the comment. */
  end: number;
}

/** In a text, `<">` stands for a quotation mark. */
export const STRING = /"(?:<">|[^"])*"/;
export const CHARACTERS = /'(?:<\w+>|[^']){1,4}'/;
const QUOTED_OR_COMMENT = new RegExp(`${STRING.source}|${CHARACTERS.source}|;`, 'g');
const DECLARING = /^(?:[PLG]?EQU|[LG]?DEF|MACRO)(?![\w.·À-\uffff])/i;

export function splitLine(text: string): Line {
  let end = commentStart(text);
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  let label = '';
  let start = skipSpaces(text, 0, end);
  let wordEnd = endOfWord(text, start);
  let restStart = skipSpaces(text, wordEnd, end);
  if (
    restStart < end &&
    text[restStart] === ':' &&
    text[restStart + 1] !== '=' &&
    wordEnd > start
  ) {
    label = text.slice(start, wordEnd);
    start = skipSpaces(text, restStart + 1, end);
    wordEnd = endOfWord(text, start);
    restStart = skipSpaces(text, wordEnd, end);
  }
  const word = text.slice(start, wordEnd);
  const rest = text.slice(restStart, end);
  return { text, label, word, key: keyOf(word), rest, start, restStart, end };
}

/** The line without its label and comment. */
export function codeOf({ text, start, end }: Line): string {
  return text.slice(start, end);
}

export function withoutComment(text: string): string {
  return text.slice(0, commentStart(text));
}

export function commentOf({ text, end }: Line): string {
  return text
    .slice(end)
    .replace(/^\s*;*/, '')
    .trim();
}

export function isDirective({ word }: Line): boolean {
  return word.length > 1 && word.startsWith('$');
}

/** The second word of `name EQU ...`, `name MACRO ...` and their kin. */
export function declaringWord({ word, rest }: Line): DeclarationWord | 'MACRO' | undefined {
  const found = word && rest ? DECLARING.exec(rest) : null;
  return found ? (found[0].toUpperCase() as DeclarationWord | 'MACRO') : undefined;
}

const QUOTED_OR_PUNCTUATION = new RegExp(`${STRING.source}|${CHARACTERS.source}|[(),]`, 'g');

/** Splits at the commas that stand outside quotes and brackets, and trims the items. */
export function splitList(text: string): string[] {
  if (!text.includes(',')) return [text.trim()];
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(QUOTED_OR_PUNCTUATION)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === ',' && depth === 0) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...items, text.slice(start).trim()];
}

function commentStart(text: string): number {
  const semicolon = text.indexOf(';');
  if (semicolon < 0) return text.length;
  if (!text.includes('"') && !text.includes("'")) return semicolon;
  for (const { 0: token, index } of text.matchAll(QUOTED_OR_COMMENT)) {
    if (token === ';') return index;
  }
  return text.length;
}

function endOfWord(text: string, start: number): number {
  return endOfName(text, text.startsWith('$', start) ? start + 1 : start);
}

function skipSpaces(text: string, from: number, end: number): number {
  while (from < end && isSpace(text.charCodeAt(from))) from++;
  return from;
}

/** Text pasted from a document brings no-break spaces and byte-order marks. */
function isSpace(code: number): boolean {
  return code <= 32 || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}
