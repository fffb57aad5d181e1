import { accessSync, constants, existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pcd/model';
import { readTextFile, replaceFile } from '@pcd/model/disk';
import { parseSettings } from '@pcd/model/folder';
import { z } from 'zod';
import { tryLock } from '@pcd/model/process-lock';
import { newSecret } from './secrets';

const SECRETS_FILE = 'secrets.json';

const secretsSchema = z.object({
  format: z.literal(1),
  sessionSecret: z.string().min(32),
  postgresPassword: z.string().min(32),
});
export type Secrets = z.infer<typeof secretsSchema>;

export interface DataFolder {
  path: string;
  postgresFolder: string;
  secrets: Secrets;
  release(): void;
}

/** Makes the folder and its secrets at first start, and keeps every other server out of it. */
export async function openDataFolder(wanted: string): Promise<DataFolder> {
  const path = writableFolder(wanted);
  const folder = await tryDataFolder(path);
  if (folder) return folder;
  throw new InputError(
    `Another PCD Studio is using the data folder ${path}: stop it, or choose another folder with --data.`,
  );
}

/** Gives nothing if the folder is in use. The path is one that `writableFolder` gave. */
export async function tryDataFolder(path: string): Promise<DataFolder | undefined> {
  const lock = await tryLock(`server ${path}`);
  if (!lock) return undefined;
  try {
    const postgresFolder = join(path, 'postgres');
    const secrets = readSecrets(path) ?? makeSecrets(path, postgresFolder);
    return { path, postgresFolder, secrets, release: lock.release };
  } catch (error) {
    lock.release();
    throw error;
  }
}

export function writableFolder(wanted: string): string {
  try {
    mkdirSync(wanted, { recursive: true });
    accessSync(wanted, constants.W_OK);
    return realpathSync.native(wanted);
  } catch {
    throw new InputError(
      `${wanted} is not a folder that this user can write: choose another with --data.`,
    );
  }
}

export function readSecrets(path: string): Secrets | undefined {
  const file = join(path, SECRETS_FILE);
  return existsSync(file) ? parseSettings(readTextFile(file), file, secretsSchema) : undefined;
}

function makeSecrets(path: string, postgresFolder: string): Secrets {
  const file = join(path, SECRETS_FILE);
  if (existsSync(postgresFolder)) {
    throw new InputError("It holds the database's password but is missing: put it back.", { file });
  }
  const secrets: Secrets = { format: 1, sessionSecret: newSecret(), postgresPassword: newSecret() };
  replaceFile(file, `${JSON.stringify(secrets, null, 2)}\n`, 0o600);
  return secrets;
}
