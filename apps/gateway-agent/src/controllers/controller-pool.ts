import type { Controller } from '@pcd/link';
import { EtherLine, Master } from '@pcd/sbus';
import { connectUdp } from '../udp/connect-udp';
import { hostVirtualPcd } from '../virtual/host-virtual-pcd';
import { CommandQueue } from './command-queue';

export const MAX_VIRTUAL_PCDS = 200;

const LOOPBACK = '127.0.0.1';
const STATION = 0;
/** Loopback loses nothing, but an answer has to wait while this process loads a large program. */
const TIMEOUT_MS = 2000;

/** All that the rest of the agent gets of a controller, be it virtual or not. */
export interface Access {
  master: Master;
  queue: CommandQueue;
}

interface OpenController extends Access {
  hasProgram(): boolean;
  close(): void;
}

interface Entry {
  opening: Promise<OpenController>;
  users: number;
}

/** The controllers of this gateway. A virtual PCD lives while it is in use or has a program. */
export class ControllerPool {
  readonly #entries = new Map<string, Entry>();

  /** Jobs for one controller start in the order of these calls. */
  async use<Answer>(
    { kind, id }: Controller,
    job: (access: Access) => Promise<Answer>,
  ): Promise<Answer> {
    if (kind !== 'virtual') throw new Error('This gateway may reach only virtual PCDs.');
    const entry = this.#entries.get(id) ?? this.#add(id);
    entry.users++;
    let controller: OpenController | undefined;
    try {
      controller = await entry.opening;
      return await job(controller);
    } finally {
      if (--entry.users === 0 && !controller?.hasProgram()) {
        this.#entries.delete(id);
        controller?.close();
      }
    }
  }

  #add(id: string): Entry {
    if (this.#entries.size >= MAX_VIRTUAL_PCDS) {
      throw new Error(`This gateway already has its limit of ${MAX_VIRTUAL_PCDS} virtual PCDs.`);
    }
    const entry = { opening: openVirtualPcd(), users: 0 };
    this.#entries.set(id, entry);
    return entry;
  }
}

async function openVirtualPcd(): Promise<OpenController> {
  const hosted = await hostVirtualPcd({ host: LOOPBACK, port: 0, station: STATION });
  try {
    const transport = await connectUdp(hosted.endpoint);
    return {
      master: new Master(new EtherLine(transport, { timeoutMs: TIMEOUT_MS }), STATION),
      queue: new CommandQueue(),
      hasProgram: hosted.hasProgram,
      close() {
        transport.close();
        hosted.close();
      },
    };
  } catch (error) {
    hosted.close();
    throw error;
  }
}
