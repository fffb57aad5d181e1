import {
  type Address,
  changesController,
  type Controller,
  type GatewayMessage,
  LINK_VERSION,
  type ServerMessage,
  serverMessageSchema,
} from '@pcd/link';
import { z } from 'zod';
import type { Agent } from '../agent';
import { obey } from '../controllers/obey';
import { Polls } from '../controllers/poll';
import { Watch } from '../controllers/watch';
import { log, messageOf } from '../log';
import { Upload } from '../logging/upload';

const MAX_ERROR_LENGTH = 1000;

type CommandMessage = Extract<ServerMessage, { type: 'command' }>;

/** Enough of a command to answer it, even if a newer server's command is unknown here. */
const commandEnvelopeSchema = z.object({ type: z.enum(['command', 'request']), id: z.int() });

/** What passes between server and gateway during one connection. It also runs in a browser. */
export class Conversation {
  readonly #agent: Agent;
  readonly #send: (message: GatewayMessage) => Promise<void>;
  readonly #watches = new Map<string, Watch>();
  readonly #polls: Polls;
  #upload: Upload | undefined;
  #ended = false;

  constructor(agent: Agent, send: (message: GatewayMessage) => Promise<void>) {
    this.#agent = agent;
    this.#send = send;
    this.#polls = agent.polls ?? new Polls(agent.pool);
  }

  begin(): void {
    void this.#send({ type: 'hello', version: LINK_VERSION, profile: this.#agent.profile });
    if (this.#agent.logs) this.#upload = new Upload(this.#agent.logs.store, this.#send);
  }

  receive(text: string): void {
    if (this.#ended) return;
    const json = parseJson(text);
    const { data: message, error } = serverMessageSchema.safeParse(json);
    if (!message) return this.#turnDown(json, error);
    switch (message.type) {
      case 'command':
        return void this.#obey(message);
      case 'request':
        return void this.#reply(message.id, async () =>
          message.request.type === 'readClock'
            ? performance.now()
            : this.#agent.answer(message.request),
        );
      case 'logs':
        return this.#agent.logs?.setOrders(message.logs);
      case 'stored':
        return this.#upload?.onStored(message.batch);
      case 'watch':
        return this.#watch(message.controller, message.addresses);
      case 'unwatch':
        this.#watches.get(message.controller.id)?.stop();
        this.#watches.delete(message.controller.id);
    }
  }

  /** A command that has begun is finished. Those that wait are dropped. */
  end(): void {
    this.#ended = true;
    this.#upload?.stop();
    for (const watch of this.#watches.values()) watch.stop();
    this.#watches.clear();
  }

  #obey({
    id,
    controller,
    command,
    expiresInMs,
    notAfter = Infinity,
  }: CommandMessage): Promise<void> {
    const deadline = Math.min(performance.now() + expiresInMs, notAfter);
    const { overrides } = this.#agent;
    return this.#reply(id, () => {
      if (changesController(command)) this.#agent.permissions.requireWrite(controller);
      return this.#agent.pool.use(controller, ({ master, queue }) =>
        queue.add(deadline, async () =>
          this.#ended ? undefined : obey(command, { controller, master, overrides }),
        ),
      );
    });
  }

  async #reply(id: number, work: () => Promise<unknown>): Promise<void> {
    try {
      await this.#send({ type: 'result', id, error: null, answer: await work() });
    } catch (error) {
      await this.#fail(id, messageOf(error));
    }
  }

  #watch(controller: Controller, addresses: Address[]): void {
    const watch =
      this.#watches.get(controller.id) ??
      new Watch(this.#polls, controller, (reading) =>
        this.#send({ type: 'reading', controller, reading }),
      );
    this.#watches.set(controller.id, watch);
    watch.setAddresses(addresses);
  }

  #turnDown(json: unknown, { issues: [issue] }: z.ZodError): void {
    const cause = `${issue?.path.join('.') || 'the whole'}: ${issue?.message}`;
    const { data: envelope } = commandEnvelopeSchema.safeParse(json);
    if (envelope) void this.#fail(envelope.id, `The gateway cannot read this command (${cause}).`);
    else log(`Ignored a message that it cannot read (${cause}).`);
  }

  #fail(id: number, error: string): Promise<void> {
    return this.#send({ type: 'result', id, error: error.slice(0, MAX_ERROR_LENGTH) });
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
