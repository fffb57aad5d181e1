import { Netlist, type Node, type Source } from '@pcd/compiler/fupla';
import { END_OF_TRANSITION } from '@pcd/compiler/graftec';
import { type Definition, endOf, type Page, type PinMode } from '@pcd/model/fupla';
import type { Condition } from './condition';
import { durationText, type SymbolWording } from './wording';

/** The FBoxes that only pass on what their inputs say, and whether they invert it. */
const GATES = new Map([
  [END_OF_TRANSITION, false],
  ['binary.and', false],
  ['binary.or', false],
  ['binary.not', true],
]);

/** Or an address, but no number. */
const SYMBOL = /^\s*[\p{L}_]/u;

/** Follows the wires back from End of transition, through the gates, to what is not as it must be. */
export function fuplaCondition(page: Page, definitions: Definition[]): Condition {
  const netlist = new Netlist(page, definitions);
  const end = netlist.nodes.find(({ item }) => item.type === END_OF_TRANSITION);
  return {
    ends: netlist.wires.map(({ from }) => from),
    holders: (valueAt, wording) => (end ? new Trace(netlist, valueAt, wording).from(end) : []),
  };
}

/** An output that a gate needs at 1 or 0, or else to make an edge. */
interface Need {
  source: Source;
  isHigh: boolean;
  mode: PinMode | undefined;
}

class Trace {
  constructor(
    private readonly netlist: Netlist,
    private readonly valueAt: (end: string) => number | undefined,
    private readonly wording: SymbolWording,
  ) {}

  from(end: Node): string[] {
    const holders: string[] = [];
    const seen = new Set<Node>();
    // A chain can be thousands long, which is too deep to recurse.
    const open = this.needsOf(end, true).reverse();
    for (let need = open.pop(); need; need = open.pop()) {
      const { source, isHigh, mode } = need;
      const word = this.valueAt(source.end);
      if (word === undefined) continue;
      if (isEdge(mode)) {
        if (isHigh)
          holders.push(`${this.nameOf(source)} has not ${mode === 'rising' ? 'risen' : 'fallen'}`);
        continue;
      }
      if ((word !== 0) === isHigh) continue;

      const { node, pin } = source;
      const sent = node?.item.pins?.[pin.id];
      if (!node || !GATES.has(node.item.type) || isEdge(sent)) {
        holders.push(...this.stateOf(source, word, isHigh !== (sent === 'inverted')));
      } else if (!seen.has(node)) {
        seen.add(node);
        open.push(...this.needsOf(node, isHigh !== (sent === 'inverted')).reverse());
      }
    }
    return holders;
  }

  private needsOf({ item, shape }: Node, isOutputHigh: boolean): Need[] {
    const isHigh = isOutputHigh !== GATES.get(item.type);
    return shape.inputs.flatMap(({ id }) => {
      const source = this.netlist.sourceOf(endOf(item.id, id));
      const mode = item.pins?.[id];
      return source ? { source, mode, isHigh: isHigh !== (mode === 'inverted') } : [];
    });
  }

  /** Of any other FBox, its output and then the symbols that it reads. */
  private stateOf(source: Source, word: number, mustTurnOn: boolean): string[] {
    const { node } = source;
    if (!node) return [this.valueText(source, word, false)];
    const awaited = mustTurnOn && !isEdge(node.item.pins?.[source.pin.id]) && this.awaited(node);
    if (awaited) return [awaited];
    const compared = this.compared(node, word !== 0);
    if (compared) return [compared];
    const inputs = node.shape.inputs.flatMap(({ id, type }) => {
      const feed = this.netlist.sourceOf(endOf(node.item.id, id));
      const value = feed && !feed.node ? this.valueAt(feed.end) : undefined;
      const isSymbol = feed && value !== undefined && SYMBOL.test(this.nameOf(feed));
      return isSymbol ? this.valueText(feed, value, type === 'float') : [];
    });
    return [`${this.nameOf(source)} gives ${word}`, ...inputs];
  }

  /** Such as `Level is 248, not > 300`, for a comparison of two connectors. */
  private compared({ item, shape }: Node, isMet: boolean): string | undefined {
    const [sign] = /^[<=>]+$/.exec(shape.type.caption ?? '') ?? [];
    const [a, b] = shape.inputs.map(({ id }) => this.netlist.sourceOf(endOf(item.id, id)));
    if (!sign || !a || !b || a.node || b.node) return undefined;
    const [first, second] = [a, b].map((feed) => {
      const [name, word] = [this.nameOf(feed), this.valueAt(feed.end)];
      if (!SYMBOL.test(name) || word === undefined) return { name };
      const isFloat = shape.inputs[0]?.type === 'float';
      return { name, value: this.wording.valueTextOf(feed.item.symbol, word, isFloat) };
    });
    if (!first?.value || !second) return undefined;
    const limit = second.value ? `${second.name} (${second.value})` : second.name;
    return `${first.name} is ${first.value}, ${isMet ? 'still' : 'not'} ${sign} ${limit}`;
  }

  /** What the FBoxes that are made for transitions wait for. */
  private awaited({ item }: Node): string | undefined {
    const { timer, counter } = item.operands ?? {};
    if (item.type === 'graftec.timer-ended' && timer)
      return `${this.wording.nameOf(timer)} still runs`;
    if (item.type === 'graftec.counter-zero' && counter)
      return `${this.wording.nameOf(counter)} is not 0`;
    const feed = item.type === 'graftec.wait' && this.netlist.sourceOf(endOf(item.id, 'time'));
    const time = feed ? this.valueAt(feed.end) : undefined;
    return time === undefined ? undefined : `${durationText(time)} have not passed`;
  }

  private valueText(source: Source, word: number, isFloat: boolean): string {
    const value = source.node ? word : this.wording.valueTextOf(source.item.symbol, word, isFloat);
    return `${this.nameOf(source)} is ${value}`;
  }

  private nameOf(source: Source): string {
    if (!source.node) return this.wording.nameOf(source.item.symbol);
    const { item, node, pin } = source;
    const name = item.name ?? node.shape.type.name;
    return node.shape.outputs.length > 1 ? `${name} ${pin.label ?? pin.id}` : name;
  }
}

function isEdge(mode: PinMode | undefined): boolean {
  return mode === 'rising' || mode === 'falling';
}
