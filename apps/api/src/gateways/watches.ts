import { isDeepStrictEqual } from 'node:util';
import {
  type Controller,
  MAX_WATCHED_ADDRESSES,
  type Reading,
  type ServerMessage,
  withValuesOf,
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
  /** The addresses as a reading names them. */
  names: string[];
  /** The same for all viewers of the same list. */
  key: string;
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
    const names = addresses.map(formatAddress);
    const leave = this.join(controller, {
      ...{ addresses, names, key: names.join() },
      onReading(reading) {
        if (last && isSame(reading, last, names)) return;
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
    // Colleagues who have one window open get one object.
    const parts = new Map<string, Reading>();
    for (const { names, key, onReading } of this.byController.get(controller.id)?.viewers ?? []) {
      const part = parts.get(key) ?? withValuesOf(reading, names);
      parts.set(key, part);
      onReading(part);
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

function isSame(one: Reading, other: Reading, names: string[]): boolean {
  return (
    names.every((name) => one.values[name] === other.values[name]) &&
    isDeepStrictEqual({ ...one, values: null }, { ...other, values: null })
  );
}

function addressesOf(viewers: Viewer[]): Address[] {
  const all = viewers.flatMap(({ addresses }) => addresses);
  return [...new Map(all.map((address) => [formatAddress(address), address])).values()];
}
