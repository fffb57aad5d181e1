import { SourceError } from '../diagnostics/reporter';
import type { NumberedType } from '../image';
import type { FloatFormat } from '../symbols/value';
import { type Expression, parseExpression, typed } from './expression';
import { splitList } from './line';
import { TYPE_WORDS } from './names';

/** What follows `EQU`: `[type] [address or value] [[size]] [:= first-time values]`. */
export interface Definition {
  type?: NumberedType | 'K' | undefined;
  /** A text or DB that is to lie in RAM. */
  ram?: boolean;
  format?: FloatFormat | undefined;
  /** Absent where the build is to choose the address. */
  expression?: Expression | undefined;
  size?: Expression | undefined;
  firstTimeValues?: Expression[] | undefined;
}

const TYPE = /^(?:(RAM)\s+)?(TEXT|DB|SEMA|COB|XOB|PB|FB|SB|I?ST|TR|[IOFRTCKXM])(?=[\s[(-]|$)/i;
const QUALIFIER = /^(RAM|FLOAT|IEEE)(?=[\s[]|$)/i;

export function parseDefinition(text: string): Definition {
  const string = /^STR\s*(".*)$/is.exec(text)?.[1];
  if (string) return { expression: parseExpression(string) };

  const assignment = text.indexOf(':=');
  const head = assignment < 0 ? text : text.slice(0, assignment);
  const { type, ram, format, rest } = parseType(head.trim());
  const { before, size } = splitSize(rest);
  const expression = before || !type ? parseExpression(before) : undefined;
  return {
    type,
    ram,
    format,
    expression: expression && type ? typed(type, expression) : expression,
    size: size === undefined ? undefined : parseExpression(size),
    firstTimeValues:
      assignment < 0 ? undefined : splitList(text.slice(assignment + 2)).map(parseExpression),
  };
}

/** Takes `R`, `R FLOAT`, `TEXT RAM`, `RAM DB` and the like from the start of a text. */
export function parseType(text: string): Definition & { rest: string } {
  const [typeText = '', leadingRam, word = ''] = TYPE.exec(text) ?? [];
  const type = TYPE_WORDS.get(word.toUpperCase()) as Definition['type'];
  if (!type) return { rest: text };
  const after = text.slice(typeText.length).trimStart();
  const trailing = QUALIFIER.exec(after)?.[0] ?? '';
  const qualifier = (leadingRam ?? trailing).toUpperCase();
  const fits = qualifier === 'RAM' ? type === 'TEXT' || type === 'DB' : type === 'R';
  if (qualifier && !fits) throw new SourceError('syntax', `${type} cannot be ${qualifier}.`);
  return {
    type,
    ram: qualifier === 'RAM',
    format: qualifier === 'FLOAT' || qualifier === 'IEEE' ? qualifier : undefined,
    rest: after.slice(trailing.length).trimStart(),
  };
}

/** Takes a closing `[size]` off a text. */
export function splitSize(text: string): { before: string; size?: string } {
  const open = text.endsWith(']') ? text.lastIndexOf('[') : -1;
  if (open < 0) return { before: text };
  return { before: text.slice(0, open).trim(), size: text.slice(open + 1, -1).trim() };
}
