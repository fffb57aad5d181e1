import { isDeepStrictEqual } from 'node:util';
import {
  type Controller,
  MAX_WATCHED_ADDRESSES,
  type Reading,
  type ServerMessage,
  withValuesOf,
  UNREACHABLE,
} from '@pcd/link';
import { type Address, formatAddress, InputError } from '@pcd/model';
import type { Viewer } from './link';

interface Seat extends Viewer {
  /** The addresses as a reading names them. */
  names: string[];
  /** The same for all viewers of the same list. */
  key: string;
  last?: Reading;
}

interface Watch {
  controller: Controller;
  viewers: Set<Seat>;
}

/** Merges what all viewers of a controller want into one watch list, so one poll serves them all. */
export class Watches {
  private readonly byController = new Map<string, Watch>();
  private isSuspended = true;

  constructor(private readonly send: (message: ServerMessage) => void) {}

  /** Returns how to stop watching. */
  add(viewer: Viewer): () => void {
    const { controller } = viewer;
    const watch = this.byController.get(controller.id) ?? { controller, viewers: new Set() };
    if (addressesOf([...watch.viewers, viewer]).length > MAX_WATCHED_ADDRESSES) {
      viewer.onRefusal(
        new InputError(`At most ${MAX_WATCHED_ADDRESSES} values of a device can be watched.`),
      );
      return () => undefined;
    }
    const names = viewer.addresses.map(formatAddress);
    const seat: Seat = { ...viewer, names, key: names.join() };
    this.byController.set(controller.id, watch);
    watch.viewers.add(seat);
    if (this.isSuspended) show(seat, UNREACHABLE);
    this.announce(watch);

    return () => {
      watch.viewers.delete(seat);
      if (watch.viewers.size === 0) this.byController.delete(controller.id);
      this.announce(watch);
    };
  }

  deliver(controller: Controller, reading: Reading): void {
    // Colleagues who have one window open get one object.
    const parts = new Map<string, Reading>();
    for (const seat of this.byController.get(controller.id)?.viewers ?? []) {
      const part = parts.get(seat.key) ?? withValuesOf(reading, seat.names);
      parts.set(seat.key, part);
      show(seat, part);
    }
  }

  suspend(): void {
    this.isSuspended = true;
    for (const { viewers } of this.byController.values())
      for (const seat of viewers) show(seat, UNREACHABLE);
  }

  resume(): void {
    this.isSuspended = false;
    for (const watch of this.byController.values()) this.announce(watch);
  }

  private announce({ controller, viewers }: Watch): void {
    if (viewers.size === 0) this.send({ type: 'unwatch', controller });
    else this.send({ type: 'watch', controller, addresses: addressesOf([...viewers]) });
  }
}

function show(seat: Seat, reading: Reading): void {
  if (seat.last && isSame(reading, seat.last, seat.names)) return;
  seat.last = reading;
  seat.onReading(reading);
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
