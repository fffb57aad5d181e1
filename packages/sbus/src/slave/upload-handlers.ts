import { CHUNK_BYTES, imageChecksum } from '../commands/extension';
import {
  beginUpload,
  continueUpload,
  copyFromFlash,
  copyToFlash,
  type UploadedFile,
  type Verdict,
} from '../commands/files';
import { handle, type Handler, Refusal } from './handler';

export interface UploadHost {
  /** Nothing if there is none. */
  file(name: UploadedFile): Uint8Array | undefined;
  copyToFlash(): void;
  copyFromFlash(): Verdict;
}

/** A file is read out as it was when the upload began. */
export function uploadHandlers(host: UploadHost): Handler[] {
  let current: { transfer: number; bytes: Uint8Array } | undefined;

  return [
    handle(beginUpload, ({ transfer, file }) => {
      if (current?.transfer !== transfer) {
        current = { transfer, bytes: host.file(file) ?? new Uint8Array() };
      }
      return { size: current.bytes.length, checksum: imageChecksum(current.bytes) };
    }),
    handle(continueUpload, ({ transfer, offset }) => {
      if (current?.transfer !== transfer) throw new Refusal('Another upload has begun.');
      return current.bytes.subarray(offset, offset + CHUNK_BYTES);
    }),
    handle(copyToFlash, host.copyToFlash),
    handle(copyFromFlash, host.copyFromFlash),
  ];
}
