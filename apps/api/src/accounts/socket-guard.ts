import { CLOSE_ACCESS_CHANGED } from '@pcd/model/documents';
import type { WebSocket } from 'ws';
import type { Bus } from '../cluster/bus';
import type { Database } from '../database/database';
import { log } from '../host/log';

export const ACCESS_CHANNEL = 'access';

/** For a change of which no message tells: one from the command line, or while Redis is down. */
const LOOK_EVERY_MS = 2000;
const GOODBYE_WAIT_MS = 500;

export interface Pass {
  userId: string;
  /** The user's, as it was before the socket's request was judged. */
  accessVersion: number;
  /** Whether the same request would be granted the same today. */
  stillHolds(): Promise<boolean>;
}

/** Closes the sockets of this node that were opened with access which their user has lost since. */
export class SocketGuard {
  private readonly passes = new Map<WebSocket, Pass>();
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS);
  private readonly unsubscribe: () => void;
  private isLooking = false;
  private mustLookAgain = false;

  constructor(
    private readonly database: Database,
    bus: Bus,
  ) {
    this.unsubscribe = bus.subscribe(ACCESS_CHANNEL, { onMessage: () => this.look() });
  }

  watch(socket: WebSocket, pass: Pass): void {
    this.passes.set(socket, pass);
    socket.once('close', () => this.passes.delete(socket));
  }

  stop(): void {
    clearInterval(this.timer);
    this.unsubscribe();
  }

  private look(): void {
    this.mustLookAgain = this.isLooking;
    if (this.isLooking || this.passes.size === 0) return;
    this.isLooking = true;
    this.checkAll()
      .catch((error: unknown) => log.info({ err: error }, 'Open sockets could not be checked'))
      .finally(() => {
        this.isLooking = false;
        if (this.mustLookAgain) this.look();
      });
  }

  private async checkAll(): Promise<void> {
    const passes = [...this.passes];
    const users = await this.database.user.findMany({
      where: { id: { in: [...new Set(passes.map(([, { userId }]) => userId))] } },
      select: { id: true, accessVersion: true },
    });
    const versions = new Map(users.map(({ id, accessVersion }) => [id, accessVersion]));
    for (const [socket, pass] of passes) {
      const version = versions.get(pass.userId);
      if (version === pass.accessVersion) continue;
      if (version !== undefined && (await pass.stillHolds())) pass.accessVersion = version;
      else this.turnOut(socket);
    }
  }

  private turnOut(socket: WebSocket): void {
    this.passes.delete(socket);
    // A peer could leave the goodbye unanswered, and go on sending.
    socket.removeAllListeners('message');
    socket.close(CLOSE_ACCESS_CHANGED, 'Your access has changed.');
    setTimeout(() => socket.terminate(), GOODBYE_WAIT_MS).unref();
  }
}
