import {
  aRole,
  isAtLeast,
  type MemberRole,
  readOnlyError,
  type Role,
  roleAt,
  ROLES,
} from '@pcd/model';
import { TRPCError } from '@trpc/server';
import type { Transaction } from '../database/database';
import type { Prisma } from '../database/generated/client';

/** What a procedure or route asks of its caller. */
export interface Needs {
  role?: MemberRole;
  /**
   * It changes the project's content, which the mark read-only forbids. Edits that arrive in a room
   * are not held to the mark: they may have been typed before it was set, and would be lost.
   */
  edits?: boolean;
  /** It changes a device's controller, so the role depends on where the device leads. */
  commands?: boolean;
}

export const EDITS: Needs = { role: 'engineer', edits: true };
export const COMMANDS: Needs = { commands: true };

export interface ProjectAccess {
  role: Role;
  organisationId: string;
  /** The project's own id, or for a draft that of its project. */
  originId: string;
  readOnly: boolean;
  isDraft: boolean;
}

export async function organisationRole(
  database: Transaction,
  userId: string,
  organisationId: string,
): Promise<MemberRole | undefined> {
  const where = { organisationId_userId: { organisationId, userId } };
  return (await database.membership.findUnique({ where }))?.role;
}

/** A draft has the roles of its project. Nobody may open what is in the bin. */
export async function projectAccess(
  database: Transaction,
  userId: string,
  projectId: string,
): Promise<ProjectAccess | undefined> {
  const [found] = await database.$queryRaw<
    (Omit<ProjectAccess, 'role'> & { member: MemberRole; given: Role | null })[]
  >`
    SELECT m.role::text AS member, r.role::text AS given,
      origin.id AS "originId", p."organisationId", p."readOnly", p."draftOfId" IS NOT NULL AS "isDraft"
    FROM "Project" p
    JOIN "Project" origin ON origin.id = coalesce(p."draftOfId", p.id)
    JOIN "Membership" m ON m."organisationId" = origin."organisationId" AND m."userId" = ${userId}
    LEFT JOIN "ProjectRole" r ON r."projectId" = origin.id AND r."userId" = ${userId}
    WHERE p.id = ${projectId} AND p."deletedAt" IS NULL AND origin."deletedAt" IS NULL`;
  if (!found) return undefined;
  const { member, given, ...project } = found;
  const role = roleAt(member, given ?? undefined);
  return role && { ...project, role };
}

/** The rule of `roleAt`, as a filter for the projects in which a member has at least this role. */
export function projectsFor(
  { user, role }: { user: { id: string }; role: MemberRole },
  organisationId: string,
  needed: Role,
): Prisma.ProjectWhereInput {
  const all = { organisationId, draftOfId: null };
  if (role === 'admin') return all;
  const enough = ROLES.filter((each) => isAtLeast(each, needed));
  const roles = isAtLeast(role, needed)
    ? { none: { userId: user.id, role: { notIn: enough } } }
    : { some: { userId: user.id, role: { in: enough } } };
  return { ...all, roles };
}

/** Without a role at the site itself, it is `wider`, or else that in the organisation. */
export async function siteRole(
  database: Transaction,
  userId: string,
  gatewayId: string,
  wider?: Role,
): Promise<Role | undefined> {
  const member = await database.membership.findFirst({
    where: { userId, organisation: { gateways: { some: { id: gatewayId } } } },
    include: { siteRoles: { where: { gatewayId } } },
  });
  return member ? roleAt(member.role, member.siteRoles[0]?.role ?? wider) : undefined;
}

export async function enterOrganisation(
  database: Transaction,
  userId: string,
  organisationId: string,
  { role: needed = 'viewer' }: Needs = {},
): Promise<MemberRole> {
  const role = await organisationRole(database, userId, organisationId);
  if (!role) throw notFound('organisation');
  requireRole(role, needed, 'in this organisation');
  return role;
}

export async function enterProject(
  database: Transaction,
  userId: string,
  projectId: string,
  { role: needed = 'viewer', edits }: Needs = {},
): Promise<ProjectAccess> {
  const access = await projectAccess(database, userId, projectId);
  if (!access) throw notFound('project');
  requireRole(access.role, needed, 'in this project');
  if (edits && access.readOnly) throw readOnlyError('This project');
  return access;
}

export function requireRole(role: MemberRole | undefined, needed: MemberRole, where: string): void {
  if (isAtLeast(role, needed)) return;
  const yours = role ? `You are ${aRole(role)} ${where}` : `You have no role ${where}`;
  throw forbidden(`Only ${aRole(needed)} can do this. ${yours}.`);
}

export function forbidden(message: string): TRPCError {
  return new TRPCError({ code: 'FORBIDDEN', message });
}

/** A stranger is not told whether the thing exists. */
export function notFound(thing: string): TRPCError {
  return new TRPCError({
    code: 'NOT_FOUND',
    message: `There is no such ${thing}, or you have no access to it.`,
  });
}
