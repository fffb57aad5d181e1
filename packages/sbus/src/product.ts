import { fromLatin1, toLatin1 } from './wire/text';

/** The item of system information that newer controllers have. Its layout is inferred from one. */
export const PRODUCT_ITEM = 6;

export interface Product {
  /** Such as `PCD1.M2220-C15`. */
  name: string;
  /** Such as `1.26.15`. */
  firmware: string;
  /** Eight hexadecimal digits. That they are the serial number is likely, but not confirmed. */
  serialNumber: string;
}

const SERIAL_NUMBER_AT = 4;
const TEXTS_AT = 16;

export function encodeProduct({ name, firmware, serialNumber }: Product): Uint8Array {
  const texts = toLatin1(`${name}\0${firmware}\0`);
  const bytes = new Uint8Array(TEXTS_AT + texts.length);
  new DataView(bytes.buffer).setUint32(SERIAL_NUMBER_AT, parseInt(serialNumber, 16));
  bytes.set(texts, TEXTS_AT);
  return bytes;
}

export function decodeProduct(bytes: Uint8Array): Product | undefined {
  const [name, firmware = ''] = fromLatin1(bytes.subarray(TEXTS_AT)).split('\0');
  if (!name) return undefined;
  const number = new DataView(bytes.buffer, bytes.byteOffset).getUint32(SERIAL_NUMBER_AT);
  return { name, firmware, serialNumber: number.toString(16).toUpperCase().padStart(8, '0') };
}
