import { InputError } from '@pcd/model';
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

export class ProjectGoneError extends InputError {
  constructor() {
    super('This project has been deleted for good.');
  }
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
  return documentFrom((await loadUpdates(database, key)).updates);
}

/** What a copy of a document at revision `after` lacks, and the revision that this brings it to. */
export async function loadUpdates(
  database: Database,
  key: DocumentKey,
  after = -1,
): Promise<{ revision: number; updates: Uint8Array[] }> {
  const { revision, documents } = await load(database, key, { document: key.document, after });
  return { revision, updates: documents.get(key.document) ?? [] };
}

export async function loadTree(database: Database, projectId: string): Promise<ProjectTree> {
  const key = { projectId, draft: MAIN_DRAFT, document: TREE_DOCUMENT };
  return readTree(await loadDocument(database, key));
}

/**
 * The newest revision, or else that of a build: compaction keeps no others. In a transaction, the
 * revision also stays readable until that ends, by when a build has named it.
 */
export async function loadSnapshot(
  transaction: Transaction,
  key: DraftKey,
  at?: { revision: number },
): Promise<Snapshot> {
  await transaction.$executeRaw`
    SELECT pg_advisory_xact_lock_shared(hashtextextended(${compactionLock(key)}, 0))`;
  return load(transaction, key, { upTo: at?.revision });
}

export function compactionLock({ projectId }: DraftKey): string {
  return `compaction ${projectId}`;
}

/** In one statement, so that no commit or compaction comes between the revision and its rows. */
async function load(
  transaction: Transaction,
  { projectId, draft }: DraftKey,
  { document, after = -1, upTo }: { document?: string; after?: number; upTo?: number },
): Promise<Snapshot> {
  type Row = { revision: number } & ({ document: string; data: Uint8Array } | { document: null });
  const rows = await transaction.$queryRaw<Row[]>`
    SELECT p.revision, u.document, u.data
    FROM (
      SELECT id, coalesce(${upTo ?? null}::int, revision) AS revision
      FROM "Project" WHERE id = ${projectId}
    ) p
    LEFT JOIN "DocumentUpdate" u ON u."projectId" = p.id AND u.draft = ${draft}
      AND (${document ?? null}::text IS NULL OR u.document = ${document ?? null})
      AND u.revision > ${after} AND u.revision <= p.revision
      AND (u."supersededAt" IS NULL OR u."supersededAt" > p.revision)
    ORDER BY u.revision, u.id`;
  if (!rows[0]) throw new ProjectGoneError();

  const documents = new Map<string, Uint8Array[]>();
  for (const row of rows) {
    if (row.document === null) continue;
    const updates = documents.get(row.document);
    if (updates) updates.push(row.data);
    else documents.set(row.document, [row.data]);
  }
  return { revision: rows[0].revision, documents };
}

export function openerOf({ documents }: Snapshot): OpenDocument {
  return (name) => documentFrom(documents.get(name) ?? []);
}

export function documentFrom(updates: Uint8Array[]): Y.Doc {
  const document = new Y.Doc();
  applyUpdates(document, updates);
  return document;
}

export function applyUpdates(document: Y.Doc, updates: Uint8Array[], origin?: unknown): void {
  document.transact(() => updates.forEach((update) => Y.applyUpdate(document, update)), origin);
}

export function nameOf({ projectId, draft, document }: DocumentKey): string {
  return `${projectId}/${draft}/${document}`;
}
