import {
  close,
  closeSync,
  existsSync,
  fdatasync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { type Sample, sampleSchema } from '@pcd/link';
import crc32 from 'crc/calculators/crc32';
import { log } from '../log';
import type { Batch } from './value-log';

/** The ending has the version of the format. Files of any other are left alone. */
const FILE_NAME = /^(\d{12})\.samples1$/;
const BATCH_BYTES = 128 * 1024;
const FLUSH_MS = 1000;
const LINE_END = 0x0a;
const CHECKSUM_LENGTH = 8;

export const BUFFER_LIMITS = { fileBytes: 2 ** 20, totalBytes: 256 * 2 ** 20 };

interface SampleFile {
  number: number;
  size: number;
  /** What lies before this has been stored by the server. */
  offset: number;
}

/**
 * A queue of samples on disk: numbered files with one sample to a line, behind its checksum. No file
 * is written to again after a restart or a fault, so a torn line can only be the last of its file.
 */
export class SampleFiles {
  readonly #folder: string;
  readonly #limits: typeof BUFFER_LIMITS;
  readonly #files: SampleFile[];
  #writing: { file: SampleFile; descriptor: number } | undefined;
  #lastNumber: number;
  #flushedAt = -Infinity;

  constructor(folder: string, limits = BUFFER_LIMITS) {
    this.#folder = folder;
    this.#limits = limits;
    this.#files = (existsSync(folder) ? readdirSync(folder).sort() : [])
      .flatMap((name) => FILE_NAME.exec(name)?.[1] ?? [])
      .map(Number)
      .map((number) => ({ number, size: statSync(this.#pathOf(number)).size, offset: 0 }));
    this.#lastNumber = this.#files.at(-1)?.number ?? 0;
  }

  /** Once this returns, the sample outlasts the process. It outlasts a power cut a second later. */
  append(sample: Sample): void {
    const json = Buffer.from(JSON.stringify(sample));
    const line = Buffer.concat([Buffer.from(`${checksumOf(json)} `), json, Buffer.of(LINE_END)]);
    const { file, descriptor } = this.#writing ?? this.#startFile();
    try {
      writeFileSync(descriptor, line);
    } catch (error) {
      if (file.size === 0) this.#remove(file);
      this.close();
      throw error;
    }
    file.size += line.length;
    if (file.size >= this.#limits.fileBytes) this.close();
    else if (performance.now() - this.#flushedAt >= FLUSH_MS) {
      this.#flushedAt = performance.now();
      fdatasync(descriptor, () => undefined);
    }
  }

  oldest(): Batch | undefined {
    for (let file = this.#files[0]; file; file = this.#files[0]) {
      if (file.offset < file.size) {
        const batch = this.#read(file);
        if (batch.samples.length > 0) return batch;
        batch.forget();
      } else if (file === this.#writing?.file) break;
      else this.#remove(file);
    }
    return undefined;
  }

  close(): void {
    const descriptor = this.#writing?.descriptor;
    this.#writing = undefined;
    if (descriptor !== undefined) fdatasync(descriptor, () => close(descriptor, () => undefined));
  }

  #startFile(): { file: SampleFile; descriptor: number } {
    const { fileBytes, totalBytes } = this.#limits;
    const isFull = (): boolean =>
      this.#files.reduce((sum, { size }) => sum + size, fileBytes) > totalBytes;
    for (let oldest = this.#files[0]; oldest && isFull(); oldest = this.#files[0]) {
      log('The buffer of logged values is full, so its oldest samples are dropped.');
      this.#remove(oldest);
    }
    mkdirSync(this.#folder, { recursive: true });
    const file = { number: ++this.#lastNumber, size: 0, offset: 0 };
    this.#writing = { file, descriptor: openSync(this.#pathOf(file.number), 'ax', 0o600) };
    this.#files.push(file);
    return this.#writing;
  }

  #read(file: SampleFile): Batch {
    const bytes = Buffer.alloc(Math.min(BATCH_BYTES, file.size - file.offset));
    try {
      const descriptor = openSync(this.#pathOf(file.number), 'r');
      try {
        readSync(descriptor, bytes, { position: file.offset });
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      // A file that someone has deleted must not block all that follow it.
      if (!existsSync(this.#pathOf(file.number))) this.#remove(file);
      throw error;
    }
    const length = bytes.lastIndexOf(LINE_END) + 1 || bytes.length;
    const lines = bytes.toString('utf8', 0, length).split('\n').filter(Boolean);
    const samples = lines.flatMap((line) => sampleIn(line) ?? []);
    if (samples.length < lines.length) log('Skipped a damaged sample in the buffer.');
    const end = file.offset + length;
    return { samples, forget: () => void (file.offset = end) };
  }

  #remove(file: SampleFile): void {
    if (file === this.#writing?.file) this.close();
    this.#files.splice(this.#files.indexOf(file), 1);
    rmSync(this.#pathOf(file.number), { force: true });
  }

  #pathOf(number: number): string {
    return join(this.#folder, `${String(number).padStart(12, '0')}.samples1`);
  }
}

function checksumOf(bytes: Uint8Array): string {
  return (crc32(bytes) >>> 0).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

function sampleIn(line: string): Sample | undefined {
  const json = line.slice(CHECKSUM_LENGTH + 1);
  if (!json || checksumOf(Buffer.from(json)) !== line.slice(0, CHECKSUM_LENGTH)) return undefined;
  return sampleSchema.safeParse(JSON.parse(json)).data;
}
