import { parseAddress } from '@pcd/link';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ControllerPool } from '../src/controllers/controller-pool';
import { Polls } from '../src/controllers/poll';
import { Watch } from '../src/controllers/watch';
import { ValueLog } from '../src/logging/value-log';

const reads = vi.hoisted(() => ({ lists: [], fail: false }));
vi.mock('../src/log');
vi.mock('../src/controllers/reader', () => ({
  UNREACHABLE: { status: 'unreachable', values: {} },
  Reader: class {
    constructor(readonly addresses) {}
    async read() {
      if (reads.fail) throw new Error('No answer');
      const names = this.addresses.map(({ medium, number }) => `${medium} ${number}`);
      const count = reads.lists.push(names.sort().join());
      return { status: 'run', values: Object.fromEntries(names.map((name) => [name, count])) };
    }
  },
}));

const controller = { kind: 'virtual', id: 'plant' } as const;

function startLog() {
  const polls = new Polls(new ControllerPool(async () => ({ closeIfIdle: () => true })));
  const samples = [];
  const order = { id: 'log', controller, addresses: [parseAddress('R 1')], periodMs: 1000 };
  new ValueLog(polls, { loadOrders: () => [order], append: (sample) => samples.push(sample) });
  return { polls, samples };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  Object.assign(reads, { lists: [], fail: false });
});

it('serves a log from the poll of the viewers, even while their line is stuck', async () => {
  const { polls, samples } = startLog();
  await vi.advanceTimersByTimeAsync(330);
  const report = vi.fn(() => new Promise<void>(() => undefined));
  new Watch(polls, controller, report).setAddresses([parseAddress('R 2')!]);
  await vi.advanceTimersByTimeAsync(10_000);

  expect(report.mock.calls).toMatchObject([[{ values: { 'R 2': 2 } }]]);
  expect(samples).toHaveLength(11);
  expect(samples.slice(1).every(({ sinceMs }) => Math.abs(sinceMs - 1000) <= 50)).toBe(true);
  expect(reads.lists.filter((list) => list === 'R 1,R 2')).toHaveLength(10);
  expect(reads.lists.length).toBeLessThan(110);
});

it('marks the first sample after a break', async () => {
  const { samples } = startLog();
  await vi.advanceTimersByTimeAsync(1500);
  reads.fail = true;
  await vi.advanceTimersByTimeAsync(3000);
  reads.fail = false;
  await vi.advanceTimersByTimeAsync(2000);
  expect(samples.map(({ sinceMs }) => sinceMs)).toEqual([null, 1000, null, 1000]);
});
