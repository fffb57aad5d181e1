import { EventEmitter } from 'node:events';
import { InputError } from '@pcd/model';
import { z } from 'zod';
import type { Bus } from '../cluster/bus';
import { Calls } from '../cluster/calls';
import { joinTopic } from '../cluster/topic';
import type { UnderWay } from '../host/under-way';
import type { DirectLink } from './direct-link';
import { type Link, NOT_CONNECTED } from './link';
import { type Connection, connectionSchema, RelayedLink, serveRelayed } from './relay';

const NO_REDIS =
  "The server's nodes cannot reach each other, as Redis does not answer, so nothing was sent.";

const newsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('connected'), connections: z.array(connectionSchema) }),
  z.object({ type: z.literal('gone'), id: z.string() }),
  z.object({ type: z.literal('rollCall') }),
]);
type News = z.infer<typeof newsSchema>;

/** Knows to which node each gateway is connected, and passes on what other nodes want of ours. */
export class Links {
  private readonly here = new Map<string, { link: DirectLink; connection: Connection }>();
  private readonly elsewhere = new Map<string, { link: RelayedLink; line: string }>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly calls: Calls;
  private readonly tell: (news: News) => void;
  private latest = 0;

  constructor(
    private readonly bus: Bus,
    private readonly underWay: UnderWay,
  ) {
    this.calls = new Calls(bus, 'gateway calls', (input, progress) =>
      serveRelayed(input, progress, (connection) => this.forOtherNode(connection)),
    );
    this.tell = joinTopic(bus, 'gateway links', newsSchema, {
      onMessage: (news, from) => from === bus.nodeId || this.hear(news, from),
      onGap: () => this.callTheRoll(),
    });
  }

  to(id: string): Link | undefined {
    return (this.here.get(id) ?? this.elsewhere.get(id))?.link;
  }

  require(id: string): Link {
    const link = this.to(id);
    if (!link) throw new InputError(this.bus.isUp ? NOT_CONNECTED : NO_REDIS);
    return link;
  }

  /** Returns how to stop listening. */
  onChange(id: string, listener: () => void): () => void {
    this.changes.on(id, listener);
    return () => this.changes.off(id, listener);
  }

  /** A gateway has connected to this node, or has gone. */
  update(id: string, link: DirectLink): void {
    if (link.isConnected) {
      // Later than all that is known, also if the nodes' clocks disagree.
      this.latest = Math.max(Date.now(), this.latest + 1);
      const connection = { id, since: this.latest, takesRequests: link.takesRequests };
      this.here.set(id, { link, connection });
      this.elsewhere.delete(id);
      this.tell({ type: 'connected', connections: [connection] });
    } else {
      this.here.delete(id);
      this.tell({ type: 'gone', id });
    }
    this.changes.emit(id);
  }

  private forOtherNode({ id, since }: Connection): Pick<Link, 'ask' | 'watch'> | undefined {
    const { link, connection } = this.here.get(id) ?? {};
    if (!link || connection?.since !== since) return undefined;
    return {
      ask: (question) => this.underWay.track(link.ask(question)),
      watch: (viewer) => link.watch(viewer),
    };
  }

  private hear(news: News, from: string): void {
    if (news.type === 'rollCall') {
      const connections = [...this.here.values()].map(({ connection }) => connection);
      this.tell({ type: 'connected', connections });
    } else if (news.type === 'connected') {
      for (const connection of news.connections) this.learn(connection, from);
    } else if (this.elsewhere.get(news.id)?.link.nodeId === from) this.forget(news.id);
  }

  private learn(connection: Connection, nodeId: string): void {
    const { id, since } = connection;
    const line = this.bus.lineTo(nodeId);
    const own = this.here.get(id);
    const known = own?.connection ?? this.elsewhere.get(id)?.link.connection;
    this.latest = Math.max(this.latest, since);
    if (!line || (known && known.since >= since)) return;
    this.elsewhere.set(id, { link: new RelayedLink(this.calls, nodeId, connection), line });
    // A gateway has one connection at a time, so ours is dead and has not noticed.
    if (own) own.link.drop();
    else this.changes.emit(id);
  }

  private forget(id: string): void {
    this.elsewhere.delete(id);
    this.changes.emit(id);
  }

  private callTheRoll(): void {
    for (const [id, { link, line }] of this.elsewhere)
      if (this.bus.lineTo(link.nodeId) !== line) this.forget(id);
    this.tell({ type: 'rollCall' });
  }
}
