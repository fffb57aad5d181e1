import { fixedBytes, type Layout, u16 } from './layout';

export function toLatin1(text: string): Uint8Array {
  return Uint8Array.from(text.replace(/[\u0100-\u{10ffff}]/gu, '?'), (char) => char.charCodeAt(0));
}

export function fromLatin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** Text in a field of a fixed width: cut to fit, or filled up with spaces. */
export function paddedText(width: number): Layout<string> {
  const field = fixedBytes(width);
  return {
    write: (output, text) => field.write(output, toLatin1(text.padEnd(2 * width)).slice(0, width)),
    read: (input) => fromLatin1(field.read(input)).replace(/[ \0]+$/, ''),
  };
}

/** Bytes that follow their size. */
export const sizedBytes: Layout<Uint8Array> = {
  write(output, bytes) {
    u16.write(output, bytes.length);
    output.put(bytes);
  },
  read: (input) => input.take(u16.read(input)),
};

const MAX_TEXT_LENGTH = 200;

/** UTF-8 that follows its size, cut so that a telegram stays small. Size 0 stands for no text. */
export const optionalText: Layout<string | null> = {
  write: (output, text) =>
    sizedBytes.write(output, new TextEncoder().encode((text ?? '').slice(0, MAX_TEXT_LENGTH))),
  read: (input) => new TextDecoder().decode(sizedBytes.read(input)) || null,
};
