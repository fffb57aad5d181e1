import { type Address, formatAddress, ValueIndex } from '@pcd/model';
import { api, queryClient, refusalCode } from '../api/api';
import { followReadings, type LiveReading, NO_READING } from '../online/use-reading';

const RETRY_AFTER_MS = 2000;
const NO_SYMBOLS = new ValueIndex([]);

export interface DeviceKey {
  projectId: string;
  deviceId: string;
}

export interface DeviceState extends LiveReading {
  /** The symbols of the very build that the reading is of, or else none. */
  symbols: ValueIndex;
  refusal?: string | undefined;
}

export const UNREAD: DeviceState = { ...NO_READING, symbols: NO_SYMBOLS };

/** Always from the server: a rename or a new unit changes them, though the build stays the same. */
export async function symbolsOfBuild(device: DeviceKey, buildId: string): Promise<ValueIndex> {
  const query = api.builds.watchable.queryOptions({ ...device, buildId });
  return new ValueIndex(await queryClient.fetchQuery(query));
}

/** Follows some targets on one device, at the addresses that they have in the build that runs. */
export class LiveDevice {
  private state = UNREAD;
  private targets: string[] = [];
  private watched: string | undefined;
  private stopWatching: (() => void) | undefined;
  private lookUps = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly device: DeviceKey,
    private readonly onChange: (state: DeviceState) => void,
  ) {}

  follow(targets: string[]): void {
    if (targets.join() === this.targets.join()) return;
    this.targets = targets;
    this.watch();
    void this.lookUpSymbols();
  }

  async lookUpSymbols(): Promise<void> {
    const lookUp = ++this.lookUps;
    const buildId = this.state.reading?.buildId;
    clearTimeout(this.retry);
    if (!buildId) return;
    try {
      const symbols = await symbolsOfBuild(this.device, buildId);
      if (lookUp !== this.lookUps) return;
      this.change({ symbols });
      this.watch();
    } catch (error) {
      if (lookUp !== this.lookUps || refusalCode(error) === 'NOT_FOUND') return;
      this.retry = setTimeout(() => void this.lookUpSymbols(), RETRY_AFTER_MS);
    }
  }

  stop(): void {
    this.lookUps++;
    clearTimeout(this.retry);
    this.stopWatching?.();
  }

  private watch(): void {
    const found = this.targets.flatMap((target) => this.state.symbols.find(target) ?? []);
    const addresses = new Map<string, Address>(
      found.map(({ address }) => [formatAddress(address), address]),
    );
    const watched = [...addresses.keys()].sort().join();
    if (watched === this.watched) return;
    this.watched = watched;

    // The new watch is asked for first, so that the poll goes on between the two.
    const stopFormer = this.stopWatching;
    let isSettingUp = true;
    this.stopWatching = followReadings(
      { ...this.device, addresses: [...addresses.values()] },
      {
        onReading: (reading) => {
          const isNewBuild = reading.buildId !== this.state.reading?.buildId;
          const symbols = isNewBuild ? NO_SYMBOLS : this.state.symbols;
          this.change({ reading, symbols, isStale: false, refusal: undefined });
          if (isNewBuild) void this.lookUpSymbols();
        },
        onStale: (refusal) => isSettingUp || this.change({ isStale: true, refusal }),
      },
    );
    isSettingUp = false;
    stopFormer?.();
  }

  private change(changes: Partial<DeviceState>): void {
    this.state = { ...this.state, ...changes };
    this.onChange(this.state);
  }
}
