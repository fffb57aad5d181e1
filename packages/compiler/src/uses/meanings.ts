import type { ObjectFile } from '../assembler/object-file';
import type { Declaration } from '../symbols/declaration';
import { candidateKeys, findInFile, type Scope } from '../symbols/scope';
import { keyOf } from '../syntax/names';
import type { Word } from './names-in-line';

export interface BoundWord extends Word {
  declaration: Declaration | undefined;
}

const TEXT_FORMAT = /\.(\d{1,2}T?|T)$/i;

/** Tells which declaration a name stands for, by the linker's rules. */
export class Meanings {
  private readonly publics = new Map<string, Declaration>();

  constructor(
    linked: readonly ObjectFile[],
    private readonly guesses: ReadonlySet<Declaration>,
  ) {
    for (const declaration of linked.flatMap(({ publics }) => [...publics])) {
      if (!this.publics.has(declaration.key)) this.publics.set(declaration.key, declaration);
    }
  }

  isPublic(declaration: Declaration): boolean {
    return this.publics.get(declaration.key) === declaration;
  }

  /** Of the declarations of a `DEF`, the first stands for all. */
  find(name: string, scope: Scope): Declaration | undefined {
    const key = keyOf(name);
    const own = findInFile(key, scope);
    if (own?.kind === 'variable') return findInFile(key, { ...scope, version: 0 });
    if (own?.kind === 'external') return this.publics.get(own.key);
    if (own && !this.guesses.has(own)) return own;
    return candidateKeys(key, scope)
      .map((candidate) => this.publics.get(candidate))
      .find(Boolean);
  }

  /** Of `Level.04T`, only `Level` is the word, unless a symbol has the whole name. */
  bind({ text, start }: Word, scope: Scope): BoundWord {
    const declaration = this.find(text, scope);
    if (declaration || !TEXT_FORMAT.test(text)) return { text, start, declaration };
    const stem = text.replace(TEXT_FORMAT, '');
    const formatted = this.find(stem, scope);
    return { text: formatted ? stem : text, start, declaration: formatted };
  }
}
