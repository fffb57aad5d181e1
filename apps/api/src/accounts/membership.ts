import type { Database } from '../database/database';
import type { Role } from '../database/generated/client';

export interface Member {
  id: string;
  name: string;
  email: string;
  role: Role;
  /** Counts in the order in which they joined, and gives each their colour. */
  seat: number;
}

export async function membersOf(database: Database, organisationId: string): Promise<Member[]> {
  const memberships = await database.membership.findMany({
    where: { organisationId },
    orderBy: { createdAt: 'asc' },
    include: { user: true },
  });
  return memberships.map(({ user: { id, name, email }, role }, seat) => ({
    id,
    name,
    email,
    role,
    seat,
  }));
}

export async function isMember(
  database: Database,
  userId: string,
  organisationId: string,
): Promise<boolean> {
  return (await database.membership.count({ where: { organisationId, userId } })) > 0;
}

/** Nobody may open one that is in the bin. */
export async function mayOpenProject(
  database: Database,
  userId: string,
  projectId: string,
): Promise<boolean> {
  const found = await database.project.count({
    where: { id: projectId, deletedAt: null, organisation: { memberships: { some: { userId } } } },
  });
  return found > 0;
}
