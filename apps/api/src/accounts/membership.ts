import type { MemberRole } from '@pcd/model';
import type { Database } from '../database/database';

export interface Member {
  id: string;
  name: string;
  email: string;
  role: MemberRole;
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
