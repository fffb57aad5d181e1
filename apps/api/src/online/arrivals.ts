import type { IncomingHttpHeaders } from 'node:http';
import { COMMAND_ID_HEADER, GIVEN_AT_HEADER, START_WITHIN_MS } from '@pcd/link';
import { InputError } from '@pcd/model';
import { sendingMs } from '../gateways/deadline';

/** Far more than can arrive before a command is too old anyway. */
const IDS_KEPT = 100_000;
const MAX_ID_LENGTH = 64;

/**
 * Guards the line from a browser. That may hold a command up, and if it breaks before the answer,
 * the browser sends the request again unasked.
 */
export class Arrivals {
  /** The oldest first. */
  private readonly ids = new Set<string>();
  private readonly startedAt = performance.now();

  /** The check throws if the request is late or a repeat. It is for when all of that is here. */
  checkFor(headers: IncomingHttpHeaders): () => void {
    const id = headers[COMMAND_ID_HEADER]?.toString().slice(0, MAX_ID_LENGTH);
    const givenAt = headers[GIVEN_AT_HEADER];
    const allowedMs = START_WITHIN_MS + sendingMs(Number(headers['content-length'] ?? 0));
    let isFirst = false;

    return () => {
      if (givenAt === undefined) return;
      const ageMs = Date.now() - Number(givenAt);
      if (id && !isFirst) this.requireFirst(id, ageMs);
      isFirst = true;
      // A time that cannot be read is late too.
      if (!(ageMs <= allowedMs))
        throw new InputError('The command took too long on its way, so nothing was sent.');
    };
  }

  private requireFirst(id: string, ageMs: number): void {
    const mayHaveComeBeforeStart = ageMs > performance.now() - this.startedAt;
    if (this.ids.has(id) || mayHaveComeBeforeStart) {
      throw new InputError(
        'The connection broke, and the command was not repeated. The audit trail tells whether it was carried out.',
      );
    }
    this.ids.add(id);
    const [oldest = id] = this.ids;
    if (this.ids.size > IDS_KEPT) this.ids.delete(oldest);
  }
}
