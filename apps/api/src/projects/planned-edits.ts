import type { AddressTable } from '@pcd/model';
import { createDocuments, MAIN_DRAFT, type OpenDocument } from '@pcd/model/documents';
import type { StoredProject } from '@pcd/model/folder';
import * as Y from 'yjs';
import { type Edit, openerOf, type Snapshot } from '../documents/document-store';

export interface PlannedEdits {
  /** By document. They merge with what was typed since the snapshot, as a colleague's edits do. */
  updates: Map<string, Uint8Array>;
  /** The tables that change, by device id. */
  addresses: ReadonlyMap<string, AddressTable>;
}

/** What a new project starts with. */
export function firstEdits(documents: Map<string, Y.Doc>): Omit<Edit, 'authorId'>[] {
  return [...documents].map(([document, content]) => ({
    draft: MAIN_DRAFT,
    document,
    data: Y.encodeStateAsUpdate(content),
  }));
}

export interface PlannedProject extends Required<Omit<StoredProject, 'project'>> {
  name: string;
  description: string;
  edits: Omit<Edit, 'authorId'>[];
}

/** It takes seconds for a large project, which is then a job for a worker. */
export function planProject({
  project,
  addresses,
  attachments = [],
}: StoredProject): PlannedProject {
  const { name, description } = project;
  return { name, description, addresses, attachments, edits: firstEdits(createDocuments(project)) };
}

/** Makes the edits on copies, so that nothing has happened if one of them throws. */
export function planEdits(
  snapshot: Snapshot,
  edit: (open: OpenDocument) => PlannedEdits['addresses'],
): PlannedEdits {
  const load = openerOf(snapshot);
  const documents = new Map<string, Y.Doc>();
  const edited = new Map<string, { document: Y.Doc; since: Uint8Array }>();
  function open(name: string): Y.Doc {
    const known = documents.get(name);
    if (known) return known;
    const document = load(name);
    const since = Y.encodeStateVector(document);
    document.once('update', () => edited.set(name, { document, since }));
    documents.set(name, document);
    return document;
  }

  const addresses = edit(open);
  const updates = new Map(
    [...edited].map(([name, { document, since }]) => [
      name,
      Y.encodeStateAsUpdate(document, since),
    ]),
  );
  return { updates, addresses };
}
