/**
 * An encoded image is, in order: "PCDI", the format and the header's length (32 bits each), the
 * header as JSON, the four columns of the code, the texts, DBs and DBXs, and the SHA-256 of all
 * that. Numbers are little-endian. The hash is the build id, so the instructions that write the
 * build id are stored with the value 0.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { INSTRUCTION } from '../instructions';
import { readBlocks } from './blocks';
import { checkCode } from './check-code';
import { type Code, OPERAND_CODES } from './code';
import { type Header, readHeader } from './header';
import { buildIdWord, type Image, IMAGE_FORMAT } from './image';
import { ImageError } from './image-error';

export const MAX_IMAGE_BYTES = 40 * 1024 * 1024;

const MAGIC = 0x49444350;
const PREFIX_BYTES = 12;
const HASH_BYTES = 32;

type Column = Uint8Array | Uint16Array | Int32Array;
type Unnamed = Omit<Image, 'buildId'>;

export function encodeImage(image: Unnamed): Uint8Array {
  const header = new TextEncoder().encode(JSON.stringify(headerOf(image)));
  const { opcodes, modes, types } = image.code;
  const values = image.code.values.slice();
  for (const line of buildIdLines(image)) values[line] = 0;
  const columns = [
    Int32Array.of(MAGIC, IMAGE_FORMAT, header.length),
    header,
    ...[opcodes, modes, types, values],
    ...image.texts.map((text) => text.bytes),
    ...image.dbs.map((db) => db.values),
    ...image.dbxs.map((dbx) => dbx.bytes),
  ];
  const bytes = new Uint8Array(columns.reduce((sum, part) => sum + part.byteLength, HASH_BYTES));
  let offset = 0;
  // Typed arrays have the host's byte order, which is little-endian wherever we run.
  for (const { buffer, byteOffset, byteLength } of columns) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  bytes.set(sha256(bytes.subarray(0, offset)), offset);
  return bytes;
}

/** Gives a freshly linked image its build id, and writes that into its code. */
export function nameImage(image: Unnamed): Image {
  return withBuildId(image, encodeImage(image));
}

/** Throws an `ImageError` unless the bytes are a whole, well-formed image. See `checkCode`. */
export function decodeImage(bytes: Uint8Array): Image {
  const body = checkedBody(bytes);
  let offset = 0;
  function take<T extends Column>(
    type: { new (buffer: ArrayBuffer): T; BYTES_PER_ELEMENT: number },
    length: number,
  ): T {
    const start = offset;
    offset += length * type.BYTES_PER_ELEMENT;
    if (length < 0 || offset > body.length) throw new ImageError('it is shorter than it says');
    return new type(new Uint8Array(body.subarray(start, offset)).buffer);
  }

  const [, , headerBytes = 0] = take(Int32Array, 3);
  const { lines, ...header } = readHeader(take(Uint8Array, headerBytes));
  const code: Code = {
    opcodes: take(Uint16Array, lines),
    modes: take(Uint8Array, lines),
    types: take(Uint8Array, lines),
    values: take(Int32Array, lines),
  };
  const unnamed: Unnamed = {
    ...header,
    format: IMAGE_FORMAT,
    code,
    blocks: readBlocks(code),
    texts: header.texts.map(([number, size]) => ({ number, bytes: take(Uint8Array, size) })),
    dbs: header.dbs.map(([number, size]) => ({ number, values: take(Int32Array, size) })),
    dbxs: header.dbxs.map(([number, size]) => ({ number, bytes: take(Uint8Array, size) })),
    firstTimeValues: header.firstTimeValues.map(([medium, address, value]) => {
      return { medium, address, value };
    }),
  };
  if (offset !== body.length) throw new ImageError('it is longer than it says');
  const image = withBuildId(unnamed, bytes);
  checkCode(image);
  return image;
}

function checkedBody(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_IMAGE_BYTES) {
    throw new ImageError(`it has more than ${MAX_IMAGE_BYTES / 2 ** 20} MB`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < PREFIX_BYTES + HASH_BYTES || view.getInt32(0, true) !== MAGIC) {
    throw new ImageError('it does not start like one');
  }
  const format = view.getInt32(4, true);
  if (format !== IMAGE_FORMAT) {
    throw new ImageError(`it has format ${format}, and this release reads format ${IMAGE_FORMAT}`);
  }
  const body = bytes.subarray(0, -HASH_BYTES);
  if (bytesToHex(sha256(body)) !== storedHash(bytes)) {
    throw new ImageError('it is damaged or cut off');
  }
  return body;
}

function storedHash(bytes: Uint8Array): string {
  return bytesToHex(bytes.subarray(-HASH_BYTES));
}

function withBuildId(image: Unnamed, bytes: Uint8Array): Image {
  const buildId = storedHash(bytes);
  for (const line of buildIdLines(image)) image.code.values[line] = buildIdWord(buildId);
  return { ...image, buildId };
}

/** The lines that hold the value of the `LD` before each `ECOB`. */
export function buildIdLines({ blocks, code, buildIdRegister }: Unnamed): number[] {
  return blocks
    .filter(({ type }) => type === 'COB')
    .map(({ end }) => {
      const load = end - INSTRUCTION.LD.lines;
      const writesBuildId =
        code.opcodes[load] === INSTRUCTION.LD.opcode &&
        code.modes[load] === 0 &&
        code.types[load] === OPERAND_CODES.R &&
        code.values[load] === buildIdRegister;
      if (!writesBuildId) throw new ImageError('the COB does not write the build id', end);
      return load + 1;
    });
}

function headerOf(image: Unnamed): Header {
  const { name, buildIdRegister, controller, options } = image;
  return {
    name,
    buildIdRegister,
    controller,
    options,
    lines: image.code.opcodes.length,
    texts: image.texts.map(({ number, bytes }) => [number, bytes.length]),
    dbs: image.dbs.map(({ number, values }) => [number, values.length]),
    dbxs: image.dbxs.map(({ number, bytes }) => [number, bytes.length]),
    firstTimeValues: image.firstTimeValues.map((first) => [
      first.medium,
      first.address,
      first.value,
    ]),
  };
}
