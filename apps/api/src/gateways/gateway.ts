import {
  CLOSE_REFUSED,
  type Command,
  type Controller,
  gatewayMessageSchema,
  LINK_VERSION,
  type ServerMessage,
} from '@pcd/link';
import { InputError } from '@pcd/model';
import type { WebSocket } from 'ws';
import { log } from '../host/log';
import { Watches } from './watches';

const START_WITHIN_MS = 10_000;
const ANSWER_WITHIN_MS = 120_000;
const OUTCOME_UNKNOWN = 'so it is not known whether the command was carried out.';

interface Result {
  error: string | null;
  answer?: unknown;
}

/** The server's side of one gateway agent, across its connections. */
export class Gateway {
  readonly watches = new Watches((message) => this.send(message));
  private socket: WebSocket | undefined;
  private readonly awaited = new Map<number, (result: Result) => void>();
  private nextId = 1;

  get isConnected(): boolean {
    return this.socket !== undefined;
  }

  /** The caller has checked the agent's key. */
  serve(socket: WebSocket): void {
    socket.on('message', (data: Buffer) => {
      try {
        this.receive(socket, JSON.parse(data.toString()));
      } catch (error) {
        log.warn({ err: error }, 'A gateway sent a message that cannot be read');
      }
    });
    socket.on('close', () => {
      if (this.socket === socket) this.disconnect();
    });
  }

  /** A command is sent once or not at all: none is queued for later, and none is repeated. */
  async command(controller: Controller, command: Command): Promise<unknown> {
    if (!this.socket) throw new InputError('The gateway is not connected, so nothing was sent.');
    const id = this.nextId++;
    const result = new Promise<Result>((resolve) => this.awaited.set(id, resolve));
    const timer = setTimeout(
      () => this.awaited.get(id)?.({ error: `The gateway did not answer, ${OUTCOME_UNKNOWN}` }),
      ANSWER_WITHIN_MS,
    );
    this.send({ type: 'command', id, controller, command, expiresInMs: START_WITHIN_MS });

    const { error, answer } = await result;
    clearTimeout(timer);
    this.awaited.delete(id);
    if (error !== null) throw new InputError(error);
    return answer;
  }

  private receive(socket: WebSocket, json: unknown): void {
    const message = gatewayMessageSchema.parse(json);
    if (message.type === 'hello') return this.greet(socket, message.version);
    if (socket !== this.socket) return;
    if (message.type === 'result') this.awaited.get(message.id)?.(message);
    else this.watches.deliver(message.controller, message.reading);
  }

  private greet(socket: WebSocket, version: number): void {
    if (version > LINK_VERSION) {
      socket.close(CLOSE_REFUSED, 'The server is older than this gateway. Update the server.');
      return;
    }
    if (this.socket) this.disconnect();
    this.socket = socket;
    this.watches.resume();
  }

  private disconnect(): void {
    this.socket?.terminate();
    this.socket = undefined;
    for (const settle of this.awaited.values())
      settle({ error: `The gateway went away, ${OUTCOME_UNKNOWN}` });
    this.watches.suspend();
  }

  private send(message: ServerMessage): void {
    this.socket?.send(JSON.stringify(message));
  }
}
