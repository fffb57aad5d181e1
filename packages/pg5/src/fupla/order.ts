import { Netlist } from '@pcd/compiler/fupla';
import type { Definition, Page } from '@pcd/model/fupla';
import { type Drawing, type Drawn, fromTopLeft, grouped } from './drawing';
import { flowOf, usesOn } from './flow';

/**
 * Makes the page run its FBoxes as PG5 does. Gives the symbols that an FBox would still read, or the
 * page would leave, with another value than there.
 */
export function keepOrder(drawing: Drawing, page: Page, definitions: Definition[]): string[] {
  const byId = new Map(drawing.items.map((drawn) => [drawn.item.id, drawn]));
  const orderOn = (variant: Page): Drawn[] =>
    new Netlist(variant, definitions)
      .executionOrder()
      .order.flatMap(({ item }) => byId.get(item.id) ?? []);
  const theirs = orderInPg5(drawing);
  const uses = usesOn(drawing);
  const flowInPg5 = flowOf(uses, theirs, {
    readsOnce: ({ isInverted }) => !!isInverted,
    carriesInSymbols: true,
  });
  const differences = (order: Drawn[]): string[] => {
    const flow = flowOf(uses, order, {
      readsOnce: () => !page.runsAsInPg5,
      carriesInSymbols: false,
    });
    return [...flow].flatMap(([use, { symbol, writer }]) =>
      flowInPg5.get(use)?.writer === writer ? [] : symbol,
    );
  };

  const wanted = theirs.filter(({ standsIn }) => !standsIn);
  const usual = orderOn(page);
  const isInOrder = usual
    .filter(({ standsIn }) => !standsIn)
    .every((each, index) => each === wanted[index]);
  if (isInOrder && differences(usual).length === 0) return [];
  page.runsAsInPg5 = true;
  return [...new Set(differences(orderOn(page)))];
}

/** By PG5's own places: always the topmost FBox whose sources have all run. */
function orderInPg5({ items, links }: Drawing): Drawn[] {
  const between = links.filter(({ source, sink }) => source.pinId && sink.pinId);
  const fed = grouped(between, ({ source }) => source.owner);
  const waits = new Map<Drawn, number>();
  for (const { sink } of between) waits.set(sink.owner, (waits.get(sink.owner) ?? 0) + 1);
  const waiting = items
    .filter(({ item }) => item.kind === 'fbox')
    .sort((a, b) => Number(!a.standsIn) - Number(!b.standsIn) || fromTopLeft(a, b));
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
