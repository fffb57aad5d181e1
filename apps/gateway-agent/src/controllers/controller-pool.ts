import type { Controller } from '@pcd/link';
import type { Master } from '@pcd/sbus';
import type { CommandQueue } from './command-queue';

/** All that the rest of the agent gets of a controller, be it virtual or not. */
export interface Access {
  master: Master;
  queue: CommandQueue;
}

export interface OpenController extends Access {
  /** Comes before the job's result is given. */
  afterJob?(): void;
  /** Called when its last user has left. Tells whether it is closed now. */
  closeIfIdle(): boolean;
}

interface Entry {
  opening: Promise<OpenController>;
  users: number;
}

/** Gives all users of a controller the same master and the same queue. */
export class ControllerPool {
  readonly #entries = new Map<string, Entry>();
  readonly #open: (controller: Controller) => Promise<OpenController>;

  /** `open` refuses what the site does not allow. */
  constructor(open: (controller: Controller) => Promise<OpenController>) {
    this.#open = open;
  }

  /** Jobs for one controller start in the order of these calls. */
  async use<Answer>(wanted: Controller, job: (access: Access) => Promise<Answer>): Promise<Answer> {
    const entry = this.#entries.get(wanted.id) ?? { opening: this.#open(wanted), users: 0 };
    this.#entries.set(wanted.id, entry);
    entry.users++;
    let controller: OpenController | undefined;
    try {
      controller = await entry.opening;
      return await job(controller);
    } finally {
      controller?.afterJob?.();
      if (--entry.users === 0 && (controller?.closeIfIdle() ?? true))
        this.#entries.delete(wanted.id);
    }
  }

  isInUse({ id }: Controller): boolean {
    return Boolean(this.#entries.get(id)?.users);
  }
}
