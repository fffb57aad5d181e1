import { declaringWord, keyOf } from '@pcd/compiler/syntax';
import type { ListBuilder } from '../list-builder';
import type { Statement } from './statements';

/** What the lines of a file say about its names. Maps and sets go by the key of the full name. */
export interface Declarations {
  definitions: { name: string; word: string; text: string; statement: Statement }[];
  externals: Map<string, { name: string; line: number }>;
  published: Set<string>;
  arraySizes: Map<string, string>;
}

const SIZE_SYMBOL = /^_(Array|Text)Size_\.(.+)/i;

export function declarationsOf(statements: Statement[], list: ListBuilder): Declarations {
  const found: Declarations = {
    definitions: [],
    externals: new Map(),
    published: new Set(),
    arraySizes: new Map(),
  };
  let previous: Statement | undefined;
  for (const statement of statements) {
    const { line, code } = statement;
    const word = declaringWord(code);
    if (word === 'EQU' || word === 'PEQU') addDefinition(found, statement, word);
    else if (code.key === 'EXTN') {
      for (const name of namesListedIn(statement)) found.externals.set(keyOf(name), { name, line });
    } else if (code.key === 'PUBL') {
      for (const name of namesListedIn(statement)) found.published.add(keyOf(name));
    } else if (code.key === 'TEXT' || code.key === 'DB') {
      list.warn(line, `The content of ${code.key} ${firstWord(code.rest)} is left out.`);
    } else if (word || !continuesContent(statement, previous)) {
      list.error(line, `"${code.text.trim().slice(0, 60)}" is not like "Name EQU R 100".`);
    }
    previous = statement;
  }
  return found;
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
  return text.trim().replace(/[\s[].*/, '');
}

function continuesContent({ code }: Statement, previous: Statement | undefined): boolean {
  if (!previous || declaringWord(previous.code)) return false;
  return code.text[code.start] === '"' || previous.code.rest.endsWith(',');
}
