import { existsSync } from 'node:fs';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { replaceFile } from '@pcd/model/disk';
import pLimit from 'p-limit';
import { type Database, lock } from '../database/database';
import { newSecret } from '../host/secrets';
import { errorCode } from '../host/system-error';

/** Has a new text for each turn as the simulation's host, so it tells whose files are the newest. */
const TURN_FILE = 'turn';
const KEPT = [TURN_FILE, 'overrides.json', 'virtual'];
/** A path may come from a backup, so none may lead out of the folder. */
const KEPT_PATH = /^(turn|overrides\.json|virtual(\/[\w-][\w.-]*){2,3})$/;
const TRIES = 3;

class FilesChanged extends Error {}

/** Keeps a copy of the simulation's files in Postgres, for the next host and for backups. */
export class SimulationCopy {
  /** By path, what tells that a file is still as it was copied. */
  private copied: Map<string, string> | undefined;
  private readonly turn = newSecret();
  private readonly inOrder = pLimit(1);

  constructor(
    private readonly database: Database,
    private readonly folder: string,
  ) {}

  /** Before the agent starts: if another folder had the last turn, the copy replaces our files. */
  async takeOver(): Promise<void> {
    const { simulationFile } = this.database;
    const last = await simulationFile.findUnique({ where: { path: TURN_FILE } });
    const own = join(this.folder, TURN_FILE);
    if (last && !(existsSync(own) && (await readFile(own)).equals(last.data))) {
      for (const name of KEPT) await rm(join(this.folder, name), { recursive: true, force: true });
      for (const where of await simulationFile.findMany({ select: { path: true } })) {
        if (where.path === TURN_FILE || !KEPT_PATH.test(where.path)) continue;
        const { data } = await simulationFile.findUniqueOrThrow({ where });
        replaceFile(join(this.folder, where.path), data);
      }
    }
    replaceFile(own, this.turn);
    await this.update();
  }

  update(): Promise<void> {
    return this.inOrder(async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await this.copyChanges();
        } catch (error) {
          const isRace = error instanceof FilesChanged || errorCode(error) === 'ENOENT';
          if (!isRace || tries === TRIES) throw error;
        }
      }
    });
  }

  private async copyChanges(): Promise<void> {
    const found = await this.scan();
    const paths = [...found.keys()];
    const changed = paths.filter((path) => found.get(path) !== this.copied?.get(path));
    if (changed.length === 0 && found.size === this.copied?.size) return;

    await this.database.$transaction(async (transaction) => {
      const { simulationFile } = transaction;
      await lock(transaction, 'simulation');
      const last = await simulationFile.findUnique({ where: { path: TURN_FILE } });
      // A host that was cut off may not know yet that another has taken over.
      if (this.copied && last && Buffer.from(last.data).toString() !== this.turn) return;
      await simulationFile.deleteMany({ where: { path: { notIn: paths } } });
      for (const path of changed) {
        const file = { path, data: new Uint8Array(await readFile(join(this.folder, path))) };
        const select = { path: true };
        await simulationFile.upsert({ where: { path }, create: file, update: file, select });
      }
      // Retained data names its program, which may have come since the scan.
      if ([...(await this.scan()).keys()].join() !== paths.join()) throw new FilesChanged();
    });
    this.copied = found;
  }

  private async scan(): Promise<Map<string, string>> {
    const names = await readdir(this.folder, { recursive: true });
    const found = new Map<string, string>();
    for (const path of names.map((name) => name.replaceAll(sep, '/')).sort()) {
      if (!KEPT_PATH.test(path) || path.endsWith('.tmp')) continue;
      const file = await stat(join(this.folder, path));
      if (file.isFile()) found.set(path, `${file.ino} ${file.size} ${file.mtimeMs}`);
    }
    return found;
  }
}
