import { type Channel, type Line, NoAnswerError } from '@pcd/sbus';
import pLimit from 'p-limit';
import { channelId } from '../site/listing';
import { type OpenLine, openLine } from './open-line';

/** Then another program can have the port. By that time no late answer is under way. */
const CLOSE_AFTER_MS = 30_000;

/** One line for all stations of a channel. There are no more of them than the settings list. */
export class SharedLines {
  readonly #lines = new Map<string, Line>();

  to(channel: Channel): Line {
    const id = channelId(channel);
    const line = this.#lines.get(id) ?? openedOnDemand(channel);
    this.#lines.set(id, line);
    return line;
  }
}

/** It is opened for a telegram, and closed when it has been idle or may have died. */
function openedOnDemand(channel: Channel): Line {
  const inTurn = pLimit(1);
  let open: OpenLine | undefined;
  let idleTimer: NodeJS.Timeout | undefined;

  async function close(): Promise<void> {
    const closing = open;
    open = undefined;
    await closing?.close();
  }

  return {
    exchange: (station, command, args) =>
      inTurn(async () => {
        clearTimeout(idleTimer);
        try {
          if (open?.isAlive?.() === false) await close();
          open ??= await openLine(channel);
          return await open.line.exchange(station, command, args);
        } catch (error) {
          // Where a line cannot tell, silence is the only sign of a new address or a pulled plug.
          if (error instanceof NoAnswerError && !open?.isAlive) await close();
          throw error;
        } finally {
          if (open) idleTimer = setTimeout(() => void inTurn(close), CLOSE_AFTER_MS).unref();
        }
      }),
  };
}
