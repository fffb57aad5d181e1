import type { AddressRange } from '@pcd/model';
import type { Declaration } from '../symbols/declaration';
import type { AddressSet } from './address-set';

/** A diagram's wire or scratch space, whose value matters only while its page runs. */
export interface PassingSymbol {
  symbol: Declaration;
  /** Those of one slot are never in use together. */
  slot: string;
}

export interface Placing {
  addresses: Map<Declaration, number>;
  shared: Declaration[];
  /** One for which there was no room at all. */
  homeless: Declaration | undefined;
}

/**
 * Gives them what the lasting symbols have left of a range, from its top, and anew in each build.
 * Each has its own address for as long as there is room, so that it can be watched.
 */
export function placePassing(
  symbols: PassingSymbol[],
  type: string,
  { first, last }: AddressRange,
  { taken, avoided }: Record<'taken' | 'avoided', AddressSet>,
): Placing {
  const free: number[] = [];
  const lastResort: number[] = [];
  for (let address = last; address >= first; address--) {
    if (!avoided.hasAny(type, address, 1)) free.push(address);
    else if (!taken.hasAny(type, address, 1)) lastResort.push(address);
  }
  let spare = free.length - new Set(symbols.map(({ slot }) => slot)).size;
  const supply = [...free, ...lastResort].values();

  const placing: Placing = { addresses: new Map(), shared: [], homeless: undefined };
  const holders = new Map<string, Declaration>();
  for (const { symbol, slot } of symbols) {
    const holder = holders.get(slot);
    const shares = holder && spare-- <= 0;
    const address = shares ? placing.addresses.get(holder) : supply.next().value;
    if (address === undefined) return { ...placing, homeless: symbol };
    if (shares) placing.shared.push(holder, symbol);
    else holders.set(slot, symbol);
    placing.addresses.set(symbol, address);
  }
  return placing;
}
