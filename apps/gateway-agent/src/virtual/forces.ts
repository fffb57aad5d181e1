import type { VirtualPcd } from '@pcd/runtime';
import { type ForceHost, Refusal } from '@pcd/sbus';

export function forcesOf(pcd: VirtualPcd): ForceHost {
  return {
    force: ({ medium, number, value }) => orRefuse(() => pcd.force(medium, number, value)),
    release: ({ medium, number, value }) =>
      orRefuse(() => pcd.write(medium, number, pcd.release(medium, number) ?? value)),
  };
}

export function orRefuse(act: () => void): void {
  try {
    act();
  } catch (error) {
    throw error instanceof RangeError ? new Refusal(error.message) : error;
  }
}
