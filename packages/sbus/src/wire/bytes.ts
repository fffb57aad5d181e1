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
    return this.#bytes.subarray(this.#pass(size), this.#position);
  }

  /** Reads a big-endian number of `size` bytes. */
  unsigned(size: number): number {
    let value = 0;
    for (let at = this.#pass(size); at < this.#position; at++) {
      value = value * 256 + (this.#bytes[at] ?? 0);
    }
    return value;
  }

  /** Gives the position from before. */
  #pass(size: number): number {
    if (size > this.remaining) throw new MalformedError('The telegram ends too early.');
    this.#position += size;
    return this.#position - size;
  }
}

export class ByteWriter {
  readonly #bytes: number[] = [];

  put(bytes: ArrayLike<number>): void {
    for (let at = 0; at < bytes.length; at++) this.#bytes.push(bytes[at] ?? 0);
  }

  /** Writes a big-endian number of `size` bytes, and never a wrapped or rounded one. */
  unsigned(size: number, value: number): void {
    requireWithin(value, 0, 0xffffffff >>> (32 - 8 * size));
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      this.#bytes.push((value >>> shift) & 0xff);
    }
  }

  toBytes(): Uint8Array {
    const bytes = allocate(this.#bytes.length);
    bytes.set(this.#bytes);
    return bytes;
  }
}

const SLAB_SIZE = 8192;
let slab = new Uint8Array();
let slabUsed = 0;

/** Telegrams are cut from slabs, as memory of its own costs more than all else in encoding one. */
export function allocate(size: number): Uint8Array {
  if (slabUsed + size > slab.length) {
    slab = new Uint8Array(Math.max(size, SLAB_SIZE));
    slabUsed = 0;
  }
  return slab.subarray(slabUsed, (slabUsed += size));
}

export function requireWithin(value: number, lowest: number, highest: number): void {
  if (!Number.isInteger(value) || value < lowest || value > highest) {
    throw new RangeError(`${value} is not a whole number from ${lowest} to ${highest}.`);
  }
}
