// A process of its own that stops Postgres when the server goes, even if the server was killed.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from '@pcd/model/process-lock';
import { errorMessage } from '../../host/system-error';
import { Cluster } from './cluster';
import type { KeeperReport } from './embedded-postgres';

const PREDECESSOR_WAIT_MS = 60_000;

const [folder = ''] = process.argv.slice(2);
const password = process.env['PCD_POSTGRES_PASSWORD'] ?? '';
const serverGone = Promise.race([
  process.connected && once(process, 'disconnect'),
  once(process, 'SIGINT'),
  once(process, 'SIGTERM'),
]);

function report(message: KeeperReport): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

/** The keeper of a server that was just killed may still be stopping its Postgres. */
async function waitForPredecessor(): Promise<void> {
  const deadline = Date.now() + PREDECESSOR_WAIT_MS;
  while (!(await tryLock(`postgres ${folder}`))) {
    if (Date.now() > deadline) throw new Error('an earlier one is still stopping');
    await sleep(50);
  }
}

try {
  await waitForPredecessor();
  const cluster = new Cluster(folder, password);
  await report({ url: await cluster.start() });
  await serverGone;
  cluster.stop();
} catch (error) {
  await report({ failure: errorMessage(error) });
}
process.exit();
