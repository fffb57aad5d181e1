import { isRequestFor } from '../commands/command';
import { readStationNumber } from '../commands/identity';
import { MalformedError, requireWithin } from '../wire/bytes';
import { decodeFrame, encodeFrame } from '../wire/ether-frame';
import { type Answer, BROADCAST, LAST_STATION, NAK, type Request } from '../wire/telegram';
import { handle, type Handler, Refusal } from './handler';

const ANSWER_VERSION = 0;
const REFUSED: Answer = { kind: 'acknowledge', code: NAK };

/** One station, which refuses whatever it has no handler for. */
export class Slave {
  /** By the first byte of their code. */
  readonly #handlers = new Map<number | undefined, Handler[]>();

  constructor(
    readonly station: number,
    handlers: readonly Handler[],
  ) {
    requireWithin(station, 0, LAST_STATION);
    for (const handler of [handle(readStationNumber, () => station), ...handlers]) {
      const [code] = handler.code;
      this.#handlers.set(code, [...(this.#handlers.get(code) ?? []), handler]);
    }
  }

  /** Gives nothing where a station stays silent. */
  answer({ station, body }: Request): Answer | undefined {
    if (station !== this.station && station !== BROADCAST) return undefined;
    const answer = this.#carryOut(body);
    return station === this.station || isRequestFor(readStationNumber, body) ? answer : undefined;
  }

  /** The same for a datagram of Ether-S-Bus. The answer goes back to where it came from. */
  answerDatagram(datagram: Uint8Array): Uint8Array | undefined {
    const frame = decodeFrame(datagram);
    if (frame?.telegram.kind !== 'request') return undefined;
    const telegram = this.answer(frame.telegram);
    return telegram && encodeFrame({ version: ANSWER_VERSION, sequence: frame.sequence, telegram });
  }

  /** For lines without an end mark. Of a command that it does not know, only the CRC tells. */
  isWhole({ body }: Request): boolean {
    try {
      this.#handlerOf(body)?.check(body);
      return true;
    } catch (error) {
      if (error instanceof MalformedError) return false;
      throw error;
    }
  }

  #handlerOf(body: Uint8Array): Handler | undefined {
    return this.#handlers.get(body[0])?.find((handler) => isRequestFor(handler, body));
  }

  #carryOut(body: Uint8Array): Answer {
    try {
      return this.#handlerOf(body)?.answer(body) ?? REFUSED;
    } catch (error) {
      if (error instanceof MalformedError || error instanceof Refusal) return REFUSED;
      throw error;
    }
  }
}
