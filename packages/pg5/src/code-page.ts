import { decodeText, InputError } from '@pcd/model';

const UPPER_HALF = Uint8Array.from({ length: 128 }, (_, offset) => 0x80 + offset);
const UPPER_CODES = new Map(
  [...decodeText(UPPER_HALF, 'code page 1252')].map((character, at) => [character, 0x80 + at]),
);

/** Encodes as PG5 does. A character that the code page lacks is refused, never replaced. */
export function encodeCodePage1252(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => {
    const code = character < '\x80' ? character.charCodeAt(0) : UPPER_CODES.get(character);
    if (code !== undefined) return code;
    throw new InputError(`Code page 1252 has no "${character}" (${codePointOf(character)}).`);
  });
}

export function codePointOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
