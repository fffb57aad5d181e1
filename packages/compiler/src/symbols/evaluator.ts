import { parseAddress } from '@pcd/model';
import type { Routine } from '../assembler/object-file';
import { type Reporter, SourceError } from '../diagnostics/reporter';
import { type NumberedType } from '../image';
import { LIMITS } from '../limits';
import type { Expression, Name } from '../syntax/expression';
import { noSuchAddress, type Target } from '../target';
import { builtInSymbols } from './built-in';
import type { Declaration, ScopedSite } from './declaration';
import { applyFunction } from './functions';
import { applyBinary, applyType, invert, negate } from './operators';
import { findInFile, type Scope } from './scope';
import {
  describeValue,
  INVALID,
  isConstant,
  isKnown,
  isMissing,
  makeValue,
  plainNumber,
  UNKNOWN,
  type Value,
} from './value';

/** What only the linker knows. Without it, whatever depends on it is `unknown` or `pending`. */
export interface Linkage {
  findPublic(key: string, scope: Scope): Declaration | undefined;
  reportUndefined(name: Name, site: ScopedSite): void;
  addressOf(dynamic: Declaration): number | undefined;
  labelAt(routine: Routine, line: number): Value;
}

const IN_PROGRESS = makeValue('invalid', 0);
const LARGEST_ARRAY = 16384;

/** Works out expressions and symbols, each symbol once. Faults are reported, not thrown. */
export class Evaluator {
  private readonly values = new Map<Declaration, Value>();
  private readonly builtIn: ReturnType<typeof builtInSymbols>;
  /** The symbols whose values will have to be worked out again when more is known. */
  private provisional: Declaration[] = [];
  private depth = 0;
  private inCondition = false;

  constructor(
    private readonly target: Target,
    private readonly reporter: Reporter,
    private readonly linkage?: Linkage,
  ) {
    this.builtIn = builtInSymbols(target);
  }

  evaluate(expression: Expression, site: ScopedSite): Value {
    if (expression.kind === 'value') return expression.value;
    this.depth++;
    try {
      return this.calculate(expression, site);
    } catch (error) {
      this.reporter.reportThrown(error, site);
      return INVALID;
    } finally {
      this.depth--;
    }
  }

  evaluateCondition(expression: Expression, site: ScopedSite): Value {
    this.inCondition = true;
    const value = this.evaluate(expression, site);
    this.inCondition = false;
    return value;
  }

  valueOf(declaration: Declaration): Value {
    const known = this.values.get(declaration);
    if (known === IN_PROGRESS) {
      const message = `${declaration.name} depends on itself.`;
      this.reporter.report('circular-symbol', declaration, message);
    }
    if (known) return known;
    this.values.set(declaration, IN_PROGRESS);
    const { inCondition } = this;
    this.inCondition = false;
    const value = this.declaredValue(declaration);
    this.inCondition = inCondition;
    this.values.set(declaration, value);
    if (value.type === 'unknown' || (value.pending && this.linkage)) {
      this.provisional.push(declaration);
    }
    return value;
  }

  /** How many addresses a symbol covers. */
  sizeOf(declaration: Declaration): number {
    const { size } = declaration.definition;
    return size ? (this.wholeNumber(size, declaration, 'size', 1, LARGEST_ARRAY) ?? 1) : 1;
  }

  /** For a size or the like, which cannot wait for dynamic addresses. */
  wholeNumber(
    expression: Expression,
    site: ScopedSite,
    what: string,
    lowest: number,
    highest: number,
  ): number | undefined {
    const value = this.evaluate(expression, site);
    if (isMissing(value)) return undefined;
    const { number } = value;
    if (!isKnown(value) || !isConstant(value) || value.float) {
      const message = `The ${what} must be a whole number, not ${describeValue(value)}.`;
      this.reporter.report('wrong-type', site, message);
    } else if (number < lowest || number > highest) {
      const message = `The ${what} must be from ${lowest} to ${highest}, not ${number}.`;
      this.reporter.report('out-of-range', site, message);
    } else return number;
    return undefined;
  }

  isDefined(key: string, scope: Scope): boolean {
    return findInFile(key, scope) !== undefined || this.builtIn(key, scope) !== undefined;
  }

  /** Gives the symbols that it forgot. */
  forgetProvisionalValues(): Declaration[] {
    const { provisional } = this;
    for (const declaration of provisional) this.values.delete(declaration);
    this.provisional = [];
    return provisional;
  }

