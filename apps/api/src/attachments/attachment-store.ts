import { subtle } from 'node:crypto';
import { type AttachedFile, type Attachment, InputError } from '@pcd/model';
import { type Database, lock, type Transaction } from '../database/database';

/** Contents are stored in parts, so that none holds up the event loop or must be whole to be sent. */
const PART_BYTES = 2 ** 19;
const MAX_PROJECT_BYTES = 2 ** 31;

export type Content = Pick<Attachment, 'hash' | 'size'>;

export interface ContentKey {
  projectId: string;
  hash: string;
}

/** A content that the project has already takes no more room. */
export async function storeContent(
  transaction: Transaction,
  projectId: string,
  bytes: Uint8Array,
): Promise<Content> {
  const hash = Buffer.from(await subtle.digest('SHA-256', bytes)).toString('hex');
  const content = { hash, size: bytes.length };
  if (!(await makeRoom(transaction, projectId, content))) return content;

  for (let part = 0; part === 0 || part * PART_BYTES < bytes.length; part++) {
    const data = new Uint8Array(bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES));
    await transaction.attachmentPart.createMany({
      data: { projectId, hash, part, size: data.length, data },
    });
  }
  return content;
}

/** Stores the contents, and gives the entries for the tree, but for their ids. */
export async function storeAttachedFiles(
  transaction: Transaction,
  projectId: string,
  files: AttachedFile[],
): Promise<Omit<Attachment, 'id'>[]> {
  const entries = [];
  for (const { bytes, ...file } of files)
    entries.push({ ...file, ...(await storeContent(transaction, projectId, bytes)) });
  return entries;
}

export function copyContents(
  database: Database,
  way: { from: string; to: string },
  contents: Content[],
): Promise<void> {
  return database.$transaction(async (transaction) => {
    for (const content of contents) await copyContent(transaction, way, content);
  });
}

export async function copyContent(
  transaction: Transaction,
  { from, to }: { from: string; to: string },
  content: Content,
): Promise<void> {
  if (!(await makeRoom(transaction, to, content))) return;
  await transaction.$executeRaw`
    INSERT INTO "AttachmentPart" ("projectId", hash, part, size, data)
    SELECT ${to}, hash, part, size, data FROM "AttachmentPart"
    WHERE "projectId" = ${from} AND hash = ${content.hash}`;
}

/** Nothing if the project has no such content. */
export async function sizeOfContent(
  database: Transaction,
  key: ContentKey,
): Promise<number | undefined> {
  const { _sum } = await database.attachmentPart.aggregate({ where: key, _sum: { size: true } });
  return _sum.size ?? undefined;
}

export async function* partsOf(database: Transaction, key: ContentKey): AsyncGenerator<Uint8Array> {
  for (let part = 0; ; part++) {
    const row = await database.attachmentPart.findUnique({
      where: { projectId_hash_part: { ...key, part } },
    });
    if (!row) return;
    yield row.data;
  }
}

export async function loadAttachedFile(
  database: Transaction,
  projectId: string,
  { deviceId, name, description, hash, size }: Attachment,
): Promise<AttachedFile> {
  const parts = [];
  for await (const part of partsOf(database, { projectId, hash })) parts.push(part);
  const bytes = Buffer.concat(parts);
  if (bytes.length !== size) throw new InputError(`The content of ${name} is missing.`);
  return { deviceId, name, description, bytes };
}

/** Says whether the content has yet to be stored, and throws if it then would not fit. */
async function makeRoom(
  transaction: Transaction,
  projectId: string,
  { hash, size }: Content,
): Promise<boolean> {
  await lock(transaction, `attachments ${projectId}`);
  if ((await sizeOfContent(transaction, { projectId, hash })) !== undefined) return false;

  const { _sum } = await transaction.attachmentPart.aggregate({
    where: { projectId },
    _sum: { size: true },
  });
  if ((_sum.size ?? 0) + size <= MAX_PROJECT_BYTES) return true;
  throw new InputError(
    `A project may hold at most ${MAX_PROJECT_BYTES / 2 ** 30} GB of attached documents, with those in the bin.`,
  );
}
