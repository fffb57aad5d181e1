import type { Attachment, ProjectContent } from '@pcd/model';
import {
  addAttachment,
  createDocuments,
  type OpenDocument,
  readDocuments,
  readTree,
  TREE_DOCUMENT,
} from '@pcd/model/documents';
import type * as Y from 'yjs';

/** All that a version holds of a project. */
export interface Contents extends ProjectContent {
  attachments: Attachment[];
}

export function readContents(open: OpenDocument): Contents {
  return { ...readDocuments(open), attachments: readTree(open(TREE_DOCUMENT)).attachments };
}

/** New documents, by their names. */
export function documentsHolding(contents: Contents): Map<string, Y.Doc> {
  const documents = createDocuments(contents);
  const tree = documents.get(TREE_DOCUMENT);
  if (tree) for (const attachment of contents.attachments) addAttachment(tree, attachment);
  return documents;
}

/** The common files, and then those of the devices. */
export function filesOf<File>(owner: {
  commonFiles: File[];
  devices: { files: File[] }[];
}): File[] {
  return [...owner.commonFiles, ...owner.devices.flatMap(({ files }) => files)];
}

export function byId<Row extends { id: string }>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}
