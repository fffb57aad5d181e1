import { choice, record, u32 } from '../wire/layout';
import { paddedText } from '../wire/text';
import { type Timestamp, timestamp } from './clock';
import { type Command, query } from './command';

export type Status = 'run' | 'conditional-run' | 'stop' | 'halt' | 'disconnected' | 'transitional';

const status = choice<Status>([
  ['R'.charCodeAt(0), 'run'],
  ['C'.charCodeAt(0), 'conditional-run'],
  ['S'.charCodeAt(0), 'stop'],
  ['H'.charCodeAt(0), 'halt'],
  ['D'.charCodeAt(0), 'disconnected'],
  ['X'.charCodeAt(0), 'transitional'],
]);

export const readStatus = query([0x1b], 'tell its status', status);

/** By CPU number, 0 to 6. A CPU that is not fitted is `disconnected`. */
export const readCpuStatus: Command<void, Status>[] = Array.from({ length: 7 }, (_, cpu) =>
  query([0x14 + cpu], `tell the status of CPU ${cpu}`, status),
);

export interface HaltRecord {
  text: string;
  /** Four bytes whose meaning is not published. */
  detail: number;
  time: Timestamp;
}

/** The entries of the history have this form too. */
export const haltRecord = record<HaltRecord>({
  text: paddedText(16),
  detail: u32,
  time: timestamp,
});

export const readHaltRecord = query([0x48], 'tell why it halted', haltRecord);

export function isRunning(status: Status): boolean {
  return status === 'run' || status === 'conditional-run';
}
