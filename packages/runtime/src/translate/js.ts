/** A function of the runtime that generated code calls. */
export type Helper = (...args: never[]) => unknown;

/** There is no string among these, so no text of a user's can reach generated code. */
type Part = Js | number | Helper | readonly (Js | number)[];

const helpers: Helper[] = [];
const helperNumbers = new Map<Helper, number>();

/** A piece of generated JavaScript. Only the `js` tag makes one. */
class Js {
  constructor(readonly text: string) {}
}
export type { Js };

/** A list is spliced in with a line for each item. */
export function js(literals: TemplateStringsArray, ...parts: Part[]): Js {
  let text = literals[0] ?? '';
  parts.forEach((part, position) => (text += spell(part) + literals[position + 1]));
  return new Js(text);
}

export const NOTHING = js``;

export function commaSeparated(items: readonly (Js | number)[]): Js {
  return new Js(items.map(spell).join(', '));
}

/**
 * Evaluates an expression with arrays in scope. They and the helpers are bound as constants, which
 * lets the engine put their addresses into the machine code and drop the bounds checks.
 */
export function evaluate(expression: Js, arrays: Record<string, unknown>): unknown {
  const used = new Set(expression.text.match(/(?<=\bhelper)\d+/g));
  const source = [
    '"use strict";',
    `const { ${Object.keys(arrays).join(', ')} } = arrays;`,
    ...[...used].map((number) => `const helper${number} = helpers[${number}];`),
    `return (${expression.text});`,
  ];
  return new Function('arrays', 'helpers', source.join('\n'))(arrays, helpers);
}

function spell(part: Part): string {
  if (part instanceof Js) return part.text;
  if (typeof part === 'number') return part < 0 ? `(${part})` : `${part}`;
  if (typeof part === 'function') return `helper${numberOfHelper(part)}`;
  return part.map(spell).join('\n');
}

function numberOfHelper(helper: Helper): number {
  const number = helperNumbers.get(helper) ?? helpers.push(helper) - 1;
  helperNumbers.set(helper, number);
  return number;
}
