// The file of a whole server's backup. docs/formats.md describes it.
import { createHash } from 'node:crypto';
import { InputError } from '@pcd/model';
import { z } from 'zod';
import { ByteReader, DAMAGED } from './byte-reader';

export const BACKUP_FORMAT = 1;
const FIRST_LINE = 'PCD Studio server backup\n';
const MAX_LINE_BYTES = 1024 * 1024;
const PIECE_BYTES = 256 * 1024;

const headerSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  madeAt: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()).min(1) })),
  /** The last number that each has given. */
  sequences: z.record(z.string(), z.string().regex(/^-?\d+$/)),
});
export type Header = z.infer<typeof headerSchema>;
export type Table = Header['tables'][number];

const pieceSchema = z.object({ bytes: z.int().min(0).max(PIECE_BYTES) });

function line(value: object): Buffer {
  return Buffer.from(`${JSON.stringify(value)}\n`);
}

/** The content, before it is compressed. */
export async function* writeBackup(
  header: Header,
  rowsOf: (table: Table) => AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  function hashed(...parts: Buffer[]): Buffer {
    const bytes = Buffer.concat(parts);
    hash.update(bytes);
    return bytes;
  }

  yield hashed(Buffer.from(FIRST_LINE), line(header));
  for (const table of header.tables) {
    for await (const rows of rowsOf(table)) {
      for (let start = 0; start < rows.length; start += PIECE_BYTES) {
        const piece = rows.subarray(start, start + PIECE_BYTES);
        yield hashed(line({ bytes: piece.length }), piece);
      }
    }
    yield hashed(line({ bytes: 0 }));
  }
  yield line({ sha256: hash.digest('hex') });
}

/** Reads a backup from start to end. Nothing of it is proven until `finish` has returned. */
export class BackupReader {
  private readonly hash = createHash('sha256');
  private readonly bytes: ByteReader;

  constructor(file: AsyncIterable<Buffer>) {
    this.bytes = new ByteReader(file);
  }

  async header(): Promise<Header> {
    const start = await this.bytes.upTo(FIRST_LINE.length);
    this.hash.update(start);
    requireFirstLine(start.toString('latin1'));
    const header = await this.line(z.looseObject({ format: z.int() }));
    if (header.format > BACKUP_FORMAT) throw madeByNewerRelease();
    return parsed(headerSchema, header);
  }

  /** Of the next table of the header, in pieces that may end within a row. */
  async *rows(): AsyncGenerator<Buffer> {
    for (;;) {
      const { bytes } = await this.line(pieceSchema);
      if (bytes === 0) return;
      const piece = await this.bytes.exactly(bytes);
      this.hash.update(piece);
      yield piece;
    }
  }

  async finish(): Promise<void> {
    const expected = this.hash.copy().digest('hex');
    await this.line(z.object({ sha256: z.literal(expected) }));
    if ((await this.bytes.upTo(1)).length > 0) throw new InputError(DAMAGED);
  }

  private async line<Value>(schema: z.ZodType<Value>): Promise<Value> {
    const bytes = await this.bytes.line(MAX_LINE_BYTES);
    this.hash.update(bytes);
    try {
      return parsed(schema, JSON.parse(bytes.toString()));
    } catch {
      throw new InputError(DAMAGED);
    }
  }
}

export function madeByNewerRelease(): InputError {
  return new InputError('This backup was made by a newer PCD Studio: update this one.');
}

function requireFirstLine(start: string): void {
  if (start === FIRST_LINE) return;
  if (start === '') throw new InputError('This file is empty.');
  if (start.startsWith(FIRST_LINE.trimEnd()) || FIRST_LINE.startsWith(start))
    throw new InputError(DAMAGED);
  const hint = start.startsWith('PK')
    ? "It is a ZIP file. A project's backup is restored in the web app."
    : 'If it is one, it was changed on its way, as a copy as text does.';
  throw new InputError(`This is not a backup from "pcd admin backup". ${hint}`);
}

function parsed<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const { data } = schema.safeParse(value);
  if (data === undefined) throw new InputError(DAMAGED);
  return data;
}
