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

/** Times are the host's. */
interface Runner {
  pcd: VirtualPcd;
  reached: number;
  restsUntil: number;
}

/** In the order of their next turns. */
const runners = new Set<Runner>();
let timer: NodeJS.Timeout | undefined;

/** Lets a virtual PCD's time pass as the host's does, until the returned function is called. */
export function runInRealTime(pcd: VirtualPcd): () => void {
  const runner = { pcd, reached: performance.now(), restsUntil: 0 };
  runners.add(runner);
  timer ??= setTimeout(workOneSpell, PAUSE_MS);
  return () => runners.delete(runner);
}

function workOneSpell(): void {
  const start = performance.now();
  // One that has had its turn goes to the back, where this loop meets it again.
  for (const runner of runners) {
    if (runner.reached + STEP_MS > start || runner.restsUntil > start) continue;
    takeTurn(runner);
    runners.delete(runner);
    runners.add(runner);
    if (performance.now() >= start + SPELL_MS) break;
  }
  timer = runners.size > 0 ? setTimeout(workOneSpell, PAUSE_MS) : undefined;
}

function takeTurn(runner: Runner): void {
  const start = performance.now();
  runner.reached = Math.max(runner.reached, start - LONGEST_LAG_MS);
  while (runner.reached + STEP_MS <= start && performance.now() < start + TURN_MS) {
    step(runner.pcd);
    runner.reached += STEP_MS;
  }
  // A step cannot be cut short. After one that took long, the others get as long without this PCD.
  const took = performance.now() - start;
  if (took > SPELL_MS) runner.restsUntil = start + 2 * took;
}

function step(pcd: VirtualPcd): void {
  try {
    pcd.advance(STEP_MS * 1000);
  } catch (error) {
    pcd.stop();
    log(`The virtual PCD with ${pcd.image?.name} failed, and is stopped: ${messageOf(error)}`);
  }
}
