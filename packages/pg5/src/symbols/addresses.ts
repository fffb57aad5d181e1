import { type Expression, keyOf } from '@pcd/compiler/syntax';
import { definitionOf } from './definition';
import { CONSTANT, type Problem, type SymbolList } from './symbol-list';

/** A symbol with its type and numbers as a build would report them. */
export interface LocatedSymbol {
  name: string;
  type: string;
  /** For a constant, its value. `null` if only a build can tell. */
  address: number | null;
  size: number;
  comment: string;
}

/** Without a number, the address is dynamic. */
interface Place {
  type: string;
  number: number | null;
  isFloat?: boolean;
}

const LONGEST_REFERENCE_CHAIN = 100;

/** Works out numbers, and sums and differences of the list's own symbols, such as `Base + 2`. */
export function locateSymbols({ symbols }: SymbolList): {
  located: LocatedSymbol[];
  problems: Problem[];
} {
  const definitions = new Map(symbols.map((symbol) => [keyOf(symbol.name), definitionOf(symbol)]));
  const places = new Map<string, Place | undefined>();

  function placeOf(key: string, depth: number): Place | undefined {
    const definition = definitions.get(key);
    if (places.has(key) || !definition || depth > LONGEST_REFERENCE_CHAIN) return places.get(key);
    // This ends a circle of references.
    places.set(key, undefined);
    const { type = CONSTANT, expression } = definition;
    places.set(key, expression ? evaluate(expression, depth) : { type, number: null });
    return places.get(key);
  }

  function evaluate(expression: Expression, depth: number): Place | undefined {
    switch (expression.kind) {
      case 'value': {
        const { type, number, float } = expression.value;
        if (type === 'string') return undefined;
        return { type: type === 'number' ? CONSTANT : type, number, isFloat: float !== undefined };
      }
      case 'name':
        return placeOf(expression.key.replace(/^\./, ''), depth + 1);
      case 'typed': {
        const operand = evaluate(expression.operand, depth + 1);
        return operand && { ...operand, type: expression.type };
      }
      case 'binary': {
        const { operator, left, right } = expression;
        if (operator !== '+' && operator !== '-') return undefined;
        const [base, offset] = [left, right].map((operand) => evaluate(operand, depth + 1));
        return base && offset && shifted(base, offset, operator === '+' ? 1 : -1);
      }
      default:
        return undefined;
    }
  }

  const problems: Problem[] = [];
  const located = symbols.map(({ name, value, comment, line }) => {
    const { type = CONSTANT, size: sizeExpression } = definitions.get(keyOf(name)) ?? {};
    const place = placeOf(keyOf(name), 0);
    const size = sizeExpression ? evaluate(sizeExpression, 0)?.number : 1;
    if (!place || !size) {
      const message = `${name}: Only a build can work out "${value}".`;
      problems.push({ severity: 'warning', line, message });
    }
    const address = place?.number ?? null;
    return { name, type: place?.type ?? type, address, size: size ?? 1, comment };
  });
  return { located, problems };
}

function shifted(base: Place, offset: Place, sign: number): Place | undefined {
  if (base.isFloat || offset.isFloat) return undefined;
  if (offset.type !== CONSTANT || offset.number === null) return undefined;
  return {
    ...base,
    number: base.number === null ? null : (base.number + sign * offset.number) | 0,
  };
}
