import {
  type Connector,
  type Definition,
  endOf,
  type FBox,
  type InputPin,
  type Item,
  type OutputPin,
  type Page,
  type Wire,
} from '@pcd/model/fupla';
import FlatQueue from 'flatqueue';
import { shapeOfFBox } from './catalogue';
import type { Shape } from './fbox-type';

/** An FBox whose type is known. */
export interface Node {
  item: FBox;
  shape: Shape;
}

/** Where a wire can start or end: at a connector, or at a pin of an FBox. */
export type Terminal<Pin> =
  | { end: string; item: Connector; node?: undefined; pin?: undefined }
  | { end: string; item: FBox; node: Node; pin: Pin };
export type Source = Terminal<OutputPin>;
export type Sink = Terminal<InputPin>;

/** What is connected to what on a page. */
export class Netlist {
  /** From top to bottom. */
  readonly nodes: Node[] = [];
  readonly unknown: FBox[] = [];
  readonly sources = new Map<string, Source>();
  readonly sinks = new Map<string, Sink>();
  /** Without those whose pin a colleague has meanwhile taken away. */
  readonly wires: Wire[] = [];
  private readonly feeding = new Map<string, Source>();
  private readonly fed = new Map<string, Sink[]>();
  private readonly runsAsInPg5: boolean;

  constructor({ items, wires, runsAsInPg5 = false }: Page, definitions: Definition[]) {
    this.runsAsInPg5 = runsAsInPg5;
    for (const item of items.toSorted(fromTopToBottom)) this.addItem(item, definitions);
    for (const wire of wires) {
      const source = this.sources.get(wire.from);
      const sink = this.sinks.get(wire.to);
      if (!source || !sink) continue;
      this.wires.push(wire);
      this.feeding.set(wire.to, source);
      const fed = this.fed.get(wire.from);
      if (fed) fed.push(sink);
      else this.fed.set(wire.from, [sink]);
    }
  }

  sourceOf(sinkEnd: string): Source | undefined {
    return this.feeding.get(sinkEnd);
  }

  sinksOf(sourceEnd: string): Sink[] {
    return this.fed.get(sourceEnd) ?? [];
  }

  /** From top to bottom, but each after the FBoxes that feed it. `looped` are those that feed themselves. */
  executionOrder(): { order: Node[]; looped: Set<Node> } {
    const done = new Set<Node>();
    const looped = new Set<Node>();
    for (const first of this.nodes) {
      if (done.has(first)) continue;
      // A chain can be thousands long, which is too deep to recurse.
      const path = new Map([[first, this.feeders(first)]]);
      const stack = [first];
      for (let node = stack.at(-1); node; node = stack.at(-1)) {
        const next = path.get(node)?.pop();
        if (!next) {
          done.add(node);
          path.delete(node);
          stack.pop();
        } else if (path.has(next)) {
          for (const member of stack.slice(stack.indexOf(next))) looped.add(member);
        } else if (!done.has(next)) {
          path.set(next, this.feeders(next));
          stack.push(next);
        }
      }
    }
    const isAsInPg5 = this.runsAsInPg5 && looped.size === 0;
    return { order: isAsInPg5 ? this.topmostReadyFirst() : [...done], looped };
  }

  private topmostReadyFirst(): Node[] {
    const ranks = new Map(this.nodes.map((node, rank) => [node, rank]));
    const waits = new Map<Node, number>();
    const ready = new FlatQueue<Node>();
    const setWait = (node: Node, sources: number): void => {
      waits.set(node, sources);
      if (sources === 0) ready.push(node, ranks.get(node) ?? 0);
    };
    for (const node of this.nodes) setWait(node, this.feeders(node).length);
    const order: Node[] = [];
    for (let node = ready.pop(); node; node = ready.pop()) {
      order.push(node);
      const { item, shape } = node;
      for (const sink of shape.outputs.flatMap(({ id }) => this.sinksOf(endOf(item.id, id)))) {
        if (sink.node) setWait(sink.node, (waits.get(sink.node) ?? 0) - 1);
      }
    }
    return order;
  }

  /** The topmost last. */
  private feeders({ item, shape }: Node): Node[] {
    return shape.inputs
      .flatMap(({ id }) => this.sourceOf(endOf(item.id, id))?.node ?? [])
      .sort((a, b) => fromTopToBottom(b.item, a.item));
  }

  private addItem(item: Item, definitions: Definition[]): void {
    if (item.kind === 'comment') return;
    if (item.kind !== 'fbox') {
      (item.kind === 'read' ? this.sources : this.sinks).set(item.id, { end: item.id, item });
      return;
    }
    const shape = shapeOfFBox(item, definitions);
    if (!shape) return void this.unknown.push(item);
    const node = { item, shape };
    this.nodes.push(node);
    for (const pin of shape.inputs) {
      const end = endOf(item.id, pin.id);
      this.sinks.set(end, { end, item, node, pin });
    }
    for (const pin of shape.outputs) {
      const end = endOf(item.id, pin.id);
      this.sources.set(end, { end, item, node, pin });
    }
  }
}

export function fromTopToBottom(a: Item, b: Item): number {
  return a.at.y - b.at.y || a.at.x - b.at.x || (a.id < b.id ? -1 : 1);
}
