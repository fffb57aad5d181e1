import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Pace } from '../src/virtual/real-time';

it('gives an owner of many busy virtual PCDs no more turns than an owner of one', async () => {
  const turns = { greedy: 0, modest: 0 };
  const paces = [...Array(20).fill('greedy'), 'modest'].map((owner) => {
    const pace = new Pace({}, owner);
    return Object.assign(pace, { isDue: () => true, takeTurn: () => turns[owner]++ });
  });
  for (const pace of paces) pace.start();
  while (turns.modest === 0) await sleep(10);
  for (const pace of paces) pace.stop();
  expect(Math.abs(turns.greedy - turns.modest)).toBeLessThanOrEqual(1);
});
