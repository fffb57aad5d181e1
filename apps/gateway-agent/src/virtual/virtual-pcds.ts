import { createHash } from 'node:crypto';
import { hasShareLeft } from '@pcd/link';
import { EtherLine, Master } from '@pcd/sbus';
import { dequal } from 'dequal/lite';
import { CommandQueue } from '../controllers/command-queue';
import type { OpenController } from '../controllers/controller-pool';
import { log, messageOf } from '../log';
import { connectUdp } from '../udp/connect-udp';
import { type HostedPcd, hostVirtualPcd } from './host-virtual-pcd';
import type { PcdStore } from './pcd-store';
import type { Retained } from './retained';

export const MAX_VIRTUAL_PCDS = 250;

const HOSTING = { host: '127.0.0.1', port: 0, station: 0 };
/** Loopback loses nothing, but an answer has to wait while this process loads a large program. */
const TIMEOUT_MS = 2000;
const SAVE_EVERY_MS = 10_000;

interface Kept {
  hosted: HostedPcd;
  saved: Retained | undefined;
  hasFailedToSave: boolean;
  isDropped: boolean;
}

/** The virtual PCDs of a gateway. One lives while it is in use or has a program, over restarts too. */
export class VirtualPcds {
  readonly #store: PcdStore;
  readonly #kept = new Map<string, Kept>();
  /** Of all, with those that are still being opened. */
  readonly #owners = new Map<string, string | undefined>();

  constructor(store: PcdStore) {
    this.#store = store;
  }

  async open(id: string, named?: string): Promise<OpenController> {
    const all = this.#owners.size;
    if (all >= MAX_VIRTUAL_PCDS)
      throw new Error(`This gateway already has its limit of ${MAX_VIRTUAL_PCDS} virtual PCDs.`);
    const own = [...this.#owners.values()].filter((each) => each === named).length;
    if (named && !hasShareLeft({ own, all, limit: MAX_VIRTUAL_PCDS })) {
      throw new Error(
        `Your organisation has its share of this server's virtual PCDs: ${own}. Delete a device, or move a project to the bin.`,
      );
    }
    this.#owners.set(id, named ?? this.#store.ownerOf(id));
    let hosted: HostedPcd | undefined;
    try {
      hosted = await this.#host(id);
      return await this.#connect(id, hosted);
    } catch (error) {
      hosted?.close();
      this.#owners.delete(id);
      throw error;
    }
  }

  /** It goes, with its files, when its last user leaves. */
  drop(id: string): void {
    const kept = this.#kept.get(id);
    if (kept) kept.isDropped = true;
  }

  saveAll(): void {
    for (const [id, kept] of this.#kept) this.#save(id, kept);
  }

  async #host(id: string): Promise<HostedPcd> {
    const serialNumber = createHash('sha256').update(id).digest('hex').slice(0, 8);
    const owner = this.#owners.get(id);
    const box = { ...HOSTING, serialNumber, owner, flashFiles: this.#store.flashFiles(id) };
    try {
      return await hostVirtualPcd({ ...box, ...this.#store.read(id) });
    } catch (error) {
      // If this fails too, the fault was not in the files.
      const empty = await hostVirtualPcd(box);
      const aside = this.#store.setAside(id);
      log(`A virtual PCD starts empty, and its files are kept in ${aside}. ${messageOf(error)}`);
      return empty;
    }
  }

  async #connect(id: string, hosted: HostedPcd): Promise<OpenController> {
    const transport = await connectUdp(hosted.endpoint);
    const kept = {
      hosted,
      saved: hosted.save()?.retained,
      hasFailedToSave: false,
      isDropped: false,
    };
    this.#kept.set(id, kept);
    // The random part keeps all that were started together from writing together.
    const timer = setInterval(() => this.#save(id, kept), SAVE_EVERY_MS * (1 - Math.random() / 5));
    return {
      master: new Master(new EtherLine(transport, { timeoutMs: TIMEOUT_MS }), HOSTING.station),
      queue: new CommandQueue(),
      afterJob: () => {
        if (hosted.hasMovedOnFrom(kept.saved)) this.#save(id, kept);
      },
      closeIfIdle: () => {
        if (kept.isDropped) this.#store.remove(id);
        else if (hosted.hasProgram()) return false;
        clearInterval(timer);
        transport.close();
        hosted.close();
        this.#kept.delete(id);
        this.#owners.delete(id);
        return true;
      },
    };
  }

  /** A full disk must not stop the simulation, so a failure is only logged. */
  #save(id: string, kept: Kept): void {
    try {
      const now = kept.hosted.save();
      if (!now || dequal(now.retained, kept.saved)) return;
      this.#store.write(id, now, this.#owners.get(id));
      kept.saved = now.retained;
      kept.hasFailedToSave = false;
    } catch (error) {
      if (!kept.hasFailedToSave) log(`A virtual PCD cannot be saved. ${messageOf(error)}`);
      kept.hasFailedToSave = true;
    }
  }
}
