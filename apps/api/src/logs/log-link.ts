import { controllerSchema, type SamplesMessage, type ServerMessage } from '@pcd/link';
import { parseAddress } from '@pcd/model';
import pLimit from 'p-limit';
import type { Database } from '../database/database';
import { log } from '../host/log';
import { followBuilds } from './follow-builds';
import { storeSamples } from './samples';

/** Stands for the server's own gateway, where others have their id. */
export const LOCAL_GATEWAY = 'local';

const RETRY_MS = 5000;
/** A gateway waits for each answer, but it may have come back on a new connection. */
const MAX_WAITING_BATCHES = 4;

type Send = (message: ServerMessage) => void;

/** Tells one gateway what to log, and stores what it has logged. */
export class LogLink {
  private readonly announcing = pLimit(1);
  private readonly storing = pLimit(1);

  constructor(
    private readonly database: Database,
    private readonly gatewayId: string,
    private readonly send: Send,
  ) {}

  /** After each connection, and each change to the gateway's logs. In turns, so the last is right. */
  announce(): Promise<void> {
    return this.announcing(async () => {
      const running = await this.database.valueLog.findMany({
        where: { gatewayId: this.gatewayId, stoppedAt: null },
      });
      const logs = running.map(({ id, controller, addresses, periodMs }) => ({
        ...{ id, periodMs },
        controller: controllerSchema.parse(controller),
        addresses: addresses.flatMap((address) => parseAddress(address) ?? []),
      }));
      this.send({ type: 'logs', logs });
    }).catch((error: unknown) => {
      log.error({ err: error }, 'A gateway could not be told what to log');
      setTimeout(() => void this.announce(), RETRY_MS).unref();
    });
  }

  /** `reply` leads back over the connection that the batch came by, as it is numbered within that. */
  take({ batch, samples }: SamplesMessage, reply: Send): void {
    if (this.storing.pendingCount >= MAX_WAITING_BATCHES) return;
    this.storing(async () => {
      await storeSamples(this.database, this.gatewayId, samples);
      reply({ type: 'stored', batch });
      if (await followBuilds(this.database, this.gatewayId, samples)) await this.announce();
    }).catch((error: unknown) => log.error({ err: error }, 'Logged values could not be stored'));
  }
}
