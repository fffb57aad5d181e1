import { choice, nothing, record, u32 } from '../wire/layout';
import { optionalText, sizedBytes } from '../wire/text';
import { type Command, order } from './command';
import { EXTENSION, onOrOff } from './extension';

// The part of our extension that moves more than a whole program into a virtual PCD, and out of it.

/** How a download is to be taken. All but `content` is for a program or its changes. */
export interface Purpose {
  content: 'program' | 'changes' | 'source' | 'memory';
  inRun: boolean;
  keepOutputs: boolean;
  firstTimeValues: 'changed' | 'new' | 'all';
}

export const PLAIN_DOWNLOAD: Purpose = {
  content: 'program',
  inRun: false,
  keepOutputs: false,
  firstTimeValues: 'changed',
};

export type UploadedFile = Exclude<Purpose['content'], 'changes'>;

export interface Verdict {
  rejection: string | null;
}

const verdict = record<Verdict>({ rejection: optionalText });

const FILE_CODES: [number, UploadedFile][] = [
  [0, 'program'],
  [2, 'source'],
  [3, 'memory'],
];

export const commitDownloadAs: Command<Purpose & { transfer: number }, Verdict> = {
  code: [EXTENSION, 0x13],
  name: 'finish the download',
  request: record({
    transfer: u32,
    content: choice<Purpose['content']>([...FILE_CODES, [1, 'changes']]),
    inRun: onOrOff,
    keepOutputs: onOrOff,
    firstTimeValues: choice<Purpose['firstTimeValues']>([
      [0, 'changed'],
      [1, 'new'],
      [2, 'all'],
    ]),
  }),
  answer: () => verdict,
};

/** The size is 0 if there is no such file. */
export const beginUpload: Command<
  { transfer: number; file: UploadedFile },
  { size: number; checksum: number }
> = {
  code: [EXTENSION, 0x14],
  name: 'begin an upload',
  request: record({ transfer: u32, file: choice(FILE_CODES) }),
  answer: () => record({ size: u32, checksum: u32 }),
};

export const continueUpload: Command<{ transfer: number; offset: number }, Uint8Array> = {
  code: [EXTENSION, 0x15],
  name: 'continue the upload',
  request: record({ transfer: u32, offset: u32 }),
  answer: () => sizedBytes,
};

export const copyToFlash = order([EXTENSION, 0x16], 'copy its program to flash', nothing);

export const copyFromFlash: Command<void, Verdict> = {
  code: [EXTENSION, 0x17],
  name: 'load the program from flash',
  request: nothing,
  answer: () => verdict,
  once: true,
};
