import { z } from 'zod';

/** Each may do all that the ones before it may. */
export const ROLES = ['viewer', 'engineer', 'commissioner', 'admin'] as const;
/** A guest has no role in the organisation, but only those given at a project or a site. */
export const MEMBER_ROLES = ['guest', ...ROLES] as const;

export const roleSchema = z.enum(ROLES);
export const memberRoleSchema = z.enum(MEMBER_ROLES);

export type Role = z.infer<typeof roleSchema>;
export type MemberRole = z.infer<typeof memberRoleSchema>;

export function isAtLeast(role: MemberRole | undefined, needed: MemberRole): boolean {
  return role !== undefined && MEMBER_ROLES.indexOf(role) >= MEMBER_ROLES.indexOf(needed);
}

/** A role given at a project or site replaces the wider one, but never an organisation's admin's. */
export function roleAt(member: MemberRole, given: Role | undefined): Role | undefined {
  if (member === 'admin') return member;
  return given ?? (member === 'guest' ? undefined : member);
}

export function aRole(role: MemberRole): string {
  return `${/^[aeiou]/.test(role) ? 'an' : 'a'} ${role}`;
}
