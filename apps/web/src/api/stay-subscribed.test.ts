import { expect, it, onTestFinished, vi } from 'vitest';
import { staySubscribed } from './stay-subscribed';

it('subscribes again after each error, and no more once it is stopped', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const made: { fail(): void; unsubscribe(): void }[] = [];
  const stop = staySubscribed((fail) => {
    made.push({ fail, unsubscribe: vi.fn() });
    return made.at(-1)!;
  });

  made[0]!.fail();
  expect(made).toHaveLength(1);
  vi.runAllTimers();
  made[1]!.fail();
  stop();
  vi.runAllTimers();
  expect(made).toHaveLength(2);
  expect(made[1]!.unsubscribe).toHaveBeenCalledOnce();
});
