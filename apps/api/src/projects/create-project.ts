import { randomUUID } from 'node:crypto';
import { freeName, type GivenName } from '@pcd/model';
import { addAttachment, createDocuments, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import type { StoredProject } from '@pcd/model/folder';
import * as Y from 'yjs';
import { storeAttachedFiles } from '../attachments/attachment-store';
import { commitEdits } from '../documents/document-store';
import { keepVersion } from '../history/keep-version';
import type { Services } from '../services';
import { firstEdits } from './planned-edits';

export interface CreatedProject {
  projectId: string;
  name: GivenName;
}

/** Stores a whole project as its first revision, under a name that is free. */
export async function createProject(
  services: Services,
  { project, addresses, attachments = [] }: StoredProject,
  { organisationId, authorId }: { organisationId: string; authorId: string },
): Promise<CreatedProject> {
  const draft = MAIN_DRAFT;
  const documents = createDocuments(project);
  const tables = [...addresses].map(([deviceId, table]) => ({ draft, deviceId, table }));

  const created = await services.database.$transaction(async (transaction) => {
    const siblings = await transaction.project.findMany({
      where: { organisationId, draftOfId: null },
      select: { name: true },
    });
    const name = freeName(
      project.name,
      siblings.map((sibling) => sibling.name),
    );
    const { description } = project;
    const { id } = await transaction.project.create({
      data: { organisationId, name, description, addressTables: { create: tables } },
    });
    const tree = documents.get(TREE_DOCUMENT) ?? new Y.Doc();
    for (const entry of await storeAttachedFiles(transaction, id, attachments))
      addAttachment(tree, { ...entry, id: randomUUID() });

    const edits = firstEdits(documents).map((edit) => ({ ...edit, authorId }));
    await commitEdits(transaction, id, edits);
    return { projectId: id, name: { wanted: project.name, given: name } };
  });
  await keepVersion(services, created.projectId, { event: 'Created' });
  return created;
}
