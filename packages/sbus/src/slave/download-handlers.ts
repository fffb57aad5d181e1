import {
  beginDownload,
  commitDownload,
  continueDownload,
  type DownloadHeader,
  imageChecksum,
  MAX_IMAGE_BYTES,
} from '../commands/extension';
import { commitDownloadAs, PLAIN_DOWNLOAD, type Purpose, type Verdict } from '../commands/files';
import { handle, type Handler, Refusal } from './handler';

/** Replaces the program, or leaves the old one and gives the reason as a sentence. */
export type LoadImage = (image: Uint8Array, purpose: Purpose) => Verdict;

type Download = DownloadHeader &
  (
    | { stage: 'receiving'; image: Uint8Array; received: number }
    | { stage: 'committed'; rejection: string | null }
  );

/**
 * Collects an image apart from the running program, and hands it over only when it is whole.
 * A telegram that comes twice gets the same answer again, and changes nothing.
 */
export function downloadHandlers(load: LoadImage): Handler[] {
  let current: Download | undefined;

  function downloadOf(transfer: number): Download {
    if (current?.transfer !== transfer) throw new Refusal('Another download has begun.');
    return current;
  }

  function commit(transfer: number, purpose: Purpose): Verdict {
    const download = downloadOf(transfer);
    if (download.stage === 'committed') return { rejection: download.rejection };
    const { size, checksum, image, received } = download;
    if (received < size) throw new Refusal('A part of the image is missing.');
    const { rejection } =
      imageChecksum(image) === checksum
        ? load(image, purpose)
        : { rejection: 'The new one was damaged on its way.' };
    current = { transfer, size, checksum, stage: 'committed', rejection };
    return { rejection };
  }

  return [
    handle(beginDownload, (header) => {
      if (header.size > MAX_IMAGE_BYTES) throw new Refusal('The image is too large.');
      if (current?.transfer === header.transfer) return;
      current = { ...header, stage: 'receiving', image: new Uint8Array(header.size), received: 0 };
    }),

    handle(continueDownload, ({ transfer, offset, bytes }) => {
      const download = downloadOf(transfer);
      const end = offset + bytes.length;
      if (end > download.size) throw new Refusal('The chunk lies beyond the image.');
      if (download.stage === 'committed' || end <= download.received) return;
      if (offset !== download.received) throw new Refusal('The chunk is not the next one.');
      download.image.set(bytes, offset);
      download.received = end;
    }),

    handle(commitDownload, ({ transfer }) => commit(transfer, PLAIN_DOWNLOAD)),
    handle(commitDownloadAs, ({ transfer, ...purpose }) => commit(transfer, purpose)),
  ];
}
