import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { InputError } from '@pcd/model';
import { tryLock } from '@pcd/model/process-lock';
import { DataFolder } from '../disk/data-folder';
import type { LinkSettings } from '../link/connection';
import { readPairing, savePairing } from '../link/pairing';
import { proxyFor } from '../link/proxy';
import { stayConnected } from '../link/stay-connected';
import { type AgentOptions, startAgent } from '../start-agent';
import { dataFolderOf, EXIT, linkOf, type Options, settingsOf } from './options';

const LOCK_TRIES = 30;
const LOCK_PAUSE_MS = 100;

interface Identity extends Pick<AgentOptions, 'useKey'> {
  link: LinkSettings;
  folder: DataFolder;
}

/** Serves the server until a signal or a refusal ends the process. */
export async function run(options: Options): Promise<void> {
  // A gateway may be a small box, and V8 would let the garbage of the polls grow by some 25 MB.
  setFlagsFromString('--optimize-for-size');
  const key = process.env['PCD_GATEWAY_KEY']?.trim();
  const { link, folder, useKey } = key ? givenIdentity(options, key) : pairedIdentity(options);
  link.proxy = proxyFor(link.url);
  const settings = settingsOf(options, folder);
  await lock(folder);
  const agent = await startAgent(folder, { settings, useKey });

  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopping ??= agent.stop());
  // `disconnect` comes when a server that forked this process is gone.
  for (const event of ['SIGINT', 'SIGTERM', 'disconnect'])
    process.on(event, () => void stop().finally(() => process.exit()));
  if (process.send && !process.connected) process.exit();

  const refusal = await stayConnected(link, agent);
  await stop();
  process.stderr.write(`${refusal}\n`, () => process.exit(EXIT.refused));
}

/** Unless it is given a folder, such a gateway leaves nothing behind. */
function givenIdentity(options: Options, key: string): Identity {
  const url = linkOf(options.server);
  if (/[^!-~]/.test(key)) throw new InputError('PCD_GATEWAY_KEY holds characters that no key has.');
  const link = { url, key };
  if (options.data) return { link, folder: dataFolderOf(options) };
  const scratch = mkdtempSync(join(tmpdir(), 'pcd-gateway-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  return { link, folder: new DataFolder(scratch) };
}

function pairedIdentity(options: Options): Identity {
  const folder = dataFolderOf(options);
  const pairing = readPairing(folder);
  if (!pairing) {
    throw new InputError(
      `There is no key in ${folder.path}, nor in PCD_GATEWAY_KEY. First run "pcd-gateway pair --server URL CODE".`,
    );
  }
  const link: LinkSettings = {
    url: linkOf(options.server ?? pairing.server),
    key: pairing.key,
    ifKeyIsUnknown: 'its key was revoked or replaced, so it must be paired again',
  };
  function useKey(key: string): void {
    if (pairing) savePairing(folder, { ...pairing, key });
    link.key = key;
  }
  return { link, folder, useKey };
}

/** The gateway before this one may still be saving. */
async function lock(folder: DataFolder): Promise<void> {
  folder.requireWritable();
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    if (await tryLock(`gateway ${realpathSync.native(folder.path)}`)) return;
    await sleep(LOCK_PAUSE_MS);
  }
  throw new InputError(
    `Another gateway is using ${folder.path}: stop it, or choose another folder with --data.`,
  );
}
