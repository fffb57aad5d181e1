import { SourceError } from '../diagnostics/reporter';
import { textOf } from '../symbols/value';
import { withoutComment } from '../syntax/line';
import { withoutExpansionMarks } from '../syntax/names';
import type { Assembly } from './assembly';

const STRING_USE = /@STR\(([^()]*)\)/gi;
const STRING_OR_VALUE = new RegExp(`${STRING_USE.source}|@([^@\\s][^@]{0,255})@`, 'gi');

/** Puts the text of a string symbol in place of each `@STR(name)` of a line of code. */
export function insertStrings(assembly: Assembly, text: string): string {
  const code = text.includes('@') ? withoutComment(text) : '';
  if (!/@STR\(/i.test(code)) return text;
  assembly.reader.rewritten();
  return interpolate(assembly, code, STRING_USE) + text.slice(code.length);
}

/** In a message or a `$WRFILE` line, `@expression@` stands for its value as well. */
export function insertValues(assembly: Assembly, text: string): string {
  return withoutExpansionMarks(interpolate(assembly, text, STRING_OR_VALUE));
}

function interpolate(assembly: Assembly, text: string, pattern: RegExp): string {
  let { length } = text;
  return text.replace(pattern, (whole, name?: string, expression?: string) => {
    const value = assembly.valueNow((name ?? expression ?? '').trim());
    if (value && name !== undefined && value.type !== 'string') {
      throw new SourceError('wrong-type', `${whole} needs a string symbol.`, {
        suggestion: `Declare it like this: ${name} DEF STR "text".`,
      });
    }
    const inserted = value ? textOf(value) : '';
    assembly.reader.checkLength((length += inserted.length));
    assembly.reader.countInserted(inserted.length);
    return inserted;
  });
}
