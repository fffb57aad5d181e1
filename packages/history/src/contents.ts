import type { Attachment, ProjectContent } from '@pcd/model';
import { type OpenDocument, readDocuments, readTree, TREE_DOCUMENT } from '@pcd/model/documents';

/** All that a version holds of a project. */
export interface Contents extends ProjectContent {
  attachments: Attachment[];
}

export function readContents(open: OpenDocument): Contents {
  return { ...readDocuments(open), attachments: readTree(open(TREE_DOCUMENT)).attachments };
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
