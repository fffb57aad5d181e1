import { type CodePage, decodeCodePage } from '@pcd/model';
import type { BinaryFile, ZippedFile } from '@pcd/model/zip';

const LISTS = /\.saia5p[jc]$/i;

/**
 * Older ZIP programs write names in a code page that they do not state. Of the likely ones, this
 * takes the one in which most names are those that the project's own lists have.
 */
export function withReadableNames(files: ZippedFile[], codePage: CodePage): BinaryFile[] {
  const listed = new Set(
    files
      .filter(({ path }) => LISTS.test(path))
      .flatMap(({ bytes }) =>
        decodeCodePage(bytes, codePage)
          .toLowerCase()
          .split(/[=\\/\r\n]/),
      ),
  );
  const decoders = [
    (raw: Uint8Array): string => decodeCodePage(raw, codePage),
    (raw: Uint8Array): string => new TextDecoder('ibm866').decode(raw),
    (raw: Uint8Array): string => new TextDecoder().decode(raw),
  ];
  const readings = decoders.map((decode) =>
    files.map(({ path, bytes, rawPath }) => {
      const isPlain = !rawPath || rawPath.every((byte) => byte < 0x80);
      return { bytes, path: isPlain ? path : decode(rawPath).replaceAll('\\', '/') };
    }),
  );
  const matchesOf = (reading: BinaryFile[]): number =>
    reading.flatMap(({ path }) => path.toLowerCase().split('/')).filter((part) => listed.has(part))
      .length;
  return readings.reduce<BinaryFile[]>(
    (best, other) => (matchesOf(other) > matchesOf(best) ? other : best),
    files,
  );
}
