import { COMMAND_ID_HEADER, GIVEN_AT_HEADER } from '@pcd/link/timing';
import { expect, it, vi } from 'vitest';
import { commandHeaders, stallGuard } from './commands';

vi.useFakeTimers();

it.each([
  ['a stalled line', () => vi.advanceTimersByTime(60_000)],
  ['a computer that sleeps', () => vi.setSystemTime(Date.now() + 60_000)],
])('counts the time that is lost to %s against a command', async (_, lose) => {
  const headers = await commandHeaders(async () => {
    lose();
    return 500_000;
  });
  expect(headers[GIVEN_AT_HEADER]).toBe('440000');
});

it('gives each command an id of its own', async () => {
  const id = async () => (await commandHeaders(async () => 0))[COMMAND_ID_HEADER];
  expect(await id()).not.toBe(await id());
});

it('lets a long row of commands go on, but not after one that was held up', () => {
  const requireNoStall = stallGuard();
  for (let step = 0; step < 10; step++) {
    vi.advanceTimersByTime(19_000);
    requireNoStall();
  }
  vi.advanceTimersByTime(21_000);
  expect(requireNoStall).toThrow('nothing more was sent');
});
