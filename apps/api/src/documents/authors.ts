import type { Transaction } from '../database/database';

/** The ids of the users who edited a project after one revision, up to and with another. */
export async function authorsBetween(
  database: Transaction,
  projectId: string,
  afterRevision: number,
  upToRevision: number,
): Promise<string[]> {
  const rows = await database.documentUpdate.groupBy({
    by: ['authorId'],
    where: { projectId, revision: { gt: afterRevision, lte: upToRevision } },
    orderBy: { authorId: 'asc' },
  });
  return rows.map(({ authorId }) => authorId);
}
