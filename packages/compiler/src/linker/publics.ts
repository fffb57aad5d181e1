import type { ObjectFile } from '../assembler/object-file';
import { didYouMean, nearest } from '../diagnostics/nearest';
import type { Details, Reporter } from '../diagnostics/reporter';
import type { Declaration, ScopedSite } from '../symbols/declaration';
import { sameSpace } from '../symbols/operators';
import { candidateKeys, type Scope } from '../symbols/scope';
import { describeValue, isConstant, isMissing } from '../symbols/value';
import type { Name } from '../syntax/expression';
import type { Linker } from './program';

/** Each search for what was meant reads every symbol. */
const MOST_SEARCHES = 30;

/** The symbols that every file can use, with or without `EXTN`. */
export class Publics {
  private readonly symbols = new Map<string, Declaration>();
  private readonly advice = new Map<string, Details>();

  constructor(
    private readonly files: ObjectFile[],
    private readonly reporter: Reporter,
  ) {
    for (const declaration of files.flatMap(({ publics }) => [...publics])) {
      const first = this.symbols.get(declaration.key);
      if (!first) this.symbols.set(declaration.key, declaration);
      else {
        const message = `${declaration.name} is public in two files.`;
        const other = { site: first, message: 'It is also public here.' };
        reporter.report('duplicate-symbol', declaration, message, { other });
      }
    }
  }

  find(key: string, scope: Scope): Declaration | undefined {
    for (const candidate of candidateKeys(key, scope)) {
      const found = this.symbols.get(candidate);
      if (found) return found;
    }
    return undefined;
  }

  reportUndefined(name: Name, site: ScopedSite): void {
    if (this.files.some(({ incomplete }) => incomplete)) return;
    if (!this.advice.has(name.key) && this.advice.size < MOST_SEARCHES) {
      this.advice.set(name.key, this.adviceFor(name, site.scope));
    }
    const details = this.advice.get(name.key);
    this.reporter.report('undefined-symbol', site, `${name.name} is not declared.`, details);
  }

  checkExternals({ declarations, evaluator }: Linker): void {
    for (const external of declarations) {
      const { type } = external.definition;
      const symbol = external.kind === 'external' && this.symbols.get(external.key);
      if (!symbol || !type) continue;
      const value = evaluator.valueOf(symbol);
      if (isMissing(value) || sameSpace(type, value.type) || (type === 'K' && isConstant(value))) {
        continue;
      }
      const message = `This expects the type ${type}, but finds ${describeValue(value)}.`;
      const other = { site: symbol, message: 'It is declared here.' };
      this.reporter.report('wrong-type', external, message, { other });
    }
  }

  private adviceFor({ key, name }: Name, scope: Scope): Details {
    const all = this.files
      .flatMap(({ declarations }) => declarations)
      .filter(({ kind }) => kind !== 'external');
    const namesake = all.find((each) => each.key === key);
    if (namesake) {
      const suggestion = namesake.block
        ? `It exists only within ${namesake.block}, and no jump can leave its block.`
        : 'It is local to another file. Declare it there with PEQU, or add PUBL.';
      return { suggestion, other: { site: namesake, message: 'It is declared here.' } };
    }
    const visible = all.filter((each) =>
      each.block
        ? each.scope.routine === scope.routine
        : each.scope.file === scope.file || this.symbols.has(each.key),
    );
    const inGroup = visible.find((each) => each.key.endsWith(`.${key}`));
    return {
      suggestion: didYouMean(
        inGroup?.name ??
          nearest(
            name,
            visible.map((each) => each.name),
          ),
      ),
    };
  }
}
