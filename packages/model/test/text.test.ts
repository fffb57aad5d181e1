import { expect, it } from 'vitest';
import { decodeText, parseAddress } from '../src';

const TEXT = 'Lüfter ;5 €\nEnde\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
  ['code page 1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['a DOS end mark', Buffer.from(`${TEXT}\x1a`)],
])('reads text saved with %s', (_, bytes) => {
  expect(decodeText(bytes, 'A.src')).toBe(TEXT);
});

it('refuses a file that is not text', () => {
  expect(() => decodeText(Uint8Array.of(80, 75, 3, 4, 0, 0), 'A.src')).toThrow(
    /^A.src: .*not a text/,
  );
});

it('reads an address with or without a space, in either case', () => {
  for (const text of ['R 12', 'r12'])
    expect(parseAddress(text)).toEqual({ medium: 'R', number: 12 });
  for (const text of ['K 12', 'R', 'R -1', 'R12a']) expect(parseAddress(text)).toBeUndefined();
});

it('names the line where a UTF-8 file has a character of a code page', () => {
  const bytes = Buffer.concat([Buffer.from('Zähler\n'), Buffer.from(';5 °C', 'latin1')]);
  expect(() => decodeText(bytes, 'A.src')).toThrow(/^A.src:2: This file is UTF-8/);
});
