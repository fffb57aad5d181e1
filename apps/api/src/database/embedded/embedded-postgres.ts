import { fork } from 'node:child_process';
import { InputError } from '@pcd/model';
import { installation } from '../../host/installation';

export type KeeperReport = { url: string } | { failure: string };

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

export async function startEmbeddedPostgres(
  folder: string,
  password: string,
): Promise<EmbeddedPostgres> {
  const keeper = fork(installation.postgresKeeper, [folder], {
    // Out of the terminal's process group, so that Ctrl+C lets the server commit its last edits.
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    env: { ...process.env, PCD_POSTGRES_PASSWORD: password },
  });
  const exited = new Promise<void>((resolve) => keeper.once('exit', () => resolve()));
  const report = await new Promise<KeeperReport>((resolve, reject) => {
    keeper.once('message', resolve).once('error', reject);
    keeper.once('disconnect', () => resolve({ failure: 'its keeper process ended' }));
  });
  if ('failure' in report) {
    throw new InputError(`The embedded Postgres did not start: ${report.failure}.`);
  }
  return {
    url: report.url,
    async stop() {
      if (keeper.connected) keeper.disconnect();
      await exited;
    },
  };
}
