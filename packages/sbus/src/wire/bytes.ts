/** Bytes that do not have the layout that was expected of them. */
export class MalformedError extends Error {
  override readonly name = 'MalformedError';
}

export class ByteReader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  take(size: number): Uint8Array {
    if (size > this.remaining) throw new MalformedError('The telegram ends too early.');
    this.#position += size;
    return this.#bytes.subarray(this.#position - size, this.#position);
  }

  /** Reads a big-endian number of `size` bytes. */
  unsigned(size: number): number {
    return this.take(size).reduce((value, byte) => value * 256 + byte, 0);
  }
}

export class ByteWriter {
  readonly #bytes: number[] = [];

  put(bytes: Iterable<number>): void {
    for (const byte of bytes) this.#bytes.push(byte);
  }

  /** Writes a big-endian number of `size` bytes, and never a wrapped or rounded one. */
  unsigned(size: number, value: number): void {
    requireWithin(value, 0, 256 ** size - 1);
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      this.#bytes.push((value >>> shift) & 0xff);
    }
  }

  toBytes(): Uint8Array {
    return Uint8Array.from(this.#bytes);
  }
}

export function requireWithin(value: number, lowest: number, highest: number): void {
  if (!Number.isInteger(value) || value < lowest || value > highest) {
    throw new RangeError(`${value} is not a whole number from ${lowest} to ${highest}.`);
  }
}
