import type { Controller, Reading, ServerMessage } from '@pcd/link';
import type { Address } from '@pcd/model';

export const NOT_CONNECTED = 'The gateway is not connected, so nothing was sent.';
export const OUTCOME_UNKNOWN = 'so it is not known whether the command was carried out.';

/** A message that gets a result. The node with the socket numbers it. */
export type Question =
  | Omit<Extract<ServerMessage, { type: 'command' }>, 'id'>
  | Omit<Extract<ServerMessage, { type: 'request' }>, 'id'>;

export interface Viewer {
  controller: Controller;
  addresses: Address[];
  /** A change to others' values is not passed on. */
  onReading(reading: Reading): void;
  onRefusal(error: unknown): void;
}

/** The way to a connected gateway, whose socket is on this node or on another. */
export interface Link {
  /** An older agent knows none, and would not answer. */
  readonly takesRequests: boolean;
  ask(question: Question): Promise<unknown>;
  /** Returns how to stop watching. */
  watch(viewer: Viewer): () => void;
}
