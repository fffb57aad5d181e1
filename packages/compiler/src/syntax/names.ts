import { type OperandType, SPELLINGS } from '../instructions';

/** Follows a macro's local name, with the number of the expansion: `done·3`. */
export const EXPANSION_MARK = '·';

export function withoutExpansionMarks(text: string): string {
  return text.includes(EXPANSION_MARK) ? text.replace(/·\d+/g, '') : text;
}

const ACCENTED = /[^ -~·]/;
const LETTER = /[\p{L}\p{M}·]/u;
const ASCII_NAME_PARTS = Uint8Array.from({ length: 128 }, (_, code) => {
  return Number(/[\w.]/.test(String.fromCharCode(code)));
});

/** Names ignore the case of A to Z, but not that of accented letters. */
export function keyOf(name: string): string {
  if (!ACCENTED.test(name)) return name.toUpperCase();
  return name.normalize().replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Where the name that starts at `start` ends. That is `start` itself if none starts there. */
export function endOfName(text: string, start: number): number {
  if (start >= text.length) return start;
  const first = text.charCodeAt(start);
  if (first >= 48 && first <= 57) return start;
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 128 ? !ASCII_NAME_PARTS[code] : !LETTER.test(text.charAt(end))) break;
  }
  return end;
}

export function isName(text: string): boolean {
  return text !== '' && endOfName(text, 0) === text.length && !/\.\.|\.$|^\.\d/.test(text);
}

// prettier-ignore
const TYPES = [
  'I', 'O', 'F', 'R', 'T', 'C', 'K', 'TEXT', 'DB', 'SEMA',
  'COB', 'XOB', 'PB', 'FB', 'SB', 'ST', 'TR', 'Q', 'N', 'B', 'W', 'L', 'D',
] as const;

/** The words that give an operand its type. `M` is a register that holds an address. */
export const TYPE_WORDS: ReadonlyMap<string, OperandType> = new Map([
  ...TYPES.map((type) => [type, type] as const),
  ['X', 'TEXT'],
  ['M', 'R'],
  ['IST', 'ST'],
]);

export const DECLARATION_WORDS = ['EQU', 'PEQU', 'LEQU', 'GEQU', 'DEF', 'LDEF', 'GDEF'] as const;
export type DeclarationWord = (typeof DECLARATION_WORDS)[number];

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...SPELLINGS.keys(),
  ...TYPE_WORDS.keys(),
  ...DECLARATION_WORDS,
  ...['PUBL', 'EXTN', 'DOC', 'MACRO', 'ENDM', 'EXITM', 'DBX', 'EDBX'],
  ...['H', 'P', 'Z', 'E'],
]);
