import { setImmediate as nextTurn } from 'node:timers/promises';
import * as Y from 'yjs';
import type { Database, Transaction } from '../database/database';
import { Prisma } from '../database/generated/client';
import { applyUpdates, compactionLock, type DocumentKey } from './document-store';

/** A step holds up the project's builds, and the server does other work between turns. */
const UPDATES_PER_STEP = 20_000;
const UPDATES_PER_TURN = 500;

export type Progress = 'done' | 'more' | 'busy';

interface StoredUpdate {
  revision: number;
  data: Uint8Array;
}

/**
 * Folds a document's oldest updates into one. It works on what is stored, in one transaction, so
 * neither rooms nor commits on any node need to know. The sources of builds stay readable.
 */
export function compactStep(database: Database, key: DocumentKey): Promise<Progress> {
  return database.$transaction(async (transaction) => {
    const [lock] = await transaction.$queryRaw<{ isOurs: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(hashtextextended(${compactionLock(key)}, 0)) AS "isOurs"`;
    if (!lock?.isOurs) return 'busy';

    const updates = await takeOldest(transaction, key);
    const builds = await transaction.build.findMany({
      where: { projectId: key.projectId, draft: key.draft },
      select: { revision: true },
    });
    const stretches = cutAt(
      updates,
      builds.map(({ revision }) => revision),
    );
    await storeWholes(transaction, key, stretches);
    await dropUnusedWholes(transaction, key);
    return updates.length < UPDATES_PER_STEP ? 'done' : 'more';
  });
}

/** Deletes whole commits, and notes who made them. */
function takeOldest(transaction: Transaction, key: DocumentKey): Promise<StoredUpdate[]> {
  const current = Prisma.sql`${rowsOf(key)} AND "supersededAt" IS NULL`;
  return transaction.$queryRaw`
    WITH oldest AS (
      SELECT revision FROM "DocumentUpdate" WHERE ${current}
      ORDER BY revision LIMIT ${UPDATES_PER_STEP}
    ), taken AS (
      DELETE FROM "DocumentUpdate"
      WHERE ${current} AND revision <= (SELECT max(revision) FROM oldest)
      RETURNING id, revision, data, "authorId"
    ), noted AS (
      INSERT INTO "CompactedEdits"
        ("projectId", "authorId", revisions, "firstRevision", "lastRevision")
      SELECT ${key.projectId}, "authorId", array_agg(DISTINCT revision), min(revision), max(revision)
      FROM taken WHERE "authorId" IS NOT NULL GROUP BY "authorId"
    )
    SELECT revision, data FROM taken ORDER BY revision, id`;
}

interface Stretch {
  /** That of its last update. */
  revision: number;
  updates: Uint8Array[];
}

/** No stretch reaches across one of these revisions. */
function cutAt(updates: StoredUpdate[], revisions: number[]): Stretch[] {
  const stretches: Stretch[] = [];
  let end = -Infinity;
  for (const { revision, data } of updates) {
    const stretch = stretches.at(-1);
    if (stretch && revision <= end) {
      stretch.revision = revision;
      stretch.updates.push(data);
    } else {
      stretches.push({ revision, updates: [data] });
      end = Math.min(...revisions.filter((each) => each >= revision));
    }
  }
  return stretches;
}

async function storeWholes(
  transaction: Transaction,
  key: DocumentKey,
  stretches: Stretch[],
): Promise<void> {
  const document = new Y.Doc();
  for (const [index, { revision, updates }] of stretches.entries()) {
    for (let start = 0; start < updates.length; start += UPDATES_PER_TURN) {
      applyUpdates(document, updates.slice(start, start + UPDATES_PER_TURN));
      await nextTurn();
    }
    // This includes edits that Yjs holds back for want of an earlier one.
    const data = new Uint8Array(Y.encodeStateAsUpdate(document));
    const supersededAt = stretches[index + 1]?.revision ?? null;
    await transaction.documentUpdate.createMany({ data: { ...key, revision, data, supersededAt } });
  }
}

/** A build moves on to a newer revision when that gives the same image. */
async function dropUnusedWholes(transaction: Transaction, key: DocumentKey): Promise<void> {
  await transaction.$executeRaw`
    DELETE FROM "DocumentUpdate" u
    WHERE ${rowsOf(key)} AND "supersededAt" IS NOT NULL AND NOT EXISTS (
      SELECT FROM "Build" b
      WHERE b."projectId" = u."projectId" AND b.draft = u.draft
        AND b.revision >= u.revision AND b.revision < u."supersededAt"
    )`;
}

function rowsOf({ projectId, draft, document }: DocumentKey): Prisma.Sql {
  return Prisma.sql`"projectId" = ${projectId} AND draft = ${draft} AND document = ${document}`;
}
