import type { VirtualPcd } from '@pcd/runtime';
import { log, messageOf } from '../log';

// All virtual PCDs of this process share its one thread with the sockets. They take short turns,
// and after each spell of turns the thread is left to the sockets.

/** The simulated time between two looks at the host's clock. */
const STEP_MS = 1;
const TURN_MS = 1;
const SPELL_MS = 5;
const PAUSE_MS = 5;
/** A PCD that falls further behind loses that time, rather than racing to make up for it. */
const LONGEST_LAG_MS = 2000;
const MEASURE_EVERY_MS = 1000;

/** Owners take turns, so that many PCDs give no more time than one. Both are in the order of theirs. */
const pacesByOwner = new Map<string, Set<Pace>>();
let timer: NodeJS.Timeout | undefined;

/** Lets a virtual PCD's time pass as the host's does, or by a factor. Times are the host's. */
export class Pace {
  factor = 1;
  /** Over the last second. It is below the factor if the host cannot keep up. */
  reachedFactor = 1;
  #reached = 0;
  #restsUntil = 0;
  #measured = { since: 0, steps: 0 };

  constructor(
    private readonly pcd: VirtualPcd,
    private readonly owner = '',
  ) {}

  start(): void {
    this.warp(this.factor);
    pacesByOwner.set(this.owner, (pacesByOwner.get(this.owner) ?? new Set<Pace>()).add(this));
    timer ??= setTimeout(workOneSpell, PAUSE_MS);
  }

  stop(): void {
    const paces = pacesByOwner.get(this.owner);
    if (paces?.delete(this) && paces.size === 0) pacesByOwner.delete(this.owner);
  }

  /** What it has fallen behind by is dropped. */
  warp(factor: number): void {
    this.factor = factor;
    this.#reached = performance.now();
    this.#measured = { since: this.#reached, steps: 0 };
  }

  isDue(time: number): boolean {
    return this.#reached + STEP_MS / this.factor <= time && this.#restsUntil <= time;
  }

  takeTurn(): void {
    const start = performance.now();
    this.#reached = Math.max(this.#reached, start - LONGEST_LAG_MS);
    while (this.isDue(start) && performance.now() < start + TURN_MS) {
      step(this.pcd);
      this.#reached += STEP_MS / this.factor;
      this.#measured.steps++;
    }
    // A step cannot be cut short. After one that took long, the others get as long without this PCD.
    const end = performance.now();
    if (end - start > SPELL_MS) this.#restsUntil = end + (end - start);

    const { since, steps } = this.#measured;
    if (end - since < MEASURE_EVERY_MS) return;
    this.reachedFactor = (steps * STEP_MS) / (end - since);
    this.#measured = { since: end, steps: 0 };
  }
}

function workOneSpell(): void {
  const start = performance.now();
  // One that has had its turn goes to the back, where this loop meets it again.
  for (const [owner, paces] of pacesByOwner) {
    const pace = firstDue(paces, start);
    if (!pace) continue;
    pace.takeTurn();
    paces.delete(pace);
    paces.add(pace);
    pacesByOwner.delete(owner);
    pacesByOwner.set(owner, paces);
    if (performance.now() >= start + SPELL_MS) break;
  }
  timer = pacesByOwner.size > 0 ? setTimeout(workOneSpell, PAUSE_MS) : undefined;
}

function firstDue(paces: Set<Pace>, time: number): Pace | undefined {
  for (const pace of paces) if (pace.isDue(time)) return pace;
  return undefined;
}

function step(pcd: VirtualPcd): void {
  try {
    pcd.advance(STEP_MS * 1000);
  } catch (error) {
    pcd.stop();
    log(`The virtual PCD with ${pcd.image?.name} failed, and is stopped: ${messageOf(error)}`);
  }
}
