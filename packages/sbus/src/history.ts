import { formatTimestamp } from './commands/clock';
import { type HaltRecord, haltRecord } from './commands/status';
import { MalformedError } from './wire/bytes';
import { decode, encode } from './wire/layout';

export const HISTORY_ENTRY_SIZE = 26;

export function encodeHistory(entries: HaltRecord[]): Uint8Array {
  return Uint8Array.from(entries.flatMap((entry) => [...encode(haltRecord, entry)]));
}

/** The oldest first. Places that are unused, or hold no time, are left out. */
export function decodeHistory(bytes: Uint8Array): HaltRecord[] {
  const entries: HaltRecord[] = [];
  for (let at = 0; at < bytes.length; at += HISTORY_ENTRY_SIZE) {
    try {
      const entry = decode(haltRecord, bytes.subarray(at, at + HISTORY_ENTRY_SIZE));
      if (entry.text) entries.push(entry);
    } catch (error) {
      if (!(error instanceof MalformedError)) throw error;
    }
  }
  return entries.sort((a, b) => formatTimestamp(a.time).localeCompare(formatTimestamp(b.time)));
}
