import { isAtLeast, type Role } from '@pcd/model';
import type { TRPCError } from '@trpc/server';
import type { Transaction } from '../database/database';
import type { DeviceKey, Route } from '../online/reach';
import { enterProject, forbidden, notFound, requireRole, siteRole } from './roles';

/** Which of the three ways a device takes: the simulation, a site's gateway, or a cable. */
type Way = Pick<Route, 'via' | 'gatewayId'>;

interface Asker {
  database: Transaction;
  user: { id: string };
}

/** An engineer may change the simulation, and a commissioner whatever is at a site or on a cable. */
export async function requireCommander(
  { database, user }: Asker,
  { projectId }: DeviceKey,
  { via, gatewayId }: Way,
): Promise<void> {
  const { role, isDraft } = await enterProject(database, user.id, projectId);
  if (via === null) return requireRole(role, 'engineer', 'in this project');
  if (isDraft) throw draftStaysHere();
  if (gatewayId === null) return requireRole(role, 'commissioner', 'in this project');
  requireRole(await siteRole(database, user.id, gatewayId, role), 'commissioner', `at ${via}`);
}

/** By the same rule, for a screen that shows only what would be allowed. */
export async function mayCommand(
  { database, user, role }: Asker & { role: Role },
  { via, gatewayId }: Way,
): Promise<boolean> {
  const here = gatewayId === null ? role : await siteRole(database, user.id, gatewayId, role);
  return isAtLeast(here, via === null ? 'engineer' : 'commissioner');
}

/**
 * A role in a project counts only at the controllers that its devices have been given. To choose
 * another takes a commissioner of that site, or a contractor could reach every plant.
 */
export async function requireRightToLead(
  { database, user }: Asker,
  device: DeviceKey,
  { gatewayId, target }: { gatewayId: string; target?: string },
): Promise<void> {
  const { role, isDraft, organisationId } = await enterProject(database, user.id, device.projectId);
  if (isDraft) throw draftStaysHere();
  const site = await database.siteGateway.findFirst({ where: { id: gatewayId, organisationId } });
  const where = { ...device, gatewayId, ...(target !== undefined && { target }) };
  const isGiven = (await database.onlineSettings.count({ where })) > 0;
  const here = await siteRole(database, user.id, gatewayId, isGiven ? role : undefined);
  if (!site || !here) throw notFound('gateway');
  requireRole(here, 'commissioner', `at ${site.name}`);
}

function draftStaysHere(): TRPCError {
  return forbidden(
    'A draft runs only in the simulation. Merge it, and go online from its project.',
  );
}
