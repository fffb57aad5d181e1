import type { Database } from '../database/database';

export async function mayOpenProject(
  database: Database,
  userId: string,
  projectId: string,
): Promise<boolean> {
  const found = await database.project.count({
    where: { id: projectId, organisation: { memberships: { some: { userId } } } },
  });
  return found > 0;
}
