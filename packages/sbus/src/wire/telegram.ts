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
