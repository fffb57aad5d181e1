import {
  changesController,
  type Command,
  type Controller,
  type GatewayRequest,
  type Reading,
  START_WITHIN_MS,
  UNREACHABLE,
} from '@pcd/link';
import { type Address, InputError } from '@pcd/model';
import { deadlineFor } from './deadline';
import type { Link, Viewer } from './link';
import type { Links } from './links';

/** One gateway, across its connections and whichever node they lead to. */
export class Gateway {
  constructor(
    readonly id: string,
    private readonly links: Links,
  ) {}

  get isConnected(): boolean {
    return this.links.to(this.id) !== undefined;
  }

  get takesRequests(): boolean {
    return this.links.to(this.id)?.takesRequests ?? false;
  }

  requireConnected(): Link {
    return this.links.require(this.id);
  }

  /**
   * A command is sent once or not at all: none is queued for later, and none is repeated. Its deadline
   * is set here, so that it also covers the way through Redis and another node.
   */
  async command(controller: Controller, command: Command): Promise<unknown> {
    const link = this.requireConnected();
    const notAfter =
      link.takesRequests && changesController(command)
        ? await deadlineFor(command, () => this.request({ type: 'readClock' }))
        : undefined;
    const times = { expiresInMs: START_WITHIN_MS, notAfter };
    return link.ask({ type: 'command', controller, command, ...times });
  }

  async request(request: GatewayRequest): Promise<unknown> {
    const link = this.requireConnected();
    if (!link.takesRequests) throw new InputError('This gateway is too old for that: update it.');
    return link.ask({ type: 'request', request });
  }

  /** A slow reader skips to the newest reading. */
  async *readings(
    controller: Controller,
    addresses: Address[],
    signal: AbortSignal,
  ): AsyncGenerator<Reading> {
    let newest: Reading | undefined;
    let last: Reading | undefined;
    let refusal: unknown;
    let wake = (): void => undefined;
    signal.addEventListener('abort', () => wake());
    const leave = this.follow({
      ...{ controller, addresses },
      onReading(reading) {
        if (reading !== last) newest = last = reading;
        wake();
      },
      onRefusal(error) {
        refusal = error;
        wake();
      },
    });
    try {
      while (!signal.aborted) {
        if (refusal) throw refusal;
        const reading = newest;
        newest = undefined;
        if (reading) yield reading;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      leave();
    }
  }

  /** Takes the viewer along to each new connection. Returns how to stop. */
  private follow(viewer: Viewer): () => void {
    let leave: (() => void) | undefined;
    const join = (): void => {
      leave?.();
      leave = this.links.to(this.id)?.watch(viewer);
      if (!leave) viewer.onReading(UNREACHABLE);
    };
    const stopListening = this.links.onChange(this.id, join);
    join();
    return () => {
      stopListening();
      leave?.();
    };
  }
}