  private calculate(expression: Exclude<Expression, { kind: 'value' }>, site: ScopedSite): Value {
    if (this.depth > LIMITS.evaluationDepth) {
      const message = `A value may depend on a chain of at most ${LIMITS.evaluationDepth} steps.`;
      throw new SourceError('too-complex', message);
    }
    switch (expression.kind) {
      case 'name':
        return this.named(expression, site);
      case 'here':
        return this.here(site.scope);
      case 'time':
        return this.ticks(expression, site);
      case 'function':
        return this.called(expression.name, expression.operands, site);
      case 'binary': {
        const left = this.evaluate(expression.left, site);
        const right = this.evaluate(expression.right, site);
        if (isMissing(left)) return left;
        return isMissing(right) ? right : applyBinary(expression.operator, left, right);
      }
      default: {
        const value = this.evaluate(expression.operand, site);
        if (isMissing(value)) return value;
        if (expression.kind === 'typed') return applyType(expression.type, value);
        return expression.operator === '-' ? negate(value) : invert(value, this.inCondition);
      }
    }
  }

  private named(name: Name, site: ScopedSite): Value {
    const { key } = name;
    const own = findInFile(key, site.scope);
    if (own && own.kind !== 'external') return this.valueOf(own);
    const shared = this.linkage?.findPublic(own ? `.${own.key}` : key, site.scope);
    if (shared) return this.valueOf(shared);
    const builtIn = this.builtIn(key, site.scope);
    if (builtIn !== undefined) return plainNumber(builtIn);
    if (!this.linkage) {
      const type = own?.definition.type;
      return type ? makeValue(type, 0, { pending: true }) : UNKNOWN;
    }
    // `R12` is an address, unless a symbol has that name.
    const address = own ? undefined : parseAddress(key);
    if (address) return makeValue(address.medium, address.number);
    if (!own && /^K\d{1,9}$/.test(key)) return makeValue('K', Number(key.slice(1)));
    this.linkage.reportUndefined(name, site);
    return INVALID;
  }

  private declaredValue(symbol: Declaration): Value {
    const { type, expression } = symbol.definition;
    if (expression) {
      const value = this.evaluate(expression, symbol);
      if (isMissing(value)) return value;
      if (!this.isOnController(symbol, value)) return INVALID;
      const hasAddress = !isConstant(value) && value.type !== 'label' && value.type !== 'parameter';
      const named = makeValue(value.type, value.number, value);
      named.symbol = symbol;
      if (hasAddress) named.owner ??= symbol;
      return named;
    }
    if (!type) return UNKNOWN;
    const address = this.linkage?.addressOf(symbol);
    return makeValue(type, address ?? 0, { pending: address === undefined, symbol, owner: symbol });
  }

  /** A symbol must lie within the controller's limits, whether or not it is used. */
  private isOnController(symbol: Declaration, { type, number, pending }: Value): boolean {
    const { controller } = this.target;
    const last: number | undefined = controller.last[type as NumberedType];
    if (pending || last === undefined) return true;
    const end = number + this.sizeOf(symbol) - 1;
    if (number >= 0 && end <= last) return true;
    const wrong = number < 0 || number > last ? number : end;
    this.reporter.report('out-of-range', symbol, noSuchAddress(controller, type, wrong));
    return false;
  }

  private here({ routine, here }: Scope): Value {
    if (!routine) return plainNumber(0);
    return this.linkage?.labelAt(routine, here) ?? UNKNOWN;
  }

  /** Rounds up, so that no time comes out as 0 or shorter than it was written. */
  private ticks({ text, milliseconds }: Expression & { kind: 'time' }, site: ScopedSite): Value {
    const { timeBaseMs } = this.target.options;
    const ticks = Math.ceil(milliseconds / timeBaseMs);
    if (ticks >= 2 ** 31) throw new SourceError('bad-number', `${text} is too long for a timer.`);
    if (ticks * timeBaseMs !== milliseconds) {
      const message = `${text} becomes ${ticks * timeBaseMs} ms, as the time base is ${timeBaseMs} ms.`;
      this.reporter.report('time-rounded', site, message);
    }
    return plainNumber(ticks);
  }

  private called(name: string, operands: Expression[], site: ScopedSite): Value {
    const [first] = operands;
    if (name === '@DEF' && first?.kind === 'name') {
      return plainNumber(Number(this.isDefined(first.key, site.scope)));
    }
    const values = operands.map((operand) => this.evaluate(operand, site));
    return values.find(isMissing) ?? applyFunction(name, values, (symbol) => this.sizeOf(symbol));
  }
}
