import { ByteWriter, MalformedError } from './bytes';
import { crc16 } from './crc';
import { decode } from './layout';
import { type Telegram, telegram as telegramLayout } from './telegram';

/** Starts a frame, and appears nowhere else. */
const START = 0xb5;
const ESCAPE = 0xc5;
const SECURE_REQUEST = 0x10;
const SECURE_ANSWER = 0x11;
const CRC_SIZE = 2;
/** Above our extension's download telegram. What is longer is noise. */
const LONGEST_FRAME = 2048;

/** A byte stream in both directions, such as a serial port. */
export interface ByteTransport {
  /** It never throws: what cannot be sent is lost. */
  send(bytes: Uint8Array): void;
  /** The listener is never called from within `send`. */
  onBytes(listener: (bytes: Uint8Array) => void): void;
}

/** A telegram in data mode, or with a sequence number in secure data mode. */
export interface SerialFrame {
  telegram: Telegram;
  sequence?: number | undefined;
}

export function needsEscape(byte: number): boolean {
  return byte === START || byte === ESCAPE;
}

function started(bytes: Iterable<number>): number[] {
  const escaped = (byte: number): number[] =>
    needsEscape(byte) ? [ESCAPE, byte === START ? 0 : 1] : [byte];
  return [START, ...[...bytes].flatMap(escaped)];
}

/**
 * It is not published whether the secure header's length counts escape bytes. A telegram for which
 * that would matter, or whose length no byte can hold, goes without the header.
 */
export function encodeSerialFrame({ telegram, sequence }: SerialFrame): Uint8Array {
  const output = new ByteWriter();
  output.unsigned(1, START);
  telegramLayout.write(output, telegram);
  output.unsigned(CRC_SIZE, crc16(output.toBytes()));
  const plain = output.toBytes();
  const wire = started(plain.subarray(1));

  const { length } = wire;
  const isCertain = length === plain.length && length <= 0xff && !needsEscape(length);
  if (sequence === undefined || !isCertain) return Uint8Array.from(wire);
  const kind = telegram.kind === 'request' ? SECURE_REQUEST : SECURE_ANSWER;
  return Uint8Array.from([...started([kind, length, sequence]), ...wire]);
}

/**
 * Finds frames in a stream. They have no end mark, so `take` is offered one wherever the CRC is
 * right, and tells whether it was whole.
 */
export class SerialFrameReader {
  readonly #take: (frame: SerialFrame) => boolean;
  /** Without escapes. Empty while it waits for a start. */
  #bytes: number[] = [];
  #isEscaped = false;
  #sequence: number | undefined;

  constructor(take: (frame: SerialFrame) => boolean) {
    this.#take = take;
  }

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (byte === START) this.#start();
      else if (this.#bytes.length > 0) this.#add(byte);
    }
  }

  reset(): void {
    this.#bytes = [];
    this.#isEscaped = false;
  }

  #start(): void {
    // Older firmware leaves the sequence number C5 unescaped.
    const header = this.#isEscaped ? [...this.#bytes, ESCAPE] : this.#bytes;
    const isSecure = header[1] === SECURE_REQUEST || header[1] === SECURE_ANSWER;
    this.#sequence = isSecure && header.length === 4 ? header[3] : undefined;
    this.#bytes = [START];
    this.#isEscaped = false;
  }

  #add(byte: number): void {
    if (this.#isEscaped && byte > 1) return this.reset();
    if (byte === ESCAPE) return void (this.#isEscaped = true);
    this.#bytes.push(this.#isEscaped ? (byte === 0 ? START : ESCAPE) : byte);
    this.#isEscaped = false;
    if (this.#isTaken() || this.#bytes.length > LONGEST_FRAME) this.reset();
  }

  #isTaken(): boolean {
    if (crc16(this.#bytes) !== 0) return false;
    try {
      const content = Uint8Array.from(this.#bytes.slice(1, -CRC_SIZE));
      return this.#take({ telegram: decode(telegramLayout, content), sequence: this.#sequence });
    } catch (error) {
      if (error instanceof MalformedError) return false;
      throw error;
    }
  }
}
