import { Reporter, SourceError } from '../diagnostics/reporter';

import { Evaluator } from '../symbols/evaluator';
import { isKnown, type Value, withType } from '../symbols/value';
import { constant, parseExpression } from '../syntax/expression';
import type { Target } from '../target';
import { CodeWriter } from './code-writer';
import { DataReader } from './data-reader';
import { Declarations } from './declarations';
import { Macros } from './macros';
import type { ObjectFile } from './object-file';
import type { ProjectFiles } from './project-files';
import { Routines } from './routines';
import { SourceReader } from './source-reader';

/** The state of one linked file while it is assembled. */
export class Assembly {
  readonly reporter = new Reporter();
  readonly reader: SourceReader;
  readonly evaluator: Evaluator;
  readonly symbols: Declarations;
  readonly macros = new Macros(this);
  readonly routines = new Routines(this);
  readonly code = new CodeWriter(this);
  readonly data = new DataReader(this);
  /** Every path that was looked up, found or not: the result depends on these alone. */
  readonly pathsRead = new Set<string>();
  /** For a fault that makes those before it mere consequences. */
  keepOnlyLastDiagnostic = false;
  private evaluated = 0;

  constructor(
    readonly output: ObjectFile,
    readonly files: ProjectFiles,
    readonly target: Target,
    linesLeft: number,
  ) {
    this.reader = new SourceReader(output, this.reporter, linesLeft);
    this.evaluator = new Evaluator(target, this.reporter);
    this.symbols = new Declarations(this);
  }

  /** For work whose failure leaves part of the source unread. */
  orIncomplete<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      this.output.incomplete = true;
      throw error;
    }
  }

  /** A value that is needed before linking. Gives nothing after an error. */
  valueNow(text: string, { condition = false, typeOnly = false } = {}): Value | undefined {
    const { evaluator, output } = this;
    const expression = parseExpression(text);
    const site = this.symbols.scoped(this.reader.site(), text);
    // In the order of the source, a long chain of symbols needs no deep recursion.
    for (const declaration of output.declarations.slice(this.evaluated)) {
      evaluator.valueOf(declaration);
    }
    this.evaluated = output.declarations.length;
    evaluator.forgetProvisionalValues();
    const value = condition
      ? evaluator.evaluateCondition(expression, site)
      : evaluator.evaluate(expression, site);
    if (isKnown(value) || (typeOnly && value.pending)) return value;
    if (value.type === 'invalid' || (value.type === 'unknown' && output.incomplete)) {
      return undefined;
    }
    const reason = value.pending
      ? 'it depends on an address that the linker supplies'
      : 'it needs a name that is not declared above in this file';
    throw new SourceError('not-known-yet', `The value of "${text}" is not known here: ${reason}.`);
  }

  numberNow(text: string, what: string, lowest: number, highest: number): number | undefined {
    const value = this.valueNow(text);
    if (!value) return undefined;
    const number = constant(value.type === what ? withType('number', value) : value);
    return this.evaluator.wholeNumber(
      number,
      this.symbols.scoped(this.reader.site()),
      what,
      lowest,
      highest,
    );
  }
}
