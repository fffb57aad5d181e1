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
    const extension = await master.extension();
    const { buildId, haltReason } = await extension.readProgramState();
    const nextLine = status === 'stop' ? await extension.readNextLine() : null;
    const clock = formatTimestamp(await master.readClock());
    const found = await this.#planFor(buildId).read(master);
    const values = Object.fromEntries(found.map((entry) => [formatAddress(entry), entry.value]));
    // A download has come between, and what was read may be of either build.
    if ((await extension.readProgramState()).buildId !== buildId) return this.read(master);
    return {
      ...{ status, buildId, clock, values },
      haltReason: status === 'halt' ? haltReason : null,
      ...(nextLine !== null && { nextLine }),
    };
  }

  /** Another build may be for another type of controller, which has other addresses. */
  #planFor(buildId: string | null): ReadPlan {
    if (this.#planned?.buildId !== buildId) {
      this.#planned = { buildId, plan: new ReadPlan(this.#addresses) };
    }
    return this.#planned.plan;
  }
}
