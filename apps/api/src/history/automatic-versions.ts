import { InputError } from '@pcd/model';
import { log } from '../host/log';
import { repeat } from '../host/repeat';
import type { Services } from '../services';
import { keepVersion } from './keep-version';

const LOOK_EVERY_MS = 10_000;
const PAUSE_MS = 5 * 60_000;
const LONGEST_WITHOUT_MS = 30 * 60_000;
const MOST_AT_ONCE = 10;

interface Edited {
  id: string;
  revision: number;
  updatedAt: Date;
}

/** Makes a version after a pause in editing, and now and then while editing goes on. */
export function keepMakingVersions(services: Services): () => Promise<void> {
  let editedSince = new Map<string, number>();
  /** A project that cannot be read is tried again only after its next edit. */
  const failedAt = new Map<string, number>();

  async function look(): Promise<void> {
    const edited = await services.database.$queryRaw<Edited[]>`
      SELECT id, revision, "updatedAt" FROM "Project" p
      WHERE "deletedAt" IS NULL AND revision > coalesce(
        (SELECT revision FROM "Version" WHERE "projectId" = p.id ORDER BY number DESC LIMIT 1), 0)`;
    const now = Date.now();
    editedSince = new Map(edited.map(({ id }) => [id, editedSince.get(id) ?? now]));
    const isDue = ({ id, revision, updatedAt }: Edited): boolean =>
      failedAt.get(id) !== revision &&
      (now - updatedAt.getTime() > PAUSE_MS ||
        now - (editedSince.get(id) ?? now) > LONGEST_WITHOUT_MS);

    for (const { id, revision } of edited.filter(isDue).slice(0, MOST_AT_ONCE)) {
      editedSince.delete(id);
      await keepVersion(services, id).catch((error: unknown) => {
        if (error instanceof InputError) failedAt.set(id, revision);
        log.warn({ err: error, projectId: id }, 'No version was made');
      });
    }
  }
  return repeat(LOOK_EVERY_MS, look, 'No versions were made');
}
