import { randomUUID } from 'node:crypto';
import { type Attachment, freeName, type GivenName } from '@pcd/model';
import { addAttachment, MAIN_DRAFT, TREE_DOCUMENT } from '@pcd/model/documents';
import * as Y from 'yjs';
import { storeAttachedFiles } from '../attachments/attachment-store';
import { commitEdits } from '../documents/document-store';
import { keepVersion } from '../history/keep-version';
import type { Services } from '../services';
import type { PlannedProject } from './planned-edits';

export interface CreatedProject {
  projectId: string;
  name: GivenName;
}

/** Stores a whole project as its first revision, under a name that is free. */
export async function createProject(
  services: Services,
  { addresses, attachments, edits, ...project }: PlannedProject,
  { organisationId, authorId }: { organisationId: string; authorId: string },
): Promise<CreatedProject> {
  const draft = MAIN_DRAFT;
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
    const attached = await storeAttachedFiles(transaction, id, attachments);
    const first = edits.map(({ document, data }) => {
      return {
        draft,
        document,
        authorId,
        data: document === TREE_DOCUMENT ? withAttachments(data, attached) : data,
      };
    });
    await commitEdits(transaction, id, first);
    return { projectId: id, name: { wanted: project.name, given: name } };
  });
  await keepVersion(services, created.projectId, { event: 'Created' });
  return created;
}

function withAttachments(update: Uint8Array, entries: Omit<Attachment, 'id'>[]): Uint8Array {
  const tree = new Y.Doc();
  Y.applyUpdate(tree, update);
  for (const entry of entries) addAttachment(tree, { ...entry, id: randomUUID() });
  return Y.encodeStateAsUpdate(tree);
}
