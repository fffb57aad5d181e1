import type { ByteReader } from './bytes';
import { choice, type Layout, u8, u16 } from './layout';

/** Every station acts on a request to this number, and none answers. */
export const BROADCAST = 255;
export const LAST_STATION = 254;

export const ACK = 0;
/** The refusal that gives no reason: a bad address, a bad count or an unknown command. */
export const NAK = 1;

export interface Request {
  kind: 'request';
  station: number;
  /** The command code and its arguments. */
  body: Uint8Array;
}

/** An answer names neither station nor command: only who remembers the request can read it. */
export type Answer = { kind: 'data'; data: Uint8Array } | { kind: 'acknowledge'; code: number };

/** What S-Bus carries, whatever the line and its framing. */
export type Telegram = Request | Answer;

const attribute = choice<Telegram['kind']>([
  [0, 'request'],
  [1, 'data'],
  [2, 'acknowledge'],
]);

/** In bytes, with its attribute. */
export function sizeOf(value: Telegram): number {
  if (value.kind === 'acknowledge') return 3;
  return value.kind === 'data' ? 1 + value.data.length : 2 + value.body.length;
}

/** The same on every line. */
export const telegram: Layout<Telegram> = {
  write(output, value) {
    attribute.write(output, value.kind);
    switch (value.kind) {
      case 'request':
        u8.write(output, value.station);
        return output.put(value.body);
      case 'data':
        return output.put(value.data);
      case 'acknowledge':
        return u16.write(output, value.code);
    }
  },
  read(input) {
    const kind = attribute.read(input);
    if (kind === 'acknowledge') return { kind, code: u16.read(input) };
    return kind === 'data'
      ? { kind, data: restOf(input) }
      : { kind, station: u8.read(input), body: restOf(input) };
  },
};

function restOf(input: ByteReader): Uint8Array {
  return input.take(Math.max(input.remaining, 1));
}
