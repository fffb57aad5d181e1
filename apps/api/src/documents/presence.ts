import { RoomMessage, roomMessage } from '@pcd/model/documents';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { outdatedTimeout } from 'y-protocols/awareness';
import { z } from 'zod';
import type { Bus } from '../cluster/bus';
import type { Visitor } from './visitor';

/** Above a selection of 5,000 items and as many wires. */
const MAX_STATE_LENGTH = 512 * 1024;
const MAX_CLIENTS_PER_VISITOR = 8;
const GONE = 'null';

const idSchema = z.object({ client: z.int().nonnegative(), clock: z.int().nonnegative() });
const positionSchema = z
  .object({ item: idSchema.nullable(), type: idSchema.nullable(), tname: z.string().nullable() })
  .refine(({ item, type, tname }) => (item ?? type ?? tname) !== null);

/** Browsers check all other fields themselves, but y-monaco throws on a cursor that is none. */
function isShowable(state: string): boolean {
  if (state.length > MAX_STATE_LENGTH) return false;
  const value: unknown = JSON.parse(state);
  if (typeof value !== 'object') return false;
  const { anchor, head } =
    (value as { selection?: Record<string, unknown> } | null)?.selection ?? {};
  const ends = [anchor ?? null, head ?? null];
  return ends.includes(null) || ends.every((end) => positionSchema.safeParse(end).success);
}

/** What y-protocols tells of one client: its state as JSON, which a higher clock replaces. */
interface Entry {
  client: number;
  clock: number;
  state: string;
}

interface OwnedEntry extends Entry {
  userId: string;
}

interface Seat extends OwnedEntry {
  /** Unset if it is on another node. */
  visitor: Visitor | undefined;
  heardAt: number;
}

interface News {
  entries: OwnedEntry[];
  /** The other nodes are to tell who is with them. */
  asks?: boolean;
}

/** Who is in a room, on any node. Each client's state can only be set by its own user. */
export class Presence {
  private readonly seats = new Map<number, Seat>();
  readonly close: () => void;

  constructor(
    private readonly bus: Bus,
    private readonly channel: string,
    private readonly tellVisitors: (message: Uint8Array) => void,
  ) {
    this.close = bus.subscribe(channel, {
      onMessage: (message, from) => {
        if (from !== bus.nodeId) this.hear(JSON.parse(message.toString()) as News);
      },
      onGap: () => this.publish({ entries: this.ownEntries(), asks: true }),
    });
  }

  get everyone(): Uint8Array {
    this.forgetSilent();
    return messageOf([...this.seats.values()].filter(({ state }) => state !== GONE));
  }

  /** Throws if the update cannot be read. */
  receive(visitor: Visitor, update: Uint8Array): void {
    const { userId } = visitor.access;
    const taken: OwnedEntry[] = [];
    // A stock client also repeats what it has heard of others, and reports them when they fall silent.
    for (const entry of entriesOf(update)) {
      const owned = { ...entry, userId };
      const isOwn = this.seats.get(entry.client)?.visitor === visitor;
      if (!this.isNews(owned) || !(isOwn || (entry.state !== GONE && this.hasRoomFor(visitor))))
        continue;
      if (!isShowable(entry.state)) continue;
      this.seat(owned, visitor);
      taken.push(owned);
    }
    this.announce(taken);
  }

  leave(visitor: Visitor): void {
    const entries = this.seatsOf(visitor).map(({ client, clock, userId }) => ({
      client,
      clock,
      userId,
      state: GONE,
    }));
    for (const entry of entries) this.seat(entry);
    this.announce(entries);
  }

  /** That is all that becomes of those on a node that was killed. Browsers do the same. */
  private forgetSilent(): void {
    for (const { client, visitor, heardAt } of this.seats.values()) {
      if (!visitor && Date.now() - heardAt > outdatedTimeout) this.seats.delete(client);
    }
  }

  private hear({ entries, asks }: News): void {
    this.forgetSilent();
    const news = entries.filter((entry) => this.isNews(entry));
    for (const entry of news) this.seat(entry);
    if (news.length > 0) this.tellVisitors(messageOf(news));
    if (asks) this.publish({ entries: this.ownEntries() });
  }

  private isNews({ client, clock, state, userId }: OwnedEntry): boolean {
    const seat = this.seats.get(client);
    if (!seat) return true;
    const isLeaving = state === GONE && seat.state !== GONE;
    return seat.userId === userId && (clock > seat.clock || (clock === seat.clock && isLeaving));
  }

  private seat(entry: OwnedEntry, visitor?: Visitor): void {
    this.seats.set(entry.client, { ...entry, visitor, heardAt: Date.now() });
  }

  private seatsOf(visitor: Visitor): Seat[] {
    return [...this.seats.values()].filter((seat) => seat.visitor === visitor);
  }

  private hasRoomFor(visitor: Visitor): boolean {
    return this.seatsOf(visitor).length < MAX_CLIENTS_PER_VISITOR;
  }

  private ownEntries(): OwnedEntry[] {
    return [...this.seats.values()]
      .filter(({ visitor }) => visitor)
      .map(({ client, clock, state, userId }) => ({ client, clock, state, userId }));
  }

  /** The sender gets it too: y-websocket takes that echo as the sign of a live connection. */
  private announce(entries: OwnedEntry[]): void {
    if (entries.length === 0) return;
    this.tellVisitors(messageOf(entries));
    this.publish({ entries });
  }

  private publish(news: News): void {
    this.bus.publish(this.channel, JSON.stringify(news));
  }
}

function entriesOf(update: Uint8Array): Entry[] {
  const from = decoding.createDecoder(update);
  const entries: Entry[] = [];
  for (let left = decoding.readVarUint(from); left > 0; left--) {
    const client = decoding.readVarUint(from);
    const clock = decoding.readVarUint(from);
    entries.push({ client, clock, state: decoding.readVarString(from) });
  }
  return entries;
}

function messageOf(entries: Entry[]): Uint8Array {
  const update = encoding.encode((to) => {
    encoding.writeVarUint(to, entries.length);
    for (const { client, clock, state } of entries) {
      encoding.writeVarUint(to, client);
      encoding.writeVarUint(to, clock);
      encoding.writeVarString(to, state);
    }
  });
  return roomMessage(RoomMessage.awareness, (to) => encoding.writeVarUint8Array(to, update));
}
