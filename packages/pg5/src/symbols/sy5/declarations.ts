import { declaringWord, keyOf, type Line } from '@pcd/compiler/syntax';
import type { ListBuilder } from '../list-builder';
import type { Statement } from './statements';

/** What the lines of a file say about its names. Maps and sets go by the key of the full name. */
export interface Declarations {
  definitions: { name: string; word: string; text: string; statement: Statement }[];
  externals: Map<string, { name: string; line: number }>;
  published: Map<string, { name: string; line: number }>;
  arraySizes: Map<string, string>;
  contents: Map<string, Content>;
}

/** What follows the name in a `TEXT` or `DB` statement, on one line. */
interface Content {
  title: string;
  line: number;
  group: string;
  text: string;
}

const SIZE_SYMBOL = /^_(Array|Text)Size_\.(.+)/i;

export function declarationsOf(statements: Statement[], list: ListBuilder): Declarations {
  const found: Declarations = {
    definitions: [],
    externals: new Map(),
    published: new Map(),
    arraySizes: new Map(),
    contents: new Map(),
  };
  let open: Content | undefined;
  for (const statement of statements) {
    const { line, code } = statement;
    const word = declaringWord(code);
    const written = code.text.slice(code.start, code.end);
    if (open && !word && (/^[",]/.test(written) || wantsMore(open, code))) {
      open.text += ` ${written}`;
      continue;
    }
    open = undefined;
    if (word === 'EQU' || word === 'PEQU') addDefinition(found, statement, word);
    else if (code.key === 'EXTN') {
      for (const name of namesListedIn(statement)) found.externals.set(keyOf(name), { name, line });
    } else if (code.key === 'PUBL') {
      for (const name of namesListedIn(statement)) found.published.set(keyOf(name), { name, line });
    } else if (code.key === 'TEXT' || code.key === 'DB') {
      const name = firstWord(code.rest);
      const text = code.rest.slice(name.length).trim();
      open = { title: `${code.key} ${name}`, line, group: statement.group, text };
      found.contents.set(keyOf(fullName(name, statement)), open);
    } else {
      list.error(line, `"${code.text.trim().slice(0, 60)}" is not like "Name EQU R 100".`);
    }
  }
  return found;
}

/** After a size alone, the values may start on the next line, or there may be none. */
function wantsMore({ text }: Content, next: Line): boolean {
  return text.endsWith(',') || (text.endsWith(']') && /^[\d'-]/.test(next.text.slice(next.start)));
}

function addDefinition(found: Declarations, statement: Statement, word: string): void {
  const name = fullName(statement.code.word, statement);
  const text = statement.code.rest.slice(word.length).trim();
  const [, kind, owner = ''] = SIZE_SYMBOL.exec(name) ?? [];
  if (!kind) found.definitions.push({ name, word, text, statement });
  // The size of a text belongs to its content.
  else if (keyOf(kind) === 'ARRAY') found.arraySizes.set(keyOf(owner), text);
}

function namesListedIn(statement: Statement): string[] {
  return statement.code.rest.split(',').map((item) => fullName(firstWord(item), statement));
}

function fullName(name: string, { group }: Statement): string {
  return name.startsWith('.') ? name.slice(1) : group + name;
}

function firstWord(text: string): string {
  return text.trim().replace(/[\s["].*/, '');
}
