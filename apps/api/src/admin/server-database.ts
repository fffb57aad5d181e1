import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@pcd/model';
import { type ProcessLock, tryLock } from '@pcd/model/process-lock';
import { type Database, openDatabase } from '../database/database';
import { runningPostgres } from '../database/embedded/cluster';
import { startEmbeddedPostgres } from '../database/embedded/embedded-postgres';
import { readSecrets, tryDataFolder, writableFolder } from '../host/data-folder';
import type { Settings } from '../host/settings';

const OTHER_COMMAND_WAIT_MS = 120_000;
const STARTING_SERVER_WAIT_MS = 15_000;

/** For `pcd admin`. It brings the tables up to date first. */
export function withServerDatabase<Result>(
  settings: Settings,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  return withServerPostgres(settings, async (url) => {
    const database = await openDatabase(url);
    return work(database).finally(() => database.$disconnect());
  });
}

export function hasServerData({ databaseUrl, dataFolder }: Settings): boolean {
  return Boolean(databaseUrl) || existsSync(join(dataFolder, 'postgres'));
}

/** For a command that must not make a new server where the folder was misspelt. */
export function requireServerData(settings: Settings): void {
  if (hasServerData(settings)) return;
  throw new InputError(
    `There is no database in ${settings.dataFolder}: give --data or DATABASE_URL as for the server.`,
  );
}

/** It uses the Postgres of a server that runs, and else starts it for the while. */
export async function withServerPostgres<Result>(
  { databaseUrl, dataFolder }: Settings,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  if (databaseUrl) return work(databaseUrl);

  const path = writableFolder(dataFolder);
  // A second command would otherwise use the first one's Postgres, and lose it halfway.
  const turn = await takeTurn(path);
  try {
    return await withEmbedded(path, work);
  } finally {
    turn.release();
  }
}

async function takeTurn(path: string): Promise<ProcessLock> {
  for (const end = Date.now() + OTHER_COMMAND_WAIT_MS; Date.now() < end; await sleep(100)) {
    const turn = await tryLock(`admin ${path}`);
    if (turn) return turn;
  }
  throw new InputError(`Another "pcd admin" is still at work on ${path}.`);
}

async function withEmbedded<Result>(
  path: string,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  const postgresFolder = join(path, 'postgres');
  for (const end = Date.now() + STARTING_SERVER_WAIT_MS; Date.now() < end; await sleep(100)) {
    const hasRunWithoutPostgres = existsSync(join(path, 'gateway')) && !existsSync(postgresFolder);
    if (hasRunWithoutPostgres) break;

    const folder = await tryDataFolder(path);
    if (folder) {
      try {
        const postgres = await startEmbeddedPostgres(
          postgresFolder,
          folder.secrets.postgresPassword,
        );
        return await work(postgres.url).finally(postgres.stop);
      } finally {
        folder.release();
      }
    }
    const secrets = readSecrets(path);
    const url = secrets && (await runningPostgres(postgresFolder, secrets.postgresPassword));
    if (url) return work(url);
  }
  throw new InputError(
    `The server of ${path} keeps no database there: set DATABASE_URL as it is set for the server.`,
  );
}
