import { after, fixedBytes, record, u8, u16, u24 } from '../wire/layout';
import { paddedText } from '../wire/text';
import { type Command, query } from './command';
import { wordCount } from './media';

export interface Identity {
  /** The family: a PCD2.M480 says `D2M48`. */
  type: string;
  /** Firmware 1.26 says `126`. */
  firmware: string;
  /** A last byte whose meaning is not published. Only 0 has been seen. */
  spare: number;
}

export const readIdentity = query(
  [0x20],
  'tell its type and firmware',
  record<Identity>({ type: paddedText(5), firmware: paddedText(3), spare: u8 }),
);

/** The one command that is answered when it is broadcast. */
export const readStationNumber = query([0x1d], 'tell its station number', u8);

/** The extended data block in which a controller describes its program. */
export const PROGRAM_INFO_BLOCK = { blockType: 0x0a, block: 6 };

/** In bytes for an extended data block, and in lines for a code block. */
export const readBlockSize: Command<{ blockType: number; block: number }, number> = {
  code: [0x9c],
  name: 'tell the size of a block',
  request: after(0, record({ blockType: u8, block: u16 })),
  answer: () => u24,
};

/** The count and the offset are in words of four bytes. */
export const readExtendedBlock: Command<
  { count: number; block: number; wordOffset: number },
  Uint8Array
> = {
  code: [0x9f],
  name: 'read an extended data block',
  request: record({ count: wordCount, block: u16, wordOffset: u24 }),
  answer: ({ count }) => fixedBytes(4 * count),
};
