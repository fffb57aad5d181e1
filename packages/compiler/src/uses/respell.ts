import { LIMITS } from '../limits';
import { isName, keyOf, RESERVED_WORDS } from '../syntax/names';
import type { Use } from './device-names';

/** Why this cannot be a symbol's full name, if it cannot. */
export function nameFault(name: string): string | undefined {
  if (!isName(name) || /^\.|·/.test(name)) {
    return `"${name}" is not a name. Use letters, digits and _, with a dot after each group, and no digit first.`;
  }
  if (RESERVED_WORDS.has(keyOf(name))) return `${name} is a reserved word.`;
  if (name.length <= LIMITS.nameCharacters) return undefined;
  return `A name may have at most ${LIMITS.nameCharacters} characters, with its groups.`;
}

/** How a use writes the new name. One that leaves out its groups goes on doing so, if it can. */
export function respell({ written, symbol }: Use, name: string): string {
  if (written.startsWith('.')) return `.${name}`;
  const groups = symbol.name.split('.').slice(0, -written.split('.').length);
  const parts = name.split('.');
  const rest = parts.slice(groups.length).join('.');
  const staysInside = groups.every((group, index) => keyOf(group) === keyOf(parts[index] ?? ''));
  return staysInside && !nameFault(rest) ? rest : `.${name}`;
}
