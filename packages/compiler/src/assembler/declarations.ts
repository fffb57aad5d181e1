import { didYouMean, nearest } from '../diagnostics/nearest';
import { SourceError } from '../diagnostics/reporter';
import type { Site } from '../diagnostics/site';
import { LIMITS } from '../limits';
import type { Declaration, ScopedSite } from '../symbols/declaration';
import { fileScope, findInFile, type Scope, scopeAt, type SymbolTable } from '../symbols/scope';
import { INVALID } from '../symbols/value';
import { type Definition, parseType } from '../syntax/definition';
import { constant } from '../syntax/expression';
import { splitList } from '../syntax/line';
import { type DeclarationWord, isName, keyOf, RESERVED_WORDS } from '../syntax/names';
import type { Assembly } from './assembly';
import type { Routine } from './object-file';

const BROKEN: Definition = { expression: constant(INVALID) };
const LABEL: Definition = { expression: { kind: 'here' } };
const NEVER_DYNAMIC = ['I', 'O', 'K', 'XOB'];

/** Enters the names of one linked file, and keeps track of the scope. */
export class Declarations {
  scope: Scope;
  /** From `$ATTR`, for the next symbol. */
  attributes: Record<string, string> | undefined;
  private readonly groups: { prefix: string; site: Site; outer: Scope['groups'] }[] = [];
  private readonly published: { name: string; site: ScopedSite }[] = [];

  constructor(private readonly assembly: Assembly) {
    this.scope = fileScope(assembly.output.symbols);
  }

  /** Adds the scope to a site. `text` is what will be evaluated there. */
  scoped({ origin, line, column, endColumn }: Site, text = ''): ScopedSite {
    return { origin, line, column, endColumn, scope: this.scopeFor(text) };
  }

  scopeFor(text: string, here = this.scope.routine?.lines.length ?? 0): Scope {
    return text.includes('$') ? scopeAt(this.scope, here) : this.scope;
  }

  moveTo(routine: Routine | undefined, blocks: Scope['blocks']): void {
    const { file, groups, version } = this.scope;
    this.scope = { file, blocks, groups, version, routine, here: 0 };
  }

  /** A faulty definition still declares its name, so that its uses are not reported as well. */
  declare(
    word: DeclarationWord,
    name: string,
    site: Site,
    comment: string,
    define: () => Definition,
  ): void {
    const definition = this.assembly.reporter.attempt(site, () => checked(define())) ?? BROKEN;
    const kind = word.endsWith('DEF') ? 'variable' : 'symbol';
    const declaration = this.enter(kind, name, site, definition, /^[LG]/.test(word));
    if (!declaration) return;
    declaration.comment = comment;
    declaration.attributes = this.attributes;
    this.attributes = undefined;
    if (word === 'PEQU') this.assembly.output.publics.add(declaration);
    if (kind === 'variable') this.scope = { ...this.scope, version: this.scope.version + 1 };
  }

  declareBroken(name: string, site: Site): void {
    if (!findInFile(keyOf(name), this.scope)) this.enter('symbol', name, site, BROKEN, false);
  }

  declareLabel(name: string, site: Site): void {
    this.enter('label', name, site, LABEL, true);
  }

  /** `EXTN a, b R` */
  declareExternals(list: string, site: Site): void {
    for (const item of splitList(list)) {
      const [name = ''] = item.split(/\s/, 1);
      const { rest, ...definition } = parseType(item.slice(name.length).trim());
      if (rest && !rest.startsWith('[')) {
        throw new SourceError('syntax', `"${rest}" is not a type.`);
      }
      this.enter('external', name, site, definition, false);
    }
  }

  /** `PUBL` may come before the declaration, so its names are looked up at the end. */
  publish(list: string, site: Site): void {
    for (const name of splitList(list)) this.published.push({ name, site: this.scoped(site) });
  }

