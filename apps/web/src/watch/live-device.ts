import { type Address, formatAddress, ValueIndex } from '@pcd/model';
import { api, queryClient, refusalCode } from '../api/api';
import { RETRY_AFTER_MS } from '../api/stay-subscribed';
import { type DeviceKey, followRoute, type Route } from '../gateways/route';
import { followReadings, type LiveReading, NO_READING } from '../online/use-reading';

const NO_SYMBOLS = new ValueIndex([]);

export interface DeviceState extends LiveReading {
  /** The symbols of the very build that the reading is of, or else none. */
  symbols: ValueIndex;
  /** Set once it is known that no reading comes, with the reason if the server refuses. */
  failure?: { refusal: string | undefined } | undefined;
  /** The way by which the reading came. */
  route?: Route;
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
  private readonly stopFollowingRoute: () => void;

  constructor(
    private readonly device: DeviceKey,
    private readonly onChange: (state: DeviceState) => void,
  ) {
    this.stopFollowingRoute = followRoute(device, (route) => this.takeRoute(route));
  }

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
    this.stopFollowingRoute();
  }

  /** What came by another route is forgotten: a simulated value must not pass for the plant's. */
  private takeRoute(route: Route): void {
    if (route.key === this.state.route?.key) return this.change({ route });
    this.lookUps++;
    this.watched = undefined;
    this.change({ ...UNREAD, failure: undefined, route });
    this.watch();
  }

  private watch(): void {
    if (!this.state.route) return;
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
          this.change({ reading, symbols, isStale: false, failure: undefined });
          if (isNewBuild) void this.lookUpSymbols();
        },
        onStale: (refusal) => isSettingUp || this.change({ isStale: true, failure: { refusal } }),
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
