import { expect, it, onTestFinished, vi } from 'vitest';
import { deadlineFor } from '../src/gateways/deadline';

async function deadlineWithAnswerAfter(ms: number) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  return deadlineFor({ type: 'run' }, async () => {
    vi.advanceTimersByTime(ms);
    return 500_000;
  });
}

it("counts the wait for the gateway's time against a command", async () => {
  expect(await deadlineWithAnswerAfter(4000)).toBeCloseTo(506_000, -1);
  await expect(deadlineWithAnswerAfter(10_001)).rejects.toThrow('nothing was sent');
});
