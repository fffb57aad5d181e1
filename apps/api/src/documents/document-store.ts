import {
  MAIN_DRAFT,
  type OpenDocument,
  type ProjectTree,
  readTree,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import * as Y from 'yjs';
import type { Database, Transaction } from '../database/database';

export interface DraftKey {
  projectId: string;
  draft: string;
}

export interface DocumentKey extends DraftKey {
  document: string;
}

export interface Edit {
  draft: string;
  document: string;
  authorId: string;
  data: Uint8Array;
}

/** A draft's documents at one revision: the updates of each, by its name. */
export interface Snapshot {
  revision: number;
  documents: Map<string, Uint8Array[]>;
}

/** The project's row stays locked until the transaction ends, so revisions appear in order. */
export async function commitEdits(
  transaction: Transaction,
  projectId: string,
  edits: Edit[],
): Promise<void> {
  const { revision } = await transaction.project.update({
    where: { id: projectId },
    data: { revision: { increment: 1 }, updatedAt: new Date() },
    select: { revision: true },
  });
  await transaction.documentUpdate.createMany({
    data: edits.map((edit) => ({ ...edit, data: new Uint8Array(edit.data), projectId, revision })),
  });
}

export async function loadDocument(database: Database, key: DocumentKey): Promise<Y.Doc> {
  const rows = await database.documentUpdate.findMany({
    where: key,
    orderBy: { id: 'asc' },
    select: { data: true },
  });
  return documentFrom(rows.map(({ data }) => data));
}

export async function loadTree(database: Database, projectId: string): Promise<ProjectTree> {
  const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
  return readTree(await loadDocument(database, key));
}

export async function loadSnapshot(
  transaction: Transaction,
  key: DraftKey,
  at?: { revision: number },
): Promise<Snapshot> {
  const { revision } =
    at ??
    (await transaction.project.findUniqueOrThrow({
      where: { id: key.projectId },
      select: { revision: true },
    }));
  const rows = await transaction.documentUpdate.findMany({
    where: { ...key, revision: { lte: revision } },
    orderBy: { id: 'asc' },
    select: { document: true, data: true },
  });
  const documents = new Map<string, Uint8Array[]>();
  for (const { document, data } of rows) {
    const updates = documents.get(document);
    if (updates) updates.push(data);
    else documents.set(document, [data]);
  }
  return { revision, documents };
}

export function openerOf({ documents }: Snapshot): OpenDocument {
  return (name) => documentFrom(documents.get(name) ?? []);
}

function documentFrom(updates: Uint8Array[]): Y.Doc {
  const document = new Y.Doc();
  document.transact(() => updates.forEach((update) => Y.applyUpdate(document, update)));
  return document;
}
