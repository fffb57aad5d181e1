import { SourceError } from '../diagnostics/reporter';
import { LIMITS } from '../limits';
import { CHARACTERS, STRING, withoutComment } from '../syntax/line';
import type { SourceReader } from './source-reader';

const TOKEN = new RegExp(`${STRING.source}|${CHARACTERS.source}|[\\w.+*-]+|[^]`, 'y');

/**
 * Reads the arguments of a call, which may run over many lines. `text` starts with the opening
 * bracket. An argument between `<` and `>` may hold commas and brackets of its own.
 */
export function readArguments(text: string, reader: SourceReader): string[] {
  const { position } = reader.frame;
  const values: string[] = [];
  let value = '';
  let depth = 1;
  let length = 0;
  let line: string | undefined = text.slice(1);
  while (line !== undefined && length <= LIMITS.lineCharacters) {
    line = withoutComment(line).trim();
    length += line.length + 1;
    for (let at = 0; at < line.length;) {
      const close = line[at] === '<' && !value ? line.indexOf('>', at) : -1;
      TOKEN.lastIndex = at;
      const token = close < 0 ? (TOKEN.exec(line)?.[0] ?? '') : line.slice(at + 1, close);
      at = close < 0 ? at + token.length : close + 1;
      if (close < 0 && token === '(') depth++;
      if (close < 0 && token === ')' && --depth === 0) {
        if (at < line.length) {
          throw new SourceError('syntax', `"${line.slice(at).trim()}" cannot follow a macro call.`);
        }
        return [...values, value.trimEnd()];
      }
      if (close < 0 && token === ',' && depth === 1) {
        values.push(value.trimEnd());
        value = '';
      } else if (value || token.trim()) value += token;
    }
    if (value) value += ' ';
    line = reader.next();
  }
  // What follows was probably not meant as arguments.
  reader.frame.position = position;
  throw new SourceError('syntax', 'The closing bracket of this macro call is missing.');
}
