import { isDeepStrictEqual } from 'node:util';
import {
  type Controller,
  MAX_WATCHED_ADDRESSES,
  type Reading,
  type ServerMessage,
} from '@pcd/link';
import { type Address, formatAddress, InputError } from '@pcd/model';

const UNREACHABLE: Reading = {
  status: 'unreachable',
  buildId: null,
  clock: null,
  haltReason: null,
  values: {},
};

interface Viewer {
  addresses: Address[];
  onReading(reading: Reading): void;
}

interface Watch {
  controller: Controller;
  viewers: Set<Viewer>;
}

/** Merges what all viewers of a controller want into one watch list, so one poll serves them all. */
export class Watches {
  private readonly byController = new Map<string, Watch>();
  private isSuspended = true;

  constructor(private readonly send: (message: ServerMessage) => void) {}

  /** A slow reader skips to the newest reading. A change to others' values is not passed on. */
  async *readings(
    controller: Controller,
    addresses: Address[],
    signal: AbortSignal,
  ): AsyncGenerator<Reading> {
    let newest = this.isSuspended ? UNREACHABLE : undefined;
    let last = newest;
    let wake = (): void => undefined;
    signal.addEventListener('abort', () => wake());
    const leave = this.join(controller, {
      addresses,
      onReading(reading) {
        if (isDeepStrictEqual(reading, last)) return;
        newest = last = reading;
        wake();
      },
    });
    try {
      while (!signal.aborted) {
        const reading = newest;
        newest = undefined;
        if (reading) yield reading;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      leave();
    }
  }

  deliver(controller: Controller, reading: Reading): void {
    for (const viewer of this.byController.get(controller.id)?.viewers ?? []) {
      const wanted = new Set(viewer.addresses.map(formatAddress));
      const values = Object.entries(reading.values).filter(([address]) => wanted.has(address));
      viewer.onReading({ ...reading, values: Object.fromEntries(values) });
    }
  }

  suspend(): void {
    this.isSuspended = true;
    for (const { controller } of this.byController.values()) this.deliver(controller, UNREACHABLE);
  }

  resume(): void {
    this.isSuspended = false;
    for (const watch of this.byController.values()) this.announce(watch);
  }

  private join(controller: Controller, viewer: Viewer): () => void {
    const watch = this.byController.get(controller.id) ?? { controller, viewers: new Set() };
    if (addressesOf([...watch.viewers, viewer]).length > MAX_WATCHED_ADDRESSES) {
      throw new InputError(`At most ${MAX_WATCHED_ADDRESSES} values of a device can be watched.`);
    }
    this.byController.set(controller.id, watch);
    watch.viewers.add(viewer);
    this.announce(watch);

    return () => {
      watch.viewers.delete(viewer);
      if (watch.viewers.size === 0) this.byController.delete(controller.id);
      this.announce(watch);
    };
  }

  private announce({ controller, viewers }: Watch): void {
    if (viewers.size === 0) this.send({ type: 'unwatch', controller });
    else this.send({ type: 'watch', controller, addresses: addressesOf([...viewers]) });
  }
}

function addressesOf(viewers: Viewer[]): Address[] {
  const all = viewers.flatMap(({ addresses }) => addresses);
  return [...new Map(all.map((address) => [formatAddress(address), address])).values()];
}
