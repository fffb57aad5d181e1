import {
  type Address,
  type AddressValue,
  type Change,
  type Controller,
  type EndedOverride,
  formatAddress,
  MAX_OVERRIDES,
  type OverrideCommand,
  type OverrideList,
} from '@pcd/link';
import type { Master } from '@pcd/sbus';
import { requireBuild } from '../controllers/carry-out';
import type { ControllerPool } from '../controllers/controller-pool';
import { readValue, requireFitting } from '../controllers/values';
import { log, messageOf } from '../log';
import { hold, requireHoldable, undo } from './holding';
import type { Override, OverrideStore, StoredOverrides } from './stored-overrides';

const RETRY_MS = 1000;
const ENDED_KEPT = 1000;

type Reason = EndedOverride['reason'];
type Order = Exclude<OverrideCommand, { type: 'listOverrides' }>;

/**
 * Undoes each override on time, with or without a server. None outlasts this process: a gateway
 * that has been off cannot trust its clock, so it undoes all that it finds.
 */
export class OverrideKeeper {
  readonly #pool: ControllerPool;
  readonly #store: OverrideStore;
  #state: StoredOverrides;
  readonly #timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(pool: ControllerPool, store: OverrideStore) {
    this.#pool = pool;
    this.#store = store;
    this.#state = store.read() ?? { format: 1, active: [], ended: [] };
    void this.endAll();
  }

  /** Done after one attempt at each. */
  async endAll(): Promise<void> {
    await Promise.all(this.#state.active.map((each) => this.#endSurely(each, 'gatewayStopped')));
  }

  list(controller: Controller): OverrideList {
    return {
      active: this.#activeOn(controller).map(({ id }) => id),
      ended: this.#state.ended.filter(({ controllerId }) => controllerId === controller.id),
    };
  }

  /** A write would be lost under a force, or would keep the override from being undone. */
  requireFree(controller: Controller, values: AddressValue[]): void {
    for (const { address, owner } of this.#activeOn(controller)) {
      if (!values.some((each) => isSameCell(each.address, address))) continue;
      throw new Error(`${owner} has overridden ${formatAddress(address)}. End that first.`);
    }
  }

  async obey(order: Order, controller: Controller, master: Master): Promise<Change[]> {
    if (order.type === 'override') return [await this.#begin(order, controller, master)];
    const override = this.#activeOn(controller).find(({ id }) => id === order.id);
    if (!override) throw new Error('This override has already ended.');
    if (order.type === 'endOverride') return [await this.#end(override, 'released', master)];
    this.#after(order.forMs, override, () => this.#endSurely(override, 'expired'));
    return [];
  }

  async #begin(
    order: Extract<Order, { type: 'override' }>,
    controller: Controller,
    master: Master,
  ): Promise<Change> {
    const { id, address, value, owner } = order;
    requireFitting(order);
    await requireBuild(master, order.buildId);
    const isForced = await master.isVirtual();
    if (!isForced) requireHoldable(address, order.isWrittenByProgram);
    this.requireFree(controller, [order]);
    if (this.#activeOn(controller).length >= MAX_OVERRIDES) {
      throw new Error(`A controller can have ${MAX_OVERRIDES} overrides at once.`);
    }

    const before = await readValue(master, address);
    const override = { id, controller, address, value, before, isForced, owner };
    // It is on disk first, so that no crash leaves a value behind that nobody will undo.
    this.#save({ active: [...this.#state.active, override] });
    try {
      await hold(master, override);
    } catch (error) {
      // The write may have arrived all the same.
      void this.#endSurely(override, 'released');
      throw error;
    }
    this.#after(order.forMs, override, () => this.#endSurely(override, 'expired'));
    return { what: formatAddress(address), before, after: value };
  }

  #after(ms: number, { id }: Override, act: () => Promise<void>): void {
    clearTimeout(this.#timers.get(id));
    this.#timers.set(
      id,
      setTimeout(() => void act(), ms),
    );
  }

  /** It goes on trying for as long as the controller is out of reach. */
  async #endSurely(override: Override, reason: Reason, isRetry = false): Promise<void> {
    try {
      await this.#pool.use(override.controller, ({ master, queue }) =>
        queue.add(Infinity, async () => {
          if (this.#state.active.includes(override)) await this.#end(override, reason, master);
        }),
      );
    } catch (error) {
      const place = `${formatAddress(override.address)} of ${override.controller.id}`;
      if (!isRetry) log(`Cannot undo the override of ${place} yet: ${messageOf(error)}`);
      this.#after(RETRY_MS, override, () => this.#endSurely(override, reason, true));
    }
  }

  async #end(override: Override, reason: Reason, master: Master): Promise<Change> {
    const change = await undo(master, override);
    const { id, controller } = override;
    const at = new Date().toISOString();
    const ended = [...this.#state.ended, { id, controllerId: controller.id, at, reason, change }];
    this.#save({
      active: this.#state.active.filter((each) => each !== override),
      ended: ended.slice(-ENDED_KEPT),
    });
    clearTimeout(this.#timers.get(id));
    this.#timers.delete(id);
    return change;
  }

  #save(change: Partial<StoredOverrides>): void {
    const state = { ...this.#state, ...change };
    this.#store.write(state);
    this.#state = state;
  }

  #activeOn({ id }: Controller): Override[] {
    return this.#state.active.filter(({ controller }) => controller.id === id);
  }
}

/** Inputs share their addresses with outputs, and timers with counters. */
function isSameCell(one: Address, other: Address): boolean {
  const space = ({ medium }: Address): string => medium.replace('O', 'I').replace('C', 'T');
  return one.number === other.number && space(one) === space(other);
}
