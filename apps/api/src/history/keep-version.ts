import { changedParts, EMPTY_OUTLINE, hashesIn } from '@pcd/history';
import { z } from 'zod';
import { type Database, lock, type Transaction } from '../database/database';
import type { Version } from '../database/generated/client';
import { authorsBetween } from '../documents/authors';
import { whileLocked } from '../projects/commit-plan';
import type { StoredState } from '../projects/stored-state';
import type { Services } from '../services';
import type { RunJob } from '../workers/workers';
import { keyOf, missingVersion } from './packing';
import { VersionTexts } from './version-texts';

const MOST_TITLES = 5;

export const versionNumberSchema = z.int32().positive();

export interface Occasion {
  event?: string;
  /** Those whose work has come in without their own edits, as by a merge. */
  authorNames?: string[];
}

/** The version that holds the project as it is now. It is made if there is none yet. */
export function keepVersion(
  { database, workers }: Pick<Services, 'database' | 'workers'>,
  projectId: string,
  occasion?: Occasion,
): Promise<Version> {
  return workers.inTurn(async (run) => {
    const state = await whileLocked(database, projectId, (locked) => locked);
    return storeVersion({ database, run }, projectId, state, occasion);
  });
}

/** The same without the work, if nothing was edited. Its addresses may then be behind. */
export async function currentVersion(services: Services, projectId: string): Promise<Version> {
  const { database } = services;
  const newest = await newestVersion(database, projectId);
  const isCurrent =
    newest &&
    (await database.project.count({ where: { id: projectId, revision: newest.revision } }));
  return isCurrent ? newest : keepVersion(services, projectId);
}

export async function storeVersion(
  { database, run }: { database: Database; run: RunJob },
  projectId: string,
  state: StoredState,
  { event, authorNames = [] }: Occasion = {},
): Promise<Version> {
  const { revision } = state.snapshot;
  const texts = await VersionTexts.of(database, projectId);
  const former = await newestVersion(database, projectId);
  const known = new Set(former ? hashesIn(await texts.outline(former.outlineHash)) : []);
  const packed = await run('packVersion', { ...state, known });
  await texts.store(packed.texts);

  return withNewest(database, projectId, async (transaction, newest) => {
    // Someone was quicker, with a later state.
    if (newest && newest.revision > revision) return newest;
    if (newest?.outlineHash === packed.outlineHash && !event) {
      const where = { projectId_number: { projectId, number: newest.number } };
      return transaction.version.update({ where, data: { revision, ...keyOf(packed) } });
    }
    const inTransaction = await VersionTexts.of(transaction, projectId);
    const before = newest ? await inTransaction.outline(newest.outlineHash) : EMPTY_OUTLINE;
    const changed = changedParts({ before, after: packed.outline });
    const editors = await transaction.user.findMany({
      where: {
        id: { in: await authorsBetween(transaction, projectId, newest?.revision ?? 0, revision) },
      },
      select: { name: true },
    });
    return transaction.version.create({
      data: {
        ...{ projectId, number: (newest?.number ?? 0) + 1, revision, event, ...keyOf(packed) },
        authorNames: [...new Set([...authorNames, ...editors.map(({ name }) => name).sort()])],
        changedTitles: changed.slice(0, MOST_TITLES).map(({ title }) => title),
        changedCount: changed.length,
      },
    });
  });
}

/** A version that has a name keeps it, and the new name gets one of its own with the same contents. */
export async function nameThePresent(
  services: Services,
  projectId: string,
  { name, authorName }: { name: string; authorName: string },
): Promise<Version> {
  const present = await currentVersion(services, projectId);
  return withNewest(services.database, projectId, (transaction, newest = present) => {
    const where = { projectId_number: { projectId, number: newest.number } };
    if (!newest.name) return transaction.version.update({ where, data: { name } });
    return transaction.version.create({
      data: {
        ...{
          projectId,
          number: newest.number + 1,
          revision: newest.revision,
          name,
          ...keyOf(newest),
        },
        ...{ authorNames: [authorName], changedTitles: [], changedCount: 0 },
      },
    });
  });
}

function withNewest<T>(
  database: Database,
  projectId: string,
  work: (transaction: Transaction, newest: Version | undefined) => Promise<T>,
): Promise<T> {
  return database.$transaction(async (transaction) => {
    await lock(transaction, `versions ${projectId}`);
    return work(transaction, await newestVersion(transaction, projectId));
  });
}

export async function newestVersion(
  database: Transaction,
  projectId: string,
): Promise<Version | undefined> {
  const found = await database.version.findFirst({
    where: { projectId },
    orderBy: { number: 'desc' },
  });
  return found ?? undefined;
}

export async function versionByNumber(
  database: Transaction,
  key: { projectId: string; number: number },
): Promise<Version> {
  const { projectId, number } = key;
  const version = await database.version.findUnique({
    where: { projectId_number: { projectId, number } },
  });
  if (!version) throw missingVersion();
  return version;
}
