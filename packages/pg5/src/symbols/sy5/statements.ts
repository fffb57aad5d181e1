import { isDirective, type Line, splitLine } from '@pcd/compiler/syntax';
import { InputError } from '@pcd/model';
import { checkCount } from '../limits';
import type { ListBuilder } from '../list-builder';

/** A line of code, with what the directives above it say about it. */
export interface Statement {
  line: number;
  code: Line;
  /** The open groups as a prefix, such as `Plant.Pump.`, or empty. */
  group: string;
  /** From the `$ATTR` lines above it. */
  attributes: Partial<Record<'TAGS' | 'UNIT' | 'SCALE' | 'INFO', string>>;
  /** It stands in the half that counts only when another file includes this one. */
  whenIncluded: boolean;
}

const DEEPEST_NESTING = 32;
const KNOWN_ATTRIBUTE = /^(TAGS|UNIT|SCALE|INFO(?=\s*=\s*FLOAT$))\s*=\s*(.*)/i;

/** Any other directive could change which symbols there are, so it is refused. */
const HARMLESS_DIRECTIVES = /^\$(CHARSET|(END)?HIDE|(NO)?LIST|S?TITLE|EJECT)$/;

export function statementsOf(text: string, list: ListBuilder): Statement[] {
  const lines = text.split('\n');
  checkCount(lines.length, 'rows');
  const statements: Statement[] = [];
  const groups: string[] = [];
  const halves: { line: number; whenIncluded: boolean }[] = [];
  let attributes: Statement['attributes'] = {};

  function obey({ key, word, rest }: Line, line: number): void {
    const half = halves.at(-1);
    const [, attribute, setting] = KNOWN_ATTRIBUTE.exec(rest) ?? [];
    if (key === '$IFINC' || key === '$IFNINC')
      halves.push({ line, whenIncluded: key === '$IFINC' });
    else if (key === '$ELSE' && half) half.whenIncluded = !half.whenIncluded;
    else if (key === '$ENDIF' && half) halves.pop();
    else if (key === '$GROUP') groups.push(`${rest}.`);
    else if (key === '$ENDGROUP' && groups.length > 0) groups.pop();
    else if (key === '$ATTR' && attribute)
      attributes = { ...attributes, [attribute.toUpperCase()]: setting };
    else if (key === '$ATTR') list.warn(line, `The attribute ${rest} is left out.`);
    else if (!HARMLESS_DIRECTIVES.test(key)) {
      throw new InputError(`A symbol list cannot have ${word} here.`, { line });
    }
    if (groups.length + halves.length > DEEPEST_NESTING) {
      throw new InputError(`Directives may be nested at most ${DEEPEST_NESTING} deep.`, { line });
    }
  }

  for (const [index, source] of lines.entries()) {
    const code = splitLine(source);
    if (isDirective(code)) obey(code, index + 1);
    else if (code.end > 0) {
      const whenIncluded = halves.some((half) => half.whenIncluded);
      statements.push({ line: index + 1, code, group: groups.join(''), attributes, whenIncluded });
      attributes = {};
    }
  }
  const [open] = halves;
  if (open) throw new InputError('This has no $ENDIF: is the file cut off?', { line: open.line });
  return statements;
}
