import type * as Y from 'yjs';

/** In a device's symbols document: the present name of each renamed symbol, by its former one. */
export function formerNames(symbols: Y.Doc): Y.Map<unknown> {
  return symbols.getMap('formerNames');
}

export function rememberRenames(symbols: Y.Doc, renames: { from: string; to: string }[]): void {
  const names = formerNames(symbols);
  const newNames = new Map(renames.map(({ from, to }) => [from.toLowerCase(), to]));
  for (const [former, present] of [...names]) {
    const newName = newNames.get(String(present).toLowerCase());
    if (newName) names.set(former, newName);
  }
  for (const [former, present] of newNames) names.set(former, present);
}

export function presentName(symbols: Y.Doc, former: string): string | undefined {
  const name = formerNames(symbols).get(former.toLowerCase());
  return typeof name === 'string' ? name : undefined;
}