  openGroup(written: string, site: Site): void {
    // A blank macro argument leaves a dot at the end.
    const name = written.replace(/\.$/, '');
    if (this.groups.length >= LIMITS.nesting) {
      const message = `Groups may nest at most ${LIMITS.nesting} deep.`;
      this.assembly.reporter.stop('nested-too-deep', site, message);
    }
    const fullName = this.fullName(name);
    const fault = isName(fullName) || !name ? lengthFault(fullName) : `"${name}" is not a name.`;
    const prefix = name && !fault ? `${fullName}.` : this.fullName('');
    this.groups.push({ prefix, site, outer: this.scope.groups });
    const levels = [...keyOf(prefix).matchAll(/\./g)].map((dot) =>
      dot.input.slice(0, dot.index + 1),
    );
    this.scope = { ...this.scope, groups: [...levels.reverse(), ''] };
    if (fault) throw new SourceError('bad-name', fault);
  }

  closeGroup(): void {
    const group = this.groups.pop();
    if (!group) throw new SourceError('unbalanced', '$ENDGROUP has no $GROUP before it.');
    this.scope = { ...this.scope, groups: group.outer };
  }

  finish(): void {
    const { reporter, output } = this.assembly;
    for (const { site } of this.groups) {
      reporter.report('unbalanced', site, 'This $GROUP has no $ENDGROUP.');
      output.incomplete = true;
    }
    for (const { name, site } of this.published) {
      const declaration = findInFile(keyOf(name), { ...site.scope, blocks: [], version: Infinity });
      if (declaration && declaration.kind !== 'external') output.publics.add(declaration);
      else if (!output.incomplete) {
        const names = reporter.failed ? [] : output.declarations.map((each) => each.name);
        reporter.report('undefined-symbol', site, `"${name}" is not declared in this file.`, {
          suggestion: didYouMean(declaration ? undefined : nearest(name, names)),
        });
      }
    }
  }

  private fullName(name: string): string {
    return name.startsWith('.') ? name.slice(1) : (this.groups.at(-1)?.prefix ?? '') + name;
  }

  private enter(
    kind: Declaration['kind'],
    written: string,
    site: Site,
    definition: Definition,
    isLocal: boolean,
  ): Declaration | undefined {
    const { macros, output, reporter, reader } = this.assembly;
    const expansion = macros.expansionOf(written);
    const block = isLocal && (!expansion || kind === 'label') ? this.scope.blocks[0] : undefined;
    const name = expansion || block ? written : this.fullName(written);
    const key = keyOf(name);
    const fault = isName(name)
      ? (reservedFault(name, key) ?? lengthFault(name))
      : `"${name}" is not a name.`;
    if (fault) reporter.report('bad-name', site, fault);
    if (output.declarations.length >= LIMITS.symbols) {
      reader.refuse('A file may declare', LIMITS.symbols, 'names', site);
    }
    const { origin, line, column, endColumn } = site;
    const { scope } = this;
    const declaration: Declaration = {
      origin,
      line,
      column,
      endColumn,
      scope: scope.routine ? scopeAt(scope, scope.routine.lines.length) : scope,
      kind,
      name,
      key,
      definition,
      comment: '',
      attributes: undefined,
      expansion,
      block: block && scope.routine?.title,
    };
    if (!this.add(declaration, block ?? output.symbols)) return undefined;
    output.declarations.push(declaration);
    return declaration;
  }

  /** One include often serves every file, so `EXTN` may stand beside the real declaration. */
  private add(declaration: Declaration, table: SymbolTable): boolean {
    const { kind, key, name } = declaration;
    const earlier = table.get(key) ?? [];
    const [first] = earlier;
    if (first && kind === 'external') return false;
    if (!first || first.kind === 'external' || first.definition === BROKEN) {
      table.set(key, [declaration]);
    } else if (first.kind === 'variable' && kind === 'variable') earlier.push(declaration);
    else {
      this.assembly.reporter.report('duplicate-symbol', declaration, `${name} is declared twice.`, {
        other: { site: first, message: 'It is first declared here.' },
      });
      return false;
    }
    return true;
  }
}

function checked(definition: Definition): Definition {
  const { type, expression } = definition;
  if (expression || !type || !NEVER_DYNAMIC.includes(type)) return definition;
  throw new SourceError('address-needed', `The build cannot choose the number of this ${type}.`);
}

function reservedFault(name: string, key: string): string | undefined {
  return RESERVED_WORDS.has(key) ? `${name} is a reserved word.` : undefined;
}

function lengthFault({ length }: string): string | undefined {
  if (length <= LIMITS.nameCharacters) return undefined;
  return `A name may have at most ${LIMITS.nameCharacters} characters, with its groups.`;
}
