import { shapeOfFBox } from '@pcd/compiler/fupla';
import { InputError } from '@pcd/model';
import { type DataType, endOf, type FBox, type PinMode } from '@pcd/model/fupla';
import type { Drawing, Drawn, Terminal } from './drawing';
import type { Net, NetEnd } from './nets';
import type { PinPlaces } from './pin-places';

const MOVES: Record<DataType, string> = {
  bit: 'binary.move',
  integer: 'integer.move',
  float: 'float.move',
};
const NOT = 'binary.not';
const OPPOSITES = {
  plain: 'inverted',
  inverted: undefined,
  rising: 'falling',
  falling: 'rising',
} as const;

interface Joined extends Terminal {
  isInverted: boolean;
}

/** Turns PG5's nets into wires. */
export class Wiring {
  private readonly taken = new Set<Terminal>();

  constructor(
    private readonly drawing: Drawing,
    private readonly places: PinPlaces,
    private readonly newId: () => string,
  ) {}

  /** A net is wired whole, or refused with an `InputError`. */
  add(net: Net): void {
    const ends = net.ends.map((end) => this.resolve(end, net));
    if (ends.length < 2) return;
    const sinks = ends.filter((_, index) => net.ends[index]?.side === 'input');
    const [source, second] = ends.filter((_, index) => net.ends[index]?.side === 'output');
    if (second) throw new InputError('It has more than one source.');
    if (!source) return;
    const lost = ends.find(({ pinId }) => pinId === '');
    if (lost)
      throw new InputError(`Our FBox has no pin for the one at ${lost.at.x}, ${lost.at.y}.`);

    // Our connectors have no inversion, so theirs goes to the other end of the wire.
    const canInvert = source.pinId !== undefined && (modeOf(source) ?? 'inverted') === 'inverted';
    const movesBack = canInvert && sinks.every(({ pinId, isInverted }) => !pinId && isInverted);
    if (canInvert && source.isInverted !== movesBack) invert(source);
    const isOwed = canInvert ? movesBack : source.isInverted;
    for (const sink of sinks) {
      const isInverted = sink.isInverted !== isOwed;
      if (sink.pinId && isInverted) invert(sink);
      if (sink.pinId || (source.pinId && !isInverted)) this.link(source, sink);
      else this.linkThrough(isInverted ? NOT : MOVES[net.type ?? 'bit'], source, sink);
    }
  }

  private resolve(end: NetEnd, { type, ends }: Net): Joined {
    const pin = this.places.at(end);
    const place = `${end.x}, ${end.y}`;
    if (!pin) throw new InputError(`No ${end.isOfFBox ? 'pin' : 'connector'} lies at ${place}.`);
    if (pin === 'several') throw new InputError(`Several pins lie at ${place}.`);
    if (this.taken.has(pin)) throw new InputError(`The pin at ${place} is in another net too.`);
    const isOfOtherType = ends.length > 1 && pin.type && pin.type !== type;
    if (isOfOtherType) throw new InputError(`The pin at ${place} is of another type.`);
    if (end.isInverted && ends.length > 1 && type !== 'bit') {
      throw new InputError(`The pin at ${place} is inverted, but is no bit.`);
    }
    this.taken.add(pin);
    if (end.isInverted && !end.isOfFBox) pin.owner.isInverted = true;
    const { owner, at, pinId } = pin;
    return { owner, at, pinId, isInverted: end.isInverted };
  }

  private link(source: Terminal, sink: Terminal): void {
    const from = endOf(source.owner.item.id, source.pinId);
    this.drawing.links.push({
      wire: { from, to: endOf(sink.owner.item.id, sink.pinId) },
      source,
      sink,
    });
  }

  /** Puts an FBox just before the connector. */
  private linkThrough(type: string, source: Terminal, sink: Terminal): void {
    const item: FBox = { id: this.newId(), kind: 'fbox', type, at: sink.at };
    const shape = shapeOfFBox(item, []);
    const { y } = sink.at;
    const rect = { x: Math.max(0, sink.at.x - 3), y: y - 1, width: 2, height: 2 };
    const owner: Drawn = { item, shape, rect, standsIn: true };
    this.drawing.items.push(owner);
    this.link(source, { owner, at: { x: rect.x, y }, pinId: shape?.inputs[0]?.id });
    this.link({ owner, at: { x: rect.x + rect.width, y }, pinId: shape?.outputs[0]?.id }, sink);
  }
}

function modeOf({ owner: { item }, pinId = '' }: Terminal): PinMode | undefined {
  return item.kind === 'fbox' ? item.pins?.[pinId] : undefined;
}

function invert(terminal: Terminal): void {
  const {
    owner: { item },
    pinId,
  } = terminal;
  if (item.kind !== 'fbox' || !pinId) return;
  const mode = OPPOSITES[modeOf(terminal) ?? 'plain'];
  const others = Object.entries(item.pins ?? {}).filter(([id]) => id !== pinId);
  if (mode) others.push([pinId, mode]);
  if (others.length > 0) item.pins = Object.fromEntries(others);
  else delete item.pins;
}
