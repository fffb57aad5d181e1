import type { Transaction } from '../database/database';

/** The ids of the users who edited a project after one revision, up to and with another. */
export async function authorsBetween(
  database: Transaction,
  projectId: string,
  afterRevision: number,
  upToRevision: number,
): Promise<string[]> {
  const rows = await database.$queryRaw<{ authorId: string }[]>`
    SELECT "authorId" FROM "DocumentUpdate"
    WHERE "projectId" = ${projectId} AND "authorId" IS NOT NULL
      AND revision > ${afterRevision} AND revision <= ${upToRevision}
    UNION
    SELECT "authorId" FROM "CompactedEdits"
    WHERE "projectId" = ${projectId}
      AND "lastRevision" > ${afterRevision} AND "firstRevision" <= ${upToRevision}
      AND EXISTS (
        SELECT FROM unnest(revisions) revision
        WHERE revision > ${afterRevision} AND revision <= ${upToRevision}
      )
    ORDER BY 1`;
  return rows.map(({ authorId }) => authorId);
}
