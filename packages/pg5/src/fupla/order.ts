import { keyOf, Netlist } from '@pcd/compiler/fupla';
import { type Definition, isConnector, type Page, referencesOf } from '@pcd/model/fupla';
import { type Drawing, type Drawn, fromTopLeft, grouped, type Link } from './drawing';

/**
 * PG5 always takes the topmost FBox whose sources have all run. We take the topmost of all, and run
 * its sources first. The two differ where a wire climbs past another FBox.
 */
export function orderInPg5({ items, links }: Drawing): Drawn[] {
  const between = links.filter(({ source, sink }) => source.pinId && sink.pinId);
  const fed = grouped(between, ({ source }) => source.owner);
  const waits = new Map<Drawn, number>();
  for (const { sink } of between) waits.set(sink.owner, (waits.get(sink.owner) ?? 0) + 1);
  const waiting = items
    .filter(({ item }) => item.kind === 'fbox')
    .sort((a, b) => Number(!a.standsInAfter) - Number(!b.standsInAfter) || fromTopLeft(a, b));
  const order: Drawn[] = [];
  for (;;) {
    const index = waiting.findIndex((each) => !waits.get(each));
    const [next] = index < 0 ? [] : waiting.splice(index, 1);
    if (!next) return [...order, ...waiting];
    order.push(next);
    for (const { sink } of fed.get(next) ?? [])
      waits.set(sink.owner, (waits.get(sink.owner) ?? 0) - 1);
  }
}

export function ourOrder({ items }: Drawing, page: Page, definitions: Definition[]): Drawn[] {
  const byId = new Map(items.map((drawn) => [drawn.item.id, drawn]));
  const { order } = new Netlist(page, definitions).executionOrder();
  return order.flatMap(({ item }) => byId.get(item.id) ?? []);
}

/** The symbols that an FBox would read, or the page would leave, with another value than in PG5. */
export function symbolsOutOfOrder(drawing: Drawing, ours: Drawn[]): string[] {
  const theirs = flowOf(drawing, orderInPg5(drawing), false);
  const differing = [...flowOf(drawing, ours, true)].filter(
    ([use, { writer }]) => theirs.get(use)?.writer !== writer,
  );
  return [...new Set(differing.map(([, { symbol }]) => symbol))];
}

type Flow = Map<string, { symbol: string; writer: Drawn | undefined }>;

/** For each use of a symbol, the FBox that wrote it last. PG5 reads a connector anew for each FBox. */
function flowOf({ links }: Drawing, order: Drawn[], readsOnce: boolean): Flow {
  const symbolOf = ({ item }: Drawn): string => (isConnector(item) ? item.symbol.text : '');
  const reads = grouped(
    links.filter(({ source }) => !source.pinId),
    ({ sink }) => sink.owner,
  );
  const writes = grouped(
    links.filter(({ sink }) => !sink.pinId),
    ({ source }) => source.owner,
  );
  const ends = ({ source, sink }: Link): string[] => [source.owner, sink.owner].map(symbolOf);
  const wired = new Set(
    links
      .flatMap(ends)
      .filter((text) => /^[\p{L}_]/u.test(text))
      .map(keyOf),
  );

  const flow: Flow = new Map();
  const firstRead = new Map<Drawn, Drawn | undefined>();
  const writerOf = (symbol: string): Drawn | undefined => flow.get(keyOf(symbol))?.writer;
  for (const fbox of order) {
    for (const {
      source: { owner },
      wire,
    } of reads.get(fbox) ?? []) {
      const symbol = symbolOf(owner);
      if (!readsOnce || !firstRead.has(owner)) firstRead.set(owner, writerOf(symbol));
      flow.set(`>${wire.to}`, { symbol, writer: firstRead.get(owner) });
    }
    // Nothing tells whether it reads or writes the symbol in a field.
    const fields = referencesOf(fbox.item)
      .map(({ text }) => text)
      .filter((text) => wired.has(keyOf(text)));
    for (const symbol of fields)
      flow.set(`>${fbox.item.id} ${symbol}`, { symbol, writer: writerOf(symbol) });
    const written = writes.get(fbox)?.map(({ sink }) => symbolOf(sink.owner)) ?? [];
    for (const symbol of [...fields, ...written].filter(Boolean))
      flow.set(keyOf(symbol), { symbol, writer: fbox });
  }
  return flow;
}
