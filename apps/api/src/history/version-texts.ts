import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { hashesIn, type Outline } from '@pcd/history';
import type { Transaction } from '../database/database';
import {
  keyOf,
  missingVersion,
  type PackedState,
  type PackedTexts,
  parseOutline,
  type StateKey,
} from './packing';

/** The texts of one project, which its drafts share. */
export class VersionTexts {
  static async of(database: Transaction, projectId: string): Promise<VersionTexts> {
    const { draftOfId } = await database.project.findUniqueOrThrow({
      where: { id: projectId },
      select: { draftOfId: true },
    });
    return new VersionTexts(database, draftOfId ?? projectId);
  }

  private constructor(
    private readonly database: Transaction,
    private readonly projectId: string,
  ) {}

  async store(texts: PackedTexts): Promise<void> {
    const { projectId } = this;
    // In one order, so that two writers of the same texts cannot wait for each other.
    const data = [...texts]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([hash, bytes]) => ({ projectId, hash, data: new Uint8Array(bytes) }));
    await this.database.versionText.createMany({ data, skipDuplicates: true });
  }

  async text(hash: string): Promise<string> {
    const data = (await this.load([hash])).get(hash);
    if (!data) throw missingVersion();
    return (await promisify(gunzip)(data)).toString();
  }

  async outline(hash: string): Promise<Outline> {
    const text = await this.text(hash);
    try {
      return parseOutline(text);
    } catch {
      // The caller has given the hash of another kind of text.
      throw missingVersion();
    }
  }

  async state(key: StateKey): Promise<PackedState> {
    const outline = await this.outline(key.outlineHash);
    const texts = await this.load([key.addressesHash, ...hashesIn(outline)]);
    return { ...keyOf(key), outline, texts };
  }

  private async load(hashes: string[]): Promise<PackedTexts> {
    const rows = await this.database.$queryRaw<{ hash: string; data: Uint8Array }[]>`
      SELECT hash, data FROM "VersionText"
      WHERE "projectId" = ${this.projectId} AND hash = ANY(${hashes})`;
    return new Map(rows.map(({ hash, data }) => [hash, data]));
  }
}
