import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { requireInteger } from '../symbols/operators';
import { isConstant } from '../symbols/value';
import { parseType } from '../syntax/definition';
import type { Line } from '../syntax/line';
import { isName, keyOf } from '../syntax/names';
import type { Assembly } from './assembly';
import { findFile } from './includes';
import { unquoted } from './project-files';

export interface Conditional {
  site: Site;
  /** `waiting` for a true branch, `taking` one, or `done` with them. */
  state: 'waiting' | 'taking' | 'done';
  hasElse: boolean;
}

/** Gives nothing if the test has a fault, which has been reported. */
type Test = (assembly: Assembly, text: string) => boolean | undefined;

/** By what follows `$IF` or `$ELSEIF`. An `N` before it turns the test round. */
const TESTS: Record<string, Test> = {
  '': (assembly, text) => {
    const value = assembly.valueNow(text, { condition: true });
    if (value && !value.float) requireInteger(value);
    return value && value.number !== 0;
  },
  DEF: ({ evaluator, symbols, macros }, name) => {
    if (name && !isName(name)) return false;
    return evaluator.isDefined(keyOf(name), symbols.scope) || macros.has(keyOf(name));
  },
  B: (_, text) => (/^<(.*)>$/.exec(text)?.[1] ?? text).trim() === '',
  E: (_, text) => {
    const between =
      text.startsWith('<') && text.endsWith('>') ? /> ?,? ?</.exec(squeezed(text)) : null;
    if (!between) throw new SourceError('syntax', 'Two texts are expected here: <one> <other>.');
    const first = between.input.slice(1, between.index);
    const second = between.input.slice(between.index + between[0].length, -1);
    return keyOf(first.trim()) === keyOf(second.trim());
  },
  TYPE: (assembly, text) => {
    const sign = text.lastIndexOf('=');
    const { type, rest } = parseType(text.slice(sign + 1).trim());
    if (sign < 0 || !type || rest) {
      throw new SourceError('syntax', 'An operand and a type are expected here: Level = R.');
    }
    const operand = text.slice(0, sign).trim();
    if (!operand) return false;
    const value = assembly.valueNow(operand, { typeOnly: true });
    return value && (type === 'K' ? isConstant(value) : value.type === type);
  },
  EXIST: (assembly, text) => findFile(assembly, unquoted(text)) !== undefined,
  INC: ({ reader }) => reader.frames.some(({ origin }) => origin.from && !origin.macro),
};

const TEST_DIRECTIVE = new RegExp(`^\\$(ELSE)?IF(N?)(${Object.keys(TESTS).join('|')})$`);

export const CONDITIONAL_DIRECTIVES = [
  ...Object.keys(TESTS).flatMap((test) => [`$IF${test}`, `$IFN${test}`, `$ELSEIF${test}`]),
  ...['$ELSE', '$ENDIF'],
];

function squeezed(text: string): string {
  return text.replace(/\s+/g, ' ');
}

export function isSkipping({ reader }: Assembly): boolean {
  const { conditionals } = reader.frame;
  return conditionals.length > 0 && conditionals.at(-1)?.state !== 'taking';
}

/** Follows `$IF` and its kin, in skipped code too. Tells whether the line was one of them. */
export function followConditional(assembly: Assembly, line: Line): boolean {
  const { key } = line;
  const [isTest, isElse, negated, test = ''] = TEST_DIRECTIVE.exec(key) ?? [];
  if (!isTest && key !== '$ELSE' && key !== '$ENDIF') return false;
  const { conditionals } = assembly.reader.frame;
  if (isTest && !isElse) {
    const state = isSkipping(assembly) ? 'done' : 'waiting';
    conditionals.push({ site: assembly.reader.site(), state, hasElse: false });
  }
  const open = conditionals.at(-1);
  if (!open) throw new SourceError('unbalanced', `${key} has no $IF before it.`);
  if (key === '$ENDIF') {
    conditionals.pop();
    return true;
  }
  const wasWaiting = open.state === 'waiting';
  open.state = 'done';
  if (open.hasElse) throw new SourceError('unbalanced', `${key} cannot follow $ELSE.`);
  open.hasElse = !isTest;
  if (!wasWaiting) return true;
  // After a faulty test neither branch is taken, since either could bring errors that are none.
  const holds = isTest ? assembly.orIncomplete(() => TESTS[test]?.(assembly, line.rest)) : true;
  if (holds === undefined) assembly.output.incomplete = true;
  else open.state = holds === !negated ? 'taking' : 'waiting';
  return true;
}
