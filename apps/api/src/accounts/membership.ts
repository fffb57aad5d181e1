import { InputError, type MemberRole } from '@pcd/model';
import { lock, type Transaction } from '../database/database';

export interface Member {
  id: string;
  name: string;
  email: string;
  /** In the organisation. */
  role: MemberRole;
  /** Counts in the order in which they joined, and gives each their colour. */
  seat: number;
}

export async function membersOf(database: Transaction, organisationId: string): Promise<Member[]> {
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

export async function createOrganisation(
  transaction: Transaction,
  name: string,
  userId: string,
): Promise<string> {
  const data = { name, memberships: { create: { userId, role: 'admin' as const } } };
  return (await transaction.organisation.create({ data })).id;
}

/** A role of null removes the member, with their roles at projects and sites. */
export async function changeMembership(
  transaction: Transaction,
  { organisationId, userId }: { organisationId: string; userId: string },
  role: MemberRole | null,
): Promise<void> {
  // Two admins who demote each other at once would each see the other remain.
  await lock(transaction, `members of ${organisationId}`);
  const where = { organisationId, userId };
  const before = await transaction.membership.findFirst({ where });
  if (role) await transaction.membership.updateMany({ where, data: { role } });
  else await transaction.membership.deleteMany({ where });
  if (role === 'admin' || before?.role !== 'admin') return;

  if (!(await transaction.membership.count({ where: { organisationId, role: 'admin' } })))
    throw new InputError('An organisation needs an admin. Make someone else one first.');
  // With a link that they have made, they could let themselves back in.
  await transaction.invitation.deleteMany({
    where: { organisationId, inviterId: userId },
  });
  const member = { memberships: { some: { organisationId } } };
  await transaction.passwordReset.deleteMany({ where: { user: member } });
}
