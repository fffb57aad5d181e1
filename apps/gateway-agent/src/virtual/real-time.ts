import type { VirtualPcd } from '@pcd/runtime';
import { log, messageOf } from '../log';

// All virtual PCDs of this process share its one thread with the sockets. They take short turns,
// and after each spell of work the thread is left to the sockets.

/** The simulated time between two looks at the host's clock. */
const STEP_MS = 2;
const TURN_MS = 4;
const SPELL_MS = 5;
const PAUSE_MS = 5;
/** A PCD that falls further behind loses that time, rather than racing to make up for it. */
const LONGEST_LAG_MS = 2000;

/** The host's time that each PCD has reached. Whose turn is next comes first. */
const reached = new Map<VirtualPcd, number>();
let timer: NodeJS.Timeout | undefined;

/** Lets a virtual PCD's time pass as the host's does, until the returned function is called. */
export function runInRealTime(pcd: VirtualPcd): () => void {
  reached.set(pcd, performance.now());
  timer ??= setTimeout(workOneSpell, PAUSE_MS);
  return () => reached.delete(pcd);
}

function workOneSpell(): void {
  const end = performance.now() + SPELL_MS;
  for (const [pcd, time] of [...reached]) {
    reached.delete(pcd);
    reached.set(pcd, takeTurn(pcd, time));
    if (performance.now() >= end) break;
  }
  timer = reached.size > 0 ? setTimeout(workOneSpell, PAUSE_MS) : undefined;
}

function takeTurn(pcd: VirtualPcd, from: number): number {
  const now = performance.now();
  let time = Math.max(from, now - LONGEST_LAG_MS);
  try {
    while (time + STEP_MS <= now) {
      pcd.advance(STEP_MS * 1000);
      time += STEP_MS;
      if (performance.now() >= now + TURN_MS) break;
    }
  } catch (error) {
    pcd.stop();
    log(`The virtual PCD with ${pcd.image?.name} failed, and is stopped: ${messageOf(error)}`);
  }
  return time;
}
