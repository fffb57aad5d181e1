import {
  CLOSE_REFUSED,
  gatewayMessageSchema,
  LINK_VERSION,
  type Profile,
  type ServerMessage,
} from '@pcd/link';
import { InputError } from '@pcd/model';
import type { WebSocket } from 'ws';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { LogLink } from '../logs/log-link';
import { type Link, NOT_CONNECTED, OUTCOME_UNKNOWN, type Question, type Viewer } from './link';
import { noticeSilence } from './silence';
import { Watches } from './watches';

const ANSWER_WITHIN_MS = 120_000;

interface Result {
  error: string | null;
  answer?: unknown;
}

/** This node's end of one gateway's sockets. */
export class DirectLink implements Link {
  /** A browser that stands in for a gateway keeps none. */
  logs: LogLink | undefined;
  /** What it told of itself when it last connected. */
  profile: Profile | undefined;
  /** The answer to a download waits for this. */
  afterDownload: (() => Promise<unknown>) | undefined;
  private readonly watches = new Watches((message) => this.send(message));
  private refusal = { before: 0, reason: '' };
  private socket: WebSocket | undefined;
  /** The pairing of each one's key. It has those too that have not said hello yet. */
  private readonly sockets = new Map<WebSocket, number>();
  private readonly awaited = new Map<number, (result: Result) => void>();
  private nextId = 1;

  /** `onLinkChange` is called when it has connected, and when it has gone. */
  constructor(private readonly onLinkChange: () => void) {}

  get isConnected(): boolean {
    return this.socket !== undefined;
  }

  get takesRequests(): boolean {
    return this.isConnected && this.profile !== undefined;
  }

  keepLogs(database: Database, id: string): this {
    this.logs = new LogLink(database, id, (message) => this.send(message));
    return this;
  }

  /** The caller has checked the agent's key. */
  serve(socket: WebSocket, pairing = 0): void {
    // The key may have been revoked while it was looked up.
    if (pairing < this.refusal.before) return socket.close(CLOSE_REFUSED, this.refusal.reason);
    this.sockets.set(socket, pairing);
    this.listenForSilence(socket);
    socket.on('message', (data: Buffer) => {
      try {
        this.receive(socket, JSON.parse(data.toString()));
      } catch (error) {
        log.warn({ err: error }, 'A gateway sent a message that cannot be read');
      }
    });
    socket.on('close', () => {
      this.sockets.delete(socket);
      if (this.socket === socket) this.disconnect();
    });
  }

  /**
   * Tells the agent to stop trying, and hears no more from it, unless its key is of the pairing
   * `before` or a later one. The reason has 123 bytes at most.
   */
  refuse(reason: string, before = Infinity): void {
    if (before <= this.refusal.before) return;
    this.refusal = { before, reason };
    for (const [socket, pairing] of this.sockets) {
      if (pairing >= before) continue;
      socket.close(CLOSE_REFUSED, reason);
      this.sockets.delete(socket);
      if (socket === this.socket) this.disconnect();
    }
  }

  /** Ends a connection that a later one has replaced. */
  drop(): void {
    if (!this.socket) return;
    this.socket.terminate();
    this.disconnect();
  }

  async ask(question: Question): Promise<unknown> {
    if (!this.socket) throw new InputError(NOT_CONNECTED);
    const id = this.nextId++;
    const result = new Promise<Result>((resolve) => this.awaited.set(id, resolve));
    const timer = setTimeout(
      () => this.awaited.get(id)?.({ error: `The gateway did not answer, ${OUTCOME_UNKNOWN}` }),
      ANSWER_WITHIN_MS,
    );
    this.send({ ...question, id });

    const { error, answer } = await result;
    clearTimeout(timer);
    this.awaited.delete(id);
    if (error !== null) throw new InputError(error);
    if (question.type === 'command' && ['download', 'install'].includes(question.command.type))
      await this.afterDownload?.();
    return answer;
  }

  watch(viewer: Viewer): () => void {
    return this.watches.add(viewer);
  }

  /** A browser answers pings even for a tab that is frozen, so whoever can is asked a question. */
  private listenForSilence(socket: WebSocket): void {
    const canBeAsked = (): boolean => socket === this.socket && this.takesRequests;
    const { hear, stop } = noticeSilence({
      prompt: () =>
        canBeAsked()
          ? this.send({ type: 'request', id: this.nextId++, request: { type: 'readClock' } })
          : socket.ping(),
      onChange: (isSilent) => {
        if (socket !== this.socket) return;
        if (isSilent) this.watches.suspend();
        else this.watches.resume();
      },
    });
    socket.on('message', hear).on('close', stop);
    socket.on('pong', () => canBeAsked() || hear());
  }

  private receive(socket: WebSocket, json: unknown): void {
    const message = gatewayMessageSchema.parse(json);
    if (message.type === 'hello') return this.greet(socket, message.version, message.profile);
    if (socket !== this.socket) return;
    if (message.type === 'result') this.awaited.get(message.id)?.(message);
    else if (message.type === 'samples')
      this.logs?.take(message, (reply) => socket.send(JSON.stringify(reply)));
    else this.watches.deliver(message.controller, message.reading);
  }

  private greet(socket: WebSocket, version: number, profile: Profile | undefined): void {
    if (!this.sockets.has(socket) || socket === this.socket) return;
    if (version > LINK_VERSION) {
      socket.close(CLOSE_REFUSED, 'The server is older than this gateway. Update the server.');
      return;
    }
    this.drop();
    this.socket = socket;
    this.profile = profile;
    this.watches.resume();
    void this.logs?.announce();
    this.onLinkChange();
  }

  private disconnect(): void {
    this.socket = undefined;
    for (const settle of this.awaited.values())
      settle({ error: `The gateway went away, ${OUTCOME_UNKNOWN}` });
    this.watches.suspend();
    this.onLinkChange();
  }

  private send(message: ServerMessage): void {
    this.socket?.send(JSON.stringify(message));
  }
}
