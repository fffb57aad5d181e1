import { fromLatin1, toLatin1 } from './wire/text';

/** What a controller says of its program, under keys such as `DeviceName` and `ProgramID`. */
export type ProgramInfo = Record<string, string>;

export function encodeProgramInfo(info: ProgramInfo): Uint8Array {
  const lines = Object.entries(info).map(([key, value]) => `${key}=${value.replace(/\s/g, ' ')}\n`);
  const text = toLatin1(`[Program]\n${lines.join('')}`);
  // It is read in whole words, and ends with zeros.
  const block = new Uint8Array(4 * Math.ceil((text.length + 1) / 4));
  block.set(text);
  return block;
}

export function decodeProgramInfo(block: Uint8Array): ProgramInfo {
  const entries = fromLatin1(block).matchAll(/^(\w+)=([^\n\0]*)/gm);
  return Object.fromEntries(Array.from(entries, ([, key = '', value = '']) => [key, value.trim()]));
}
