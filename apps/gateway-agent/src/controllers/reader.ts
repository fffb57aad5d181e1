import { type Address, formatAddress, type Reading, UNREACHABLE } from '@pcd/link';
import { type ExtensionMaster, formatTimestamp, type Master, ReadPlan } from '@pcd/sbus';
import { readDebugState } from './debugging';
import { extensionOf, ifTold, readProgramCrc, recogniseBuild } from './loaded-build';

/** The CRC takes several long telegrams, which is too much for each poll of a slow line. */
const CRC_HOLDS_MS = 5000;

type Status = Reading['status'];

/** Takes readings of one list of addresses. Those that the controller lacks get no value. */
export class Reader {
  readonly #addresses: readonly Address[];
  /** Making them anew for each poll takes as long as the telegrams do. */
  readonly #names: Partial<Record<Address['medium'], string[]>> = {};
  #planned: { buildId: string | null; plan: ReadPlan } | undefined;
  #crc: { value: string | undefined; status: Status; holdsUntil: number } | undefined;

  constructor(addresses: readonly Address[]) {
    this.#addresses = addresses;
  }

  async read(master: Master): Promise<Reading> {
    const status = await master.readStatus();
    if (status === 'disconnected' || status === 'transitional') return UNREACHABLE;
    const extension = await extensionOf(master);
    return extension
      ? this.#readVirtual(master, extension, status)
      : this.#readReal(master, status);
  }

  async #readVirtual(master: Master, extension: ExtensionMaster, status: Status): Promise<Reading> {
    const { buildId, haltReason } = await extension.readProgramState();
    const debugState = await readDebugState(extension, status === 'stop');
    const data = await this.#readData(master, buildId);
    // A download has come between, and what was read may be of either build.
    if ((await extension.readProgramState()).buildId !== buildId) return this.read(master);
    return {
      ...{ status, buildId, ...data, ...debugState },
      haltReason: status === 'halt' ? haltReason : null,
    };
  }

  async #readReal(master: Master, status: Status): Promise<Reading> {
    const buildId = await recogniseBuild(master, () => this.#programCrc(master, status));
    const halt = status === 'halt' ? await ifTold(master.readHaltRecord()) : undefined;
    const cpu = status === 'stop' ? await ifTold(master.readCpuState()) : undefined;
    const data = await this.#readData(master, buildId);
    return { status, buildId, haltReason: halt?.text ?? null, ...data, ...(cpu && { cpu }) };
  }

  async #programCrc(master: Master, status: Status): Promise<string | undefined> {
    if (this.#crc?.status !== status || performance.now() > this.#crc.holdsUntil) {
      const value = await readProgramCrc(master);
      this.#crc = { value, status, holdsUntil: performance.now() + CRC_HOLDS_MS };
    }
    return this.#crc.value;
  }

  async #readData(
    master: Master,
    buildId: string | null,
  ): Promise<Pick<Reading, 'clock' | 'values'>> {
    const clock = await ifTold(master.readClock());
    const found = await this.#planFor(buildId).read(master);
    const values: Reading['values'] = {};
    for (const entry of found) {
      const names = (this.#names[entry.medium] ??= []);
      values[(names[entry.number] ??= formatAddress(entry))] = entry.value;
    }
    return { clock: clock ? formatTimestamp(clock) : null, values };
  }

  /** Another build may be for another type of controller, which has other addresses. */
  #planFor(buildId: string | null): ReadPlan {
    if (this.#planned?.buildId !== buildId) {
      this.#planned = { buildId, plan: new ReadPlan(this.#addresses) };
    }
    return this.#planned.plan;
  }
}
