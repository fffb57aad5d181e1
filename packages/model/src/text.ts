import { InputError } from './input-error';

export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_BACKUP_BYTES = 256 * 1024 * 1024;

/** The Windows code pages of Europe. */
export const CODE_PAGES = [1250, 1251, 1252, 1253, 1254, 1257] as const;
export const READABLE_CODE_PAGES = [
  ...CODE_PAGES,
  1255,
  1256,
  1258,
  874,
  932,
  936,
  949,
  950,
] as const;
export type CodePage = (typeof READABLE_CODE_PAGES)[number];
export type Encoding = 'UTF-8' | 'UTF-16' | CodePage;

const PIECE_BYTES = 2 ** 18;
const EAST_ASIAN: Partial<Record<CodePage, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

export interface ReadText {
  text: string;
  encoding: Encoding;
}

export function withLfLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}

/** Reads a text file as editors save it: UTF-8, UTF-16 or code page 1252, with any line ends. */
export function decodeText(bytes: Uint8Array, file: string): string {
  return readText(bytes, file).text;
}

/** Also tells the encoding. Nothing in a file says which code page it is in, so that is given. */
export function readText(bytes: Uint8Array, file: string, codePage: CodePage = 1252): ReadText {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge(file);
  const { text, encoding } = decode(bytes, file, codePage);
  if (text.includes('\0')) {
    throw new InputError('This is not a text file in UTF-8, UTF-16 or a Windows code page.', {
      file,
    });
  }
  // DOS editors end a file with Ctrl+Z.
  return { text: withLfLineEnds(text.endsWith('\x1a') ? text.slice(0, -1) : text), encoding };
}

export function fileTooLarge(file: string): InputError {
  return new InputError(`A file may have at most ${MAX_FILE_BYTES / 2 ** 20} MB.`, { file });
}

function decode(bytes: Uint8Array, file: string, codePage: CodePage): ReadText {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return { text: new TextDecoder('utf-16le').decode(bytes), encoding: 'UTF-16' };
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) {
    return { text: new TextDecoder('utf-16be').decode(bytes), encoding: 'UTF-16' };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'UTF-8' };
  } catch {
    refuseMixedEncodings(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes), file);
    const text = decodeCodePage(bytes, codePage);
    return { text, encoding: codePage };
  }
}

export function decodeCodePage(bytes: Uint8Array, codePage: CodePage): string {
  const decoder = new TextDecoder(EAST_ASIAN[codePage] ?? `windows-${codePage}`);
  // Streaming avoids a shortcut in some Node releases that reads 1252 as Latin-1. In small pieces it
  // gives strings of one byte to a letter, with which all later work is quicker.
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    text += decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
  return text;
}

/** Read as a code page, UTF-8 with one stray byte would have all its accents garbled. */
function refuseMixedEncodings(asUtf8: string, file: string): void {
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0;
  if (!asUtf8.startsWith('\uFEFF') && count(/[\u00a0-\u00ff]/g) < count(/\uFFFD/g)) return;
  const line = asUtf8.slice(0, asUtf8.indexOf('\uFFFD')).split('\n').length;
  throw new InputError(
    'This file is UTF-8, but a character here is in another encoding. Type it again.',
    { file, line },
  );
}
