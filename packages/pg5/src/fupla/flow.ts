import { keyOf } from '@pcd/compiler/fupla';
import { isConnector, referencesOf } from '@pcd/model/fupla';
import { type Drawing, type Drawn, grouped, type Link } from './drawing';

/** How the FBoxes of a page meet its symbols. */
export interface Uses {
  /** The wires into each FBox, and those from it to connectors. */
  reads: Map<Drawn, Link[]>;
  writes: Map<Drawn, Link[]>;
  /** The keys of the symbols that connectors hold. */
  wired: Set<string>;
}

export interface Habits {
  /** Otherwise each FBox reads the connector anew. */
  readsOnce(connector: Drawn): boolean;
  /** Whether a wire that also leads to a connector takes its value from that symbol. */
  carriesInSymbols: boolean;
}

/** For each use of a symbol, and for the page's end, the FBox that wrote it last. */
export type Flow = Map<string, { symbol: string; writer: Drawn | undefined }>;

export function usesOn({ items, links }: Drawing): Uses {
  const names = items.map(symbolOf).filter((text) => /^[\p{L}_]/u.test(text));
  return {
    reads: grouped(links, ({ sink }) => sink.owner),
    writes: grouped(
      links.filter(({ sink }) => !sink.pinId),
      ({ source }) => source.owner,
    ),
    wired: new Set(names.map(keyOf)),
  };
}

export function flowOf({ reads, writes, wired }: Uses, order: Drawn[], habits: Habits): Flow {
  const flow: Flow = new Map();
  const firstRead = new Map<Drawn, Drawn | undefined>();
  const writerOf = (symbol: string): Drawn | undefined => flow.get(keyOf(symbol))?.writer;
  for (const fbox of order) {
    for (const { source, wire } of reads.get(fbox) ?? []) {
      const { owner } = source;
      if (!source.pinId) {
        const symbol = symbolOf(owner);
        if (!habits.readsOnce(owner) || !firstRead.has(owner))
          firstRead.set(owner, writerOf(symbol));
        flow.set(`>${wire.to}`, { symbol, writer: firstRead.get(owner) });
        continue;
      }
      const carrier = writes.get(owner)?.find((each) => each.wire.from === wire.from);
      if (!carrier) continue;
      const symbol = symbolOf(carrier.sink.owner);
      flow.set(`>${wire.to}`, {
        symbol,
        writer: habits.carriesInSymbols ? writerOf(symbol) : owner,
      });
    }
    // Nothing tells whether it reads or writes the symbol in a field.
    const fields = referencesOf(fbox.item).flatMap(({ text }) =>
      wired.has(keyOf(text)) ? text : [],
    );
    for (const symbol of fields)
      flow.set(`>${fbox.item.id} ${symbol}`, { symbol, writer: writerOf(symbol) });
    const written = writes.get(fbox)?.map(({ sink }) => symbolOf(sink.owner)) ?? [];
    for (const symbol of [...fields, ...written]) flow.set(keyOf(symbol), { symbol, writer: fbox });
  }
  return flow;
}

function symbolOf({ item }: Drawn): string {
  return isConnector(item) ? item.symbol.text : '';
}
