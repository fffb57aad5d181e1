import { LAMP, shapeOfFBox, type Signals, typeOfFBox } from '@pcd/compiler/fupla';
import { type Address, formatAddress } from '@pcd/model';
import {
  type Definition,
  endOf,
  type FBox,
  type Item,
  itemIdOf,
  type Page,
  type Wire,
} from '@pcd/model/fupla';
import type { Box } from './boxes';
import { identityOf, orderOf, settingsOf } from './identity';
import type { Layout } from './layout';

/** Where a value can be read, or what it always is. */
export type Signal = Address | number;

/**
 * A page as it is in the controller. It gives the signals of a page that has been edited since, but
 * only for what is still the same, so that no value shows on something that it does not belong to.
 */
export class RunningPage {
  private readonly items: Map<string, Item>;
  private readonly feeds: Map<string, string>;
  private readonly sameness = new WeakMap<Box, boolean>();

  constructor(
    private readonly page: Page,
    private readonly definitions: Definition[],
    private readonly signals: Signals[string],
  ) {
    this.items = new Map(page.items.map((item) => [item.id, item]));
    this.feeds = new Map(page.wires.map(({ from, to }) => [to, from]));
  }

  /** What the page itself shows: connectors, outputs and lamps. */
  get addresses(): Address[] {
    const ends = this.page.items.flatMap((item) => {
      if (item.kind !== 'fbox') return item.id;
      const outputs = shapeOfFBox(item, this.definitions)?.outputs ?? [];
      return [...outputs.map(({ id }) => id), LAMP].map((id) => endOf(item.id, id));
    });
    return distinctAddresses(ends.map((end) => this.signalAt(end)));
  }

  /** Of a connector, or of an FBox's output or lamp. */
  signalOf(layout: Layout, end: string): Signal | undefined {
    const box = layout.boxes.get(itemIdOf(end));
    return box && this.isAsBuilt(layout, box) ? this.signalAt(end) : undefined;
  }

  /** An adjust parameter or variable stays the FBox's own, however that is wired or sized. */
  memberOf(layout: Layout, item: FBox, memberId: string): Address | undefined {
    const signal = this.signalAt(endOf(item.id, memberId));
    return isAddress(signal) && this.builtFBox(layout, item) ? signal : undefined;
  }

  /** The FBox as it was built, if it is still of that type. */
  builtFBox({ surroundings }: Layout, item: FBox): FBox | undefined {
    const built = this.items.get(item.id);
    if (built?.kind !== 'fbox') return undefined;
    const then = typeOfFBox(built, this.definitions);
    const now = typeOfFBox(item, surroundings.definitions);
    return then === now || JSON.stringify(then) === JSON.stringify(now) ? built : undefined;
  }

  has({ from, to }: Wire): boolean {
    return this.feeds.get(to) === from;
  }

  /** In what it does: comments, names, probes and the values of adjust parameters do not count. */
  differsFrom(layout: Layout): boolean {
    const { page, boxes, surroundings } = layout;
    const isGone = ({ id, kind }: Item): boolean => kind !== 'comment' && !boxes.has(id);
    return (
      Boolean(page.disabled) !== Boolean(this.page.disabled) ||
      identityOf(page.condition) !== identityOf(this.page.condition) ||
      this.page.items.some(isGone) ||
      [...boxes.values()].some(
        (box) => box.item.kind !== 'comment' && !this.isAsBuilt(layout, box),
      ) ||
      orderOf(page, surroundings.definitions) !== orderOf(this.page, this.definitions)
    );
  }

  private signalAt(end: string): Signal | undefined {
    return Object.hasOwn(this.signals, end) ? this.signals[end] : undefined;
  }

  private isAsBuilt(layout: Layout, box: Box): boolean {
    const isSame = this.sameness.get(box) ?? this.isSame(layout, box);
    this.sameness.set(box, isSame);
    return (
      isSame &&
      box.pins.every(
        ({ side, end }) =>
          side === 'output' || layout.routes.get(end)?.wire.from === this.feeds.get(end),
      )
    );
  }

  private isSame(layout: Layout, { item, shape, symbol }: Box): boolean {
    if (item.kind === 'comment') return true;
    if (item.kind === 'fbox') {
      const built = this.builtFBox(layout, item);
      return Boolean(
        built && shape && settingsOf(built, shape.type) === settingsOf(item, shape.type),
      );
    }
    const built = this.items.get(item.id);
    if (built?.kind !== item.kind || identityOf(built.symbol) !== identityOf(item.symbol))
      return false;
    // The symbol itself may have been given another address or value.
    const signal = this.signalAt(item.id);
    if (signal === undefined || !symbol?.address) return true;
    return symbol.address === (isAddress(signal) ? formatAddress(signal) : String(signal));
  }
}

export function isAddress(signal: Signal | undefined): signal is Address {
  return typeof signal === 'object';
}

export function distinctAddresses(signals: (Signal | undefined)[]): Address[] {
  const addresses = signals.filter(isAddress);
  return [...new Map(addresses.map((address) => [formatAddress(address), address])).values()];
}
