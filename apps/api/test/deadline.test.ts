import type { Command } from '@pcd/link';
import { expect, it, onTestFinished, vi } from 'vitest';
import { deadlineFor } from '../src/gateways/deadline';

async function deadlineWithAnswerAfter(ms: number, command: Command = { type: 'run' }) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  return deadlineFor(command, async () => {
    vi.advanceTimersByTime(ms);
    return 500_000;
  });
}

it("counts the wait for the gateway's time against a command", async () => {
  expect(await deadlineWithAnswerAfter(4000)).toBeCloseTo(506_000, -1);
  await expect(deadlineWithAnswerAfter(10_001)).rejects.toThrow('nothing was sent');
});

it('gives a large download the time that a slow line needs, up to a limit', async () => {
  const download = (size: number) =>
    ({ type: 'download', image: 'A'.repeat(size), run: true }) as const;
  expect(await deadlineWithAnswerAfter(0, download(200_000))).toBeCloseTo(530_000, -1);
  expect(await deadlineWithAnswerAfter(0, download(2_000_000))).toBe(600_000);
});

it('does not wait for a gateway that never tells its time', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const failure = deadlineFor({ type: 'stop' }, () => new Promise(() => {})).catch(String);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await failure).toContain('nothing was sent');
});
