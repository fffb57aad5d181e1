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

const FIRST_ROOM = 160;

export class ByteWriter {
  #bytes = allocate(FIRST_ROOM);
  #length = 0;

  put(bytes: ArrayLike<number>): void {
    const at = this.#extend(bytes.length);
    this.#bytes.set(bytes, at);
  }

  /** Writes a big-endian number of `size` bytes, and never a wrapped or rounded one. */
  unsigned(size: number, value: number): void {
    requireWithin(value, 0, 0xffffffff >>> (32 - 8 * size));
    let at = this.#extend(size);
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) this.#bytes[at++] = value >>> shift;
  }

  toBytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }

  /** Gives the length from before. */
  #extend(size: number): number {
    const length = this.#length + size;
    if (length > this.#bytes.length) {
      const larger = allocate(2 * length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#length = length;
    return length - size;
  }
}

const SLAB_SIZE = 32_768;
let slab = new Uint8Array();
let slabUsed = 0;

/** Telegrams are cut from slabs, as memory of its own costs more than all else in encoding one. */
function allocate(size: number): Uint8Array {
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
