import { logOrderSchema } from '@pcd/link';
import { z } from 'zod';
import type { DataFolder } from '../disk/data-folder';
import { log, messageOf } from '../log';
import { SampleFiles } from './sample-files';
import type { LogStore } from './value-log';

const ORDERS_FILE = 'logs.json';
const SAMPLES_FOLDER = 'samples';

const ordersSchema = z.object({
  format: z.literal(1, 'A newer gateway wrote this file. Update this one, or delete the file'),
  logs: z.array(logOrderSchema),
});

export function logsIn(folder: DataFolder): LogStore {
  const files = new SampleFiles(folder.pathOf(SAMPLES_FOLDER));
  const lastFaults = new Map<string, string>();

  /** A full disk fails with each sample, and is reported once. */
  function attempt<Result>(what: string, step: () => Result): Result | undefined {
    try {
      const result = step();
      lastFaults.delete(what);
      return result;
    } catch (error) {
      const fault = (error as { code?: string }).code ?? messageOf(error);
      if (lastFaults.get(what) !== fault) log(`Cannot ${what}: ${messageOf(error)}`);
      lastFaults.set(what, fault);
      return undefined;
    }
  }

  return {
    loadOrders: () => folder.read(ORDERS_FILE, ordersSchema)?.logs ?? [],
    saveOrders: (logs) =>
      attempt('keep the list of logs', () => folder.write(ORDERS_FILE, { format: 1, logs })),
    append: (sample) => attempt('buffer a sample', () => files.append(sample)),
    oldest: () => attempt('read the buffered samples', () => files.oldest()),
  };
}
