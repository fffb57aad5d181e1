import type { Prisma } from '../database/generated/client';

/** Only such a project or draft has a claim to virtual PCDs and running logs. */
export const IN_USE = {
  deletedAt: null,
  OR: [{ draftOfId: null }, { draftOf: { deletedAt: null }, draft: { state: { not: 'merged' } } }],
} satisfies Prisma.ProjectWhereInput;
