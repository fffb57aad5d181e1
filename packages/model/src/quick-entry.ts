import { BLANK_SYMBOL, type SymbolFields } from './symbol-row';

/** The types that a row of the symbol table can have, the commonest first. */
// prettier-ignore
export const SYMBOL_TYPES = [
  'I', 'O', 'F', 'R', 'R FLOAT', 'R IEEE', 'T', 'C', 'K', 'CONST', 'TEXT', 'TEXT RAM', 'DB',
  'DB RAM', 'SEMA', 'COB', 'XOB', 'PB', 'FB', 'SB', 'ST', 'TR',
];

const OTHER_SPELLINGS: Record<string, string> = {
  X: 'TEXT',
  'RAM TEXT': 'TEXT RAM',
  'RAM DB': 'DB RAM',
};

const TYPE_WORDS = [...SYMBOL_TYPES, ...Object.keys(OTHER_SPELLINGS)]
  .toSorted((one, other) => other.length - one.length)
  .map((word) => word.replace(' ', '\\s+'));

/** Only a medium may touch its number: `ST1` or `X1` is more likely a name. */
const TYPE = new RegExp(`^(?:(?:${TYPE_WORDS.join('|')})(?=[\\s[:]|$)|[IOFRTC](?=\\d+\\b))`, 'i');
const NAME = /^([\p{L}_][\p{L}\p{M}\w]*(?:\.[\p{L}\p{M}\w]+)*)(\s*=|\s+P?EQU\s|\s)/iu;
const BEFORE_COMMENT = /^(?:[^;'"]|'[^']*'|"[^"]*"|['"])*/;
const BEFORE_ASSIGNMENT = /^(?:'[^']*'|"[^"]*"|(?!:=).)*/s;

/** Takes apart `R 100[4] := 5`. The type is empty if the text does not start with one. */
export function splitTypedValue(
  text: string,
): Pick<SymbolFields, 'type' | 'value' | 'firstTimeValue'> {
  const definition = text.trim();
  const [written = ''] = TYPE.exec(definition) ?? [];
  const word = written.toUpperCase().replace(/\s+/, ' ');
  const rest = definition.slice(written.length);
  const [value = ''] = BEFORE_ASSIGNMENT.exec(rest) ?? [];
  return {
    type: OTHER_SPELLINGS[word] ?? word,
    value: value.trim(),
    firstTimeValue: rest.slice(value.length + ':='.length).trim(),
  };
}

/**
 * Reads `name type address ;comment`, `name=R 123 ;comment` or a line with `EQU`. Address and
 * comment may be left out. A name alone, an address or an expression gives nothing.
 */
export function parseQuickEntry(text: string): SymbolFields | undefined {
  const line = text.trim();
  const [code = ''] = BEFORE_COMMENT.exec(line) ?? [];
  const [head = '', name = '', link = ''] = NAME.exec(code) ?? [];
  if (!name || SYMBOL_TYPES.includes(name.toUpperCase())) return undefined;

  const definition = splitTypedValue(code.slice(head.length));
  const isAssigned = link.trim() !== '' && definition.value !== '';
  if (!definition.type && !isAssigned) return undefined;
  return {
    ...BLANK_SYMBOL,
    ...definition,
    name,
    scope: /PEQU/i.test(link) ? 'public' : 'local',
    comment: line.slice(code.length + 1).trim(),
  };
}
