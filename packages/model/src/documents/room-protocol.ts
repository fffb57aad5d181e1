import * as encoding from 'lib0/encoding';

/** A room's socket is at `/rooms/PROJECT/DRAFT/DOCUMENT`. */
export const ROOMS_PATH = '/rooms';

/**
 * All but `save` are y-websocket's own. With it a client sends a number, and gets it back
 * once all that it sent before is committed. A stock client never asks, so is never answered.
 */
export const RoomMessage = {
  sync: 0,
  awareness: 1,
  denied: 2,
  queryAwareness: 3,
  save: 100,
} as const;

export const MAX_ROOM_MESSAGE_BYTES = 32 * 1024 * 1024;
/** So that a whole document always fits into a message. */
export const MAX_DOCUMENT_BYTES = MAX_ROOM_MESSAGE_BYTES - 1024;

/** The server could not read a message. Sending it again will not help. */
export const CLOSE_BAD_MESSAGE = 4400;
/** The project has been deleted for good. */
export const CLOSE_GONE = 4410;
/** The message is too large, or the document would become so. */
export const CLOSE_TOO_LARGE = 1009;
/** A client that connects again is let in with what it may do now, or refused. */
export const CLOSE_ACCESS_CHANGED = 1008;
export const CLOSE_TRY_AGAIN = 1013;

export function roomMessage(
  type: (typeof RoomMessage)[keyof typeof RoomMessage],
  write: (encoder: encoding.Encoder) => void,
): Uint8Array<ArrayBuffer> {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, type);
    write(encoder);
  });
}

export function saveMessage(mark: number): Uint8Array<ArrayBuffer> {
  return roomMessage(RoomMessage.save, (encoder) => encoding.writeVarUint(encoder, mark));
}
