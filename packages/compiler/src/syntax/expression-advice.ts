import { keyOf, TYPE_WORDS } from './names';

/** What to write instead, for the slips that other languages and keyboards lead to. */
export function adviceFor(
  text: string,
  tokens: readonly string[],
  unexpected: string | undefined,
): string | undefined {
  const [, array, index] = /^([^[\s]+)\s*\[\s*([\w.]+)\s*\]$/.exec(text) ?? [];
  if (array) return `An element of an array is written ${array}+${index}.`;
  if (/^-?\d+,\d+$/.test(text)) return 'A float has a point, and an integer has no separators.';

  const word = unexpected ? tokens[tokens.indexOf(unexpected) - 1] : tokens.at(-1);
  if (word && TYPE_WORDS.has(keyOf(word))) {
    return `${word} is a type, and needs a number after it. It cannot be the name of a symbol.`;
  }
  return unexpected ? undefined : 'Add the missing value, or delete the last sign.';
}
