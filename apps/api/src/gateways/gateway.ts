import {
  changesController,
  CLOSE_REFUSED,
  type Command,
  type Controller,
  gatewayMessageSchema,
  type GatewayRequest,
  LINK_VERSION,
  type Profile,
  type ServerMessage,
  START_WITHIN_MS,
} from '@pcd/link';
import { InputError } from '@pcd/model';
import type { WebSocket } from 'ws';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { LogLink } from '../logs/log-link';
import { deadlineFor } from './deadline';
import { noticeSilence } from './silence';
import { Watches } from './watches';

const ANSWER_WITHIN_MS = 120_000;
const OUTCOME_UNKNOWN = 'so it is not known whether the command was carried out.';

interface Result {
  error: string | null;
  answer?: unknown;
}

/** The server's side of one gateway agent, across its connections. */
export class Gateway {
  readonly watches = new Watches((message) => this.send(message));
  /** A browser that stands in for a gateway keeps none. */
  logs: LogLink | undefined;
  /** What it told of itself when it last connected. */
  profile: Profile | undefined;
  /** On the scale of `performance.now()`. */
  refusedAt = -Infinity;
  private socket: WebSocket | undefined;
  /** With those that have not said hello yet. */
  private readonly sockets = new Set<WebSocket>();
  private readonly awaited = new Map<number, (result: Result) => void>();
  private nextId = 1;

  /** `onLinkChange` is called when it has connected, and when it has gone. */
  constructor(private readonly onLinkChange: () => void) {}

  get isConnected(): boolean {
    return this.socket !== undefined;
  }

  /** An older agent knows none, and would not answer. */
  get takesRequests(): boolean {
    return this.isConnected && this.profile !== undefined;
  }

  keepLogs(database: Database, id: string): this {
    this.logs = new LogLink(database, id, (message) => this.send(message));
    return this;
  }

  requireConnected(): void {
    if (!this.socket) throw new InputError('The gateway is not connected, so nothing was sent.');
  }

  /** The caller has checked the agent's key. */
  serve(socket: WebSocket): void {
    this.sockets.add(socket);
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

  /** Tells the agent to stop trying, and hears no more from it. The reason has 123 bytes at most. */
  refuse(reason: string): void {
    this.refusedAt = performance.now();
    for (const socket of this.sockets) socket.close(CLOSE_REFUSED, reason);
    this.sockets.clear();
    if (this.socket) this.disconnect();
  }

  /** A command is sent once or not at all: none is queued for later, and none is repeated. */
  async command(controller: Controller, command: Command): Promise<unknown> {
    const notAfter =
      this.takesRequests && changesController(command)
        ? await deadlineFor(command, () => this.request({ type: 'readClock' }))
        : undefined;
    const times = { expiresInMs: START_WITHIN_MS, notAfter };
    return this.ask({ type: 'command', id: this.nextId++, controller, command, ...times });
  }

  async request(request: GatewayRequest): Promise<unknown> {
    this.requireConnected();
    if (!this.takesRequests) throw new InputError('This gateway is too old for that: update it.');
    return this.ask({ type: 'request', id: this.nextId++, request });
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

  private async ask(message: Extract<ServerMessage, { id: number }>): Promise<unknown> {
    this.requireConnected();
    const { id } = message;
    const result = new Promise<Result>((resolve) => this.awaited.set(id, resolve));
    const timer = setTimeout(
      () => this.awaited.get(id)?.({ error: `The gateway did not answer, ${OUTCOME_UNKNOWN}` }),
      ANSWER_WITHIN_MS,
    );
    this.send(message);

    const { error, answer } = await result;
    clearTimeout(timer);
    this.awaited.delete(id);
    if (error !== null) throw new InputError(error);
    return answer;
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
    if (this.socket) {
      this.socket.terminate();
      this.disconnect();
    }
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
