import { readOnlyError } from '@pcd/model';
import type { Database } from '../database/database';

/**
 * Goes before every change that the server makes to a project's content. Edits that arrive in a room
 * are not refused: they may have been typed before the mark was set, and would be lost.
 */
export async function refuseReadOnlyProject(database: Database, projectId: string): Promise<void> {
  if (await database.project.count({ where: { id: projectId, readOnly: true } }))
    throw readOnlyError('This project');
}
