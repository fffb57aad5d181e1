import { SourceError } from '../diagnostics/reporter';

export type Charset = 'ANSI' | 'OEM';

// prettier-ignore
const CONTROL_NAMES = [
  'NUL', 'SOH', 'STX', 'ETX', 'EOT', 'ENQ', 'ACK', 'BEL', 'BS', 'HT', 'LF', 'VT', 'FF', 'CR', 'SO',
  'SI', 'DLE', 'DC1', 'DC2', 'DC3', 'DC4', 'NAK', 'SYN', 'ETB', 'CAN', 'EM', 'SUB', 'ESC', 'FS',
  'GS', 'RS', 'US',
];

function codesFrom(first: number, characters: string): [string, number][] {
  return [...characters].map((character, offset) => [character, first + offset]);
}

const LATIN_1 = String.fromCharCode(...Array.from({ length: 96 }, (_, offset) => 0xa0 + offset));

/** ANSI is code page 1252. OEM is what the code pages 437 and 850 have in common. */
const UPPER_HALF: Record<Charset, Map<string, number>> = {
  ANSI: new Map(codesFrom(0x80, `€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ${LATIN_1}`)),
  OEM: new Map([
    ...codesFrom(0x80, 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ'),
    ...codesFrom(0x9f, 'ƒáíóúñÑªº¿'),
    ...Object.entries({ '£': 0x9c, ß: 0xe1, µ: 0xe6, '±': 0xf1, '°': 0xf8, '²': 0xfd }),
  ]),
};

/** The bytes of what stands between quotes, where `<10>`, `<LF>` and `<">` are one byte each. */
export function encodeCharacters(text: string, charset: Charset): number[] {
  const bytes: number[] = [];
  for (const [whole, escaped] of text.normalize().matchAll(/<(\w{1,3}|["'<>])>|[^]/gu)) {
    const code = escaped === undefined ? undefined : escapedCode(escaped);
    if (code !== undefined) bytes.push(code);
    else for (const character of whole) bytes.push(characterCode(character, charset));
  }
  return bytes;
}

function escapedCode(name: string): number | undefined {
  if (/^\d+$/.test(name)) {
    if (Number(name) <= 255) return Number(name);
    throw new SourceError('bad-character', `<${name}> is no character: codes end at 255.`);
  }
  if (/^\W$/.test(name)) return name.charCodeAt(0);
  const code = name.toUpperCase() === 'DEL' ? 127 : CONTROL_NAMES.indexOf(name.toUpperCase());
  return code < 0 ? undefined : code;
}

function characterCode(character: string, charset: Charset): number {
  const code = character < '\x80' ? character.charCodeAt(0) : UPPER_HALF[charset].get(character);
  if (code !== undefined) return code;
  throw new SourceError('bad-character', `The ${charset} character set has no "${character}".`);
}
