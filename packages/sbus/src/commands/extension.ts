import crc32 from 'crc/calculators/crc32';
import { choice, record, u16, u32 } from '../wire/layout';
import { optionalText, sizedBytes } from '../wire/text';
import { type Command, order, query } from './command';
import type { Identity } from './identity';

// Our own commands, for virtual PCDs alone: what their code does to a real controller is unknown.
// docs/sbus.md gives them byte by byte.

export const EXTENSION = 0xe7;

/** How a virtual PCD answers the standard request for type and firmware. */
export const VIRTUAL_IDENTITY: Identity = { type: 'VPCDS', firmware: '003', spare: 0 };

export const MAX_IMAGE_BYTES = 40 * 1024 * 1024;
/** With its frame, a chunk fits one Ethernet packet. */
export const CHUNK_BYTES = 1024;

export function imageChecksum(image: Uint8Array): number {
  return crc32(image) >>> 0;
}

export interface ProgramState {
  /** Counts finished program cycles, and wraps at 32 bits. */
  cycles: number;
  buildId: string | null;
  /** In full: the standard command has room for 16 characters. */
  haltReason: string | null;
}

export interface DownloadHeader {
  /** Chosen by the master. It tells a repeated telegram from one of another download. */
  transfer: number;
  size: number;
  checksum: number;
}

export interface DownloadChunk {
  transfer: number;
  offset: number;
  bytes: Uint8Array;
}

export const readProgramState = query(
  [EXTENSION, 0x00],
  'tell which build it has',
  record<ProgramState>({ cycles: u32, buildId: optionalText, haltReason: optionalText }),
);

export const onOrOff = choice<boolean>([
  [0, false],
  [1, true],
]);

export const setInput = order(
  [EXTENSION, 0x01],
  'set an input',
  record({ input: u16, on: onOrOff }),
);

export const beginDownload = order(
  [EXTENSION, 0x10],
  'begin a download',
  record<DownloadHeader>({ transfer: u32, size: u32, checksum: u32 }),
);

export const continueDownload = order(
  [EXTENSION, 0x11],
  'continue the download',
  record<DownloadChunk>({ transfer: u32, offset: u32, bytes: sizedBytes }),
);

export const commitDownload: Command<{ transfer: number }, { rejection: string | null }> = {
  code: [EXTENSION, 0x12],
  name: 'finish the download',
  request: record({ transfer: u32 }),
  answer: () => record({ rejection: optionalText }),
};
