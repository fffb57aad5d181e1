import { SourceError } from '../diagnostics/reporter';
import type { OperandType } from '../instructions';
import { LIMITS } from '../limits';
import { isPlainInteger, makeValue, plainNumber, type Value } from '../symbols/value';
import { parseCharacters, parseNumber, parseTime } from './constants';
import { adviceFor } from './expression-advice';
import { CHARACTERS, STRING } from './line';
import { endOfName, keyOf, TYPE_WORDS } from './names';

export type Expression =
  | { kind: 'value'; value: Value }
  | Name
  | { kind: 'typed'; type: OperandType; operand: Expression }
  | { kind: 'unary'; operator: '-' | '!'; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'function'; name: string; operands: Expression[] }
  | { kind: 'time'; text: string; milliseconds: number }
  | { kind: 'here' };

export interface Name {
  kind: 'name';
  name: string;
  key: string;
}

// prettier-ignore
const PRECEDENCE = {
  '**': 8,
  '*': 7, '/': 7, '%': 7,
  '+': 6, '-': 6,
  '<<': 5, '>>': 5,
  '&': 4, '^': 3, '|': 2,
  '=': 1, '<>': 1, '<': 1, '>': 1, '<=': 1, '>=': 1,
};
export type BinaryOperator = keyof typeof PRECEDENCE;

const TIME = /T#[\w.]*/;
const NUMBER = /\d+(?:\.\d*)?E[+-]\d+I?(?![\w.])|\d[\w.]*/;
const OPERATOR = /\*\*|<<|>>|<>|<=|>=/;
const NOT_A_NAME = new RegExp(
  [NUMBER, TIME, STRING, CHARACTERS, OPERATOR, /@\w+/].map(({ source }) => source).join('|'),
  'iy',
);
const PLAIN_ADDRESS = /^([IOFRTCK])\s+(\d{1,5})$/;

export function constant(value: Value): Expression {
  return { kind: 'value', value };
}

export function nameOf(name: string): Name {
  return { kind: 'name', name, key: keyOf(name) };
}

/** Reads an operand or a value: `R 5`, `Samples+2`, `=1`, `T#2S`. Throws a `SourceError`. */
export function parseExpression(text: string): Expression {
  // Most operands are one address, number or name, and need no tokens.
  if (/^\d{1,9}$/.test(text)) return constant(plainNumber(Number(text)));
  const name = text && endOfName(text, 0) === text.length && nameOf(text);
  if (name && !TYPE_WORDS.has(name.key)) return name;
  const [, letter, digits] = PLAIN_ADDRESS.exec(text) ?? [];
  if (letter) return constant(makeValue(letter as OperandType, Number(digits)));
  return new Parser(text).whole();
}

function tokenize(text: string): string[] {
  const tokens: string[] = [];
  for (let at = 0; at < text.length;) {
    NOT_A_NAME.lastIndex = at;
    const end = NOT_A_NAME.test(text)
      ? NOT_A_NAME.lastIndex
      : Math.max(endOfName(text, at), at + 1);
    const token = text.slice(at, end);
    if (token.trim()) tokens.push(token);
    if (tokens.length > LIMITS.expressionTokens) {
      const message = `An expression may have at most ${LIMITS.expressionTokens} parts.`;
      throw new SourceError('too-complex', message);
    }
    at = end;
  }
  return tokens;
}

class Parser {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  whole(): Expression {
    const expression = this.binary();
    if (this.next === undefined) return expression;
    throw this.unexpected();
  }

  private get next(): string | undefined {
    return this.tokens[this.position];
  }

  private take(token: string): boolean {
    if (this.next !== token) return false;
    this.position++;
    return true;
  }

  private binary(lowest = 1): Expression {
    let left = this.unary();
    for (let next = this.next; next && Object.hasOwn(PRECEDENCE, next); next = this.next) {
      const operator = next as BinaryOperator;
      const precedence = PRECEDENCE[operator];
      if (precedence < lowest) break;
      this.position++;
      const right = this.binary(operator === '**' ? precedence : precedence + 1);
      left = { kind: 'binary', operator, left, right };
    }
    return left;
  }

  private unary(): Expression {
    if (this.take('+')) return this.unary();
    if (this.take('!')) return { kind: 'unary', operator: '!', operand: this.unary() };
    if (this.take('=')) return typed('parameter', this.unary());
    if (!this.take('-')) return this.primary();
    const token = this.next ?? '';
    if (!/^\d/.test(token)) return { kind: 'unary', operator: '-', operand: this.unary() };
    this.position++;
    return constant(parseNumber(token, true));
  }

  private primary(): Expression {
    if (this.take('(')) return this.bracketed(() => this.binary());
    if (this.take('$')) return { kind: 'here' };
    const token = this.next ?? '';
    const isLong = token.length > 1;
    if (!isLong && !/\d/.test(token) && endOfName(token, 0) === 0) throw this.unexpected();
    if (Object.hasOwn(PRECEDENCE, token)) throw this.unexpected();
    this.position++;
    if (/^\d/.test(token)) return constant(parseNumber(token, false));
    if (/^\.\d/.test(token)) {
      throw new SourceError('bad-number', `${token} needs a digit before its point.`, {
        suggestion: `Write it as 0${token}.`,
      });
    }
    if (/^T#/i.test(token)) return { kind: 'time', text: token, milliseconds: parseTime(token) };
    if (token.startsWith("'")) return constant(parseCharacters(token));
    if (token.startsWith('"')) {
      return constant(makeValue('string', 0, { text: token.slice(1, -1) }));
    }
    if (token.startsWith('@')) return this.call(token);
    const name = nameOf(token);
    const type = TYPE_WORDS.get(name.key);
    if (!type) return name;
    // The field L of MOV has only one position, which may be left out.
    return typed(type, type === 'L' && !this.next ? constant(plainNumber(0)) : this.binary());
  }

  private call(name: string): Expression {
    if (!this.take('(')) throw this.unexpected();
    return this.bracketed(() => {
      const operands = [this.binary()];
      while (this.take(',')) operands.push(this.binary());
      return { kind: 'function', name: name.toUpperCase(), operands };
    });
  }

  private bracketed(inside: () => Expression): Expression {
    if (++this.depth > LIMITS.brackets) {
      throw new SourceError('too-complex', `Brackets may nest at most ${LIMITS.brackets} deep.`);
    }
    const expression = inside();
    this.depth--;
    if (this.take(')')) return expression;
    throw this.next
      ? this.unexpected()
      : new SourceError('syntax', 'A closing bracket is missing.');
  }

  private unexpected(): SourceError {
    const { next, text } = this;
    if (next === '"' || next === "'") {
      return new SourceError('syntax', `The quotes in ${text} are not closed.`, {
        suggestion: `Put a text between " and ", and one to four characters between ' and '.`,
      });
    }
    if (!text) return new SourceError('syntax', 'A value is missing.');
    const message = next ? `"${next}" is not expected in "${text}".` : `"${text}" is incomplete.`;
    return new SourceError('syntax', message, { suggestion: adviceFor(text, this.tokens, next) });
  }
}

export function typed(type: OperandType, operand: Expression): Expression {
  return operand.kind === 'value' && isPlainInteger(operand.value)
    ? constant(makeValue(type, operand.value.number))
    : { kind: 'typed', type, operand };
}
