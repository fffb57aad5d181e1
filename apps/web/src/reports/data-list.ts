import type { CrossReference, LinkedSymbol } from '@pcd/compiler';

export type Use = CrossReference['uses'][number];

/** A symbol, or an address that the program uses without one. */
export interface DataItem {
  symbol: LinkedSymbol | undefined;
  type: string;
  address: number;
  /** Not known for a constant, which leaves no trace in the program. */
  uses: Use[] | undefined;
}

export function isWrite({ effect }: Use): boolean {
  return effect === 'write' || effect === 'modify';
}

export function dataList(symbols: LinkedSymbol[], entries: CrossReference[]): DataItem[] {
  // An instruction such as BITO reaches a run of addresses from the one that it names.
  const reaching = new Map<string, Use[]>();
  for (const { type, address, uses } of entries) {
    for (const use of uses) {
      for (const key of keysOf(type, address, use.count)) {
        if (!reaching.get(key)?.push(use)) reaching.set(key, [use]);
      }
    }
  }
  function usesOf(type: string, address: number, size: number): Use[] {
    const uses = new Set(keysOf(type, address, size).flatMap((key) => reaching.get(key) ?? []));
    return [...uses].sort((a, b) => a.programLine - b.programLine);
  }

  const named = symbols.map((symbol): DataItem => {
    const { type, address, size } = symbol;
    const isConstant = type === 'CONST' || type === 'K';
    // The size of a text or DB is that of its content.
    const span = type === 'TEXT' || type === 'DB' ? 1 : size;
    return { symbol, type, address, uses: isConstant ? undefined : usesOf(type, address, span) };
  });
  const absolute = entries
    .filter((entry) => entry.symbols.length === 0)
    .map(({ type, address }) => ({
      symbol: undefined,
      type,
      address,
      uses: usesOf(type, address, 1),
    }));
  return [...named, ...absolute];
}

function keysOf(type: string, first: number, count: number): string[] {
  return Array.from({ length: Math.max(1, count) }, (_, offset) => `${type} ${first + offset}`);
}
