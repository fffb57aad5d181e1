import { type Address, formatAddress, type Reading } from '@pcd/link';
import { formatTimestamp, type Master, ReadPlan } from '@pcd/sbus';

export const UNREACHABLE: Reading = {
  status: 'unreachable',
  buildId: null,
  clock: null,
  haltReason: null,
  values: {},
};

/** Takes readings of one list of addresses. Those that the controller lacks get no value. */
export class Reader {
  readonly #addresses: readonly Address[];
  #planned: { buildId: string | null; plan: ReadPlan } | undefined;

  constructor(addresses: readonly Address[]) {
    this.#addresses = addresses;
  }

  async read(master: Master): Promise<Reading> {
    const status = await master.readStatus();
    if (status === 'disconnected' || status === 'transitional') return UNREACHABLE;
    const { buildId, haltReason } = await (await master.extension()).readProgramState();
    const clock = formatTimestamp(await master.readClock());
    const found = await this.#planFor(buildId).read(master);
    const values = Object.fromEntries(found.map((entry) => [formatAddress(entry), entry.value]));
    return { status, buildId, clock, haltReason: status === 'halt' ? haltReason : null, values };
  }

  /** Another build may be for another type of controller, which has other addresses. */
  #planFor(buildId: string | null): ReadPlan {
    if (this.#planned?.buildId !== buildId) {
      this.#planned = { buildId, plan: new ReadPlan(this.#addresses) };
    }
    return this.#planned.plan;
  }
}
