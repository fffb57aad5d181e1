import { MAIN_DRAFT, RoomMessage, roomMessage, sharedText } from '@pcd/model/documents';
import type pg from 'pg';
import { writeUpdate } from 'y-protocols/sync';
import * as Y from 'yjs';
import type { Database } from '../src/database/database';
import { compactStep } from '../src/documents/compaction';

/** What Postgres has of the program of the Parking example, read without the server. */
export async function storedText(sql: pg.Client, projectId: string) {
  const { rows } = await sql.query(
    `SELECT data FROM "DocumentUpdate" WHERE "projectId" = $1 AND document = 'file-program'`,
    [projectId],
  );
  const doc = new Y.Doc();
  for (const { data } of rows) Y.applyUpdate(doc, data);
  return sharedText(doc).toString();
}

export function updateMessage(update: Uint8Array) {
  return roomMessage(RoomMessage.sync, (to) => writeUpdate(to, update));
}

/** As a server does it, so the caller is like one more node. */
export async function compact(database: Database, projectId: string, document = 'file-program') {
  const key = { projectId, draft: MAIN_DRAFT, document };
  while ((await compactStep(database, key)) !== 'done');
}
