import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '@pcd/model';
import { errorCode } from '../../host/system-error';

export const DAMAGED = 'This backup is damaged: its content is not as it was written.';
const CUT_OFF = 'This backup is cut off: its end is missing.';
const GZIP_START = 0x1f;

/** Takes lines and runs of bytes from a backup, also from one that somebody has unpacked. */
export class ByteReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private ahead: Buffer = Buffer.alloc(0);

  constructor(file: AsyncIterable<Buffer>) {
    this.chunks = unpacked(file);
  }

  /** Fewer only at the end. */
  async upTo(count: number): Promise<Buffer> {
    while (this.ahead.length < count && (await this.readOn()));
    const taken = this.ahead.subarray(0, count);
    this.ahead = this.ahead.subarray(count);
    return taken;
  }

  async exactly(count: number): Promise<Buffer> {
    const taken = await this.upTo(count);
    if (taken.length < count) throw new InputError(CUT_OFF);
    return taken;
  }

  /** With its line end. */
  async line(maxBytes: number): Promise<Buffer> {
    while (!this.ahead.includes('\n')) {
      if (this.ahead.length > maxBytes) throw new InputError(DAMAGED);
      if (!(await this.readOn())) throw new InputError(CUT_OFF);
    }
    return this.upTo(this.ahead.indexOf('\n') + 1);
  }

  private async readOn(): Promise<boolean> {
    const { done, value } = await this.chunks.next();
    if (!done) this.ahead = Buffer.concat([this.ahead, value]);
    return !done;
  }
}

async function* unpacked(file: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const chunks = file[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const whole = (async function* (): AsyncGenerator<Buffer> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  })();
  if (first.value[0] !== GZIP_START) return yield* whole;

  try {
    // The loop over the last stream meets every error of the pipeline.
    yield* pipeline(whole, createGunzip({ chunkSize: 256 * 1024 }), () => undefined);
  } catch (error) {
    const code = errorCode(error);
    if (!code?.startsWith('Z_')) throw error;
    throw new InputError(code === 'Z_BUF_ERROR' ? CUT_OFF : DAMAGED);
  }
}
