import { CLOSE_BAD_MESSAGE } from '@pcd/model/documents';
import type { WebSocket } from 'ws';

const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

export interface Access {
  userId: string;
  mayEdit: boolean;
}

/** Someone's socket in a room. */
export class Visitor {
  /** Once an edit was refused, nothing more may be acknowledged. */
  wasRefused = false;
  readonly left: Promise<unknown>;
  private largestMessage = 0;

  /** It hears nothing until `listen`. */
  constructor(
    private readonly socket: WebSocket,
    readonly access: Access,
  ) {
    this.left = new Promise((resolve) => socket.once('close', resolve));
    socket.pause();
  }

  /** `receive` throws if it cannot read a message. */
  listen(receive: (message: Uint8Array) => void): void {
    // It may have lost its access while the room was loading.
    if (this.socket.readyState !== this.socket.OPEN) return void this.socket.resume();
    this.socket.on('message', (message: Buffer) => {
      try {
        receive(message);
      } catch {
        this.sendAway(CLOSE_BAD_MESSAGE, 'The server could not read an edit.');
      }
    });
    this.socket.resume();
  }

  /** One who does not keep up is cut off, and gets all that was missed on coming back. */
  send(message: Uint8Array): void {
    // A large document may take long on a slow line, and is no backlog.
    this.largestMessage = Math.max(this.largestMessage, message.length);
    if (this.socket.bufferedAmount > MAX_BACKLOG_BYTES + this.largestMessage)
      this.socket.terminate();
    else this.socket.send(message);
  }

  sendAway(code: number, reason?: string): void {
    this.socket.removeAllListeners('message').close(code, reason);
    // The answer to our goodbye has to be read.
    this.socket.resume();
  }
}
