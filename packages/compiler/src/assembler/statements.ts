import { SourceError } from '../diagnostics/reporter';

import { SPELLINGS } from '../instructions';
import { parseDefinition } from '../syntax/definition';
import { commentOf, declaringWord, isDirective, type Line, splitLine } from '../syntax/line';
import { endOfName, TYPE_WORDS } from '../syntax/names';
import type { Assembly } from './assembly';
import { followConditional, isSkipping } from './conditionals';
import { followDirective } from './directives';
import { insertStrings } from './interpolation';
import { reportUnknownWord } from './unknown-word';

const KEYWORDS = new Map<string, (assembly: Assembly, line: Line) => void>([
  ['PUBL', ({ symbols, reader }, { rest }) => symbols.publish(rest, reader.site())],
  ['EXTN', ({ symbols, reader }, { rest }) => symbols.declareExternals(rest, reader.site())],
  ['DOC', (_, { rest }) => void parseDefinition(rest)],
  ['TEXT', (assembly, line) => defineData(assembly, 'TEXT', line)],
  ['DB', (assembly, line) => defineData(assembly, 'DB', line)],
  ['DBX', ({ data, reader }, { rest }) => void data.start('DBX', rest, reader.site())],
  ['EDBX', ({ data }, { key }) => data.endDbx(key)],
  ['EXITM', ({ macros }) => macros.exit()],
  ['ENDM', strayEndOfMacro],
]);

const INSERTS_BY_ITSELF = /^\$(WRFILE|REPORT|WARNING|ERROR|FATAL)$/;

/** Assembles one line of source. Throws a `SourceError` for a fault in the line as a whole. */
export function assembleLine(assembly: Assembly, text: string): void {
  let line = splitLine(text);
  const skipping = isSkipping(assembly);
  if (!skipping && text.includes('@') && !INSERTS_BY_ITSELF.test(line.key)) {
    line = splitLine(insertStrings(assembly, text));
  }
  if (line.label && !skipping) declareLabel(assembly, line);
  if (isDirective(line)) {
    if (!followConditional(assembly, line) && !skipping) followDirective(assembly, line);
  } else if (!skipping && line.start < line.end) assembleStatement(assembly, line);
}

function declareLabel({ code, reader, routines, symbols }: Assembly, { text, label }: Line): void {
  const start = text.indexOf(label);
  const site = reader.site(start, start + label.length);
  code.finish();
  if (routines.forCode(site) === routines.current) symbols.declareLabel(label, site);
}

function assembleStatement(assembly: Assembly, line: Line): void {
  const { code, data, macros, reader, symbols } = assembly;
  const { word, key, rest, start } = line;
  const declaring = declaringWord(line);
  if (declaring === 'MACRO') return macros.define(line);
  if (declaring) {
    const site = reader.site(start, start + word.length);
    const definition = rest.slice(declaring.length).trim();
    return symbols.declare(declaring, word, site, commentOf(line), () =>
      parseDefinition(definition),
    );
  }
  const spelling = SPELLINGS.get(key);
  const keyword = KEYWORDS.get(key);
  if ((spelling || keyword) && code.takesOperandOfType(key) && !/["[]/.test(rest)) {
    return code.operandLine(line);
  }
  if (spelling) {
    data.finish();
    return code.instruction(spelling, line);
  }
  if (keyword) return keyword(assembly, line);
  const isType = TYPE_WORDS.has(key);
  if (!isType && word && (rest.startsWith('(') || macros.has(key))) return macros.call(line);
  if (data.continues(line)) return;
  if (isType || !word || word === '$') return code.operandLine(line);
  const isOperand = code.takesOperand
    ? !startsOperand(rest)
    : !rest && assembly.evaluator.isDefined(key, symbols.scope);
  if (isOperand) code.operandLine(line);
  else reportUnknownWord(assembly, line, KEYWORDS.keys());
}

/** In `Level + 1` an operator follows the first word, but in `STHH I 1` an operand does. */
function startsOperand(rest: string): boolean {
  return endOfName(rest, 0) > 0 || /^[\d=]/.test(rest);
}

function defineData({ code, data, reader }: Assembly, type: 'TEXT' | 'DB', line: Line): void {
  code.finish();
  data.define(type, line, reader.site(line.start, line.end));
}

function strayEndOfMacro(): never {
  throw new SourceError('unbalanced', 'ENDM has no MACRO before it.');
}
