import type { VirtualPcd } from '@pcd/runtime';
import { debugHandlers, type Handler, Refusal } from '@pcd/sbus';

/** Where the program stands, and letting it run a little further. */
export function stepHandlers(pcd: VirtualPcd): Handler[] {
  function requireRunnable(): void {
    if (!pcd.image || pcd.halt) throw new Refusal('It has no program, or is in halt.');
  }

  return debugHandlers({
    nextLine: () => pcd.position?.line ?? null,
    runTo(lines) {
      requireRunnable();
      try {
        pcd.runTo(lines);
      } catch (error) {
        throw error instanceof RangeError ? new Refusal(error.message) : error;
      }
    },
    step(kind) {
      requireRunnable();
      pcd.step(kind);
    },
  });
}
