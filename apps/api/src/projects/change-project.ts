import { randomUUID } from 'node:crypto';
import { MAIN_DRAFT, setProjectStamp, TREE_DOCUMENT } from '@pcd/model/documents';
import { z } from 'zod';
import type { Project } from '../database/generated/client';
import type { Services } from '../services';

export const descriptionSchema = z
  .string()
  .max(2000)
  .regex(/^[^\0]*$/);

type Changes = Partial<Pick<Project, 'name' | 'description' | 'readOnly' | 'deletedAt'>>;

/** Changes a project's own columns, and tells everyone who has it open to read them again. */
export async function changeProject(
  { database, rooms, user }: Services & { user: { id: string } },
  projectId: string,
  data: Changes,
): Promise<void> {
  await database.project.update({ where: { id: projectId }, data });
  await rooms.edit(
    { projectId, draft: MAIN_DRAFT },
    { documents: [TREE_DOCUMENT], authorId: user.id },
    (open) => setProjectStamp(open(TREE_DOCUMENT), randomUUID()),
  );
}
