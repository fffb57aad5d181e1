import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';

const HEARTBEAT_MS = 30_000;

/**
 * A peer that lost its network never says goodbye. Any byte is a sign of life: on a slow line, the
 * ping or its answer may wait behind a long message.
 */
export function endWhenSilent(socket: WebSocket, tcp: Pick<Socket, 'bytesRead'>): void {
  let bytesAtPing: number | undefined;
  const timer = setInterval(() => {
    if (tcp.bytesRead === bytesAtPing) return socket.terminate();
    bytesAtPing = tcp.bytesRead;
    socket.ping();
  }, HEARTBEAT_MS);
  socket.on('close', () => clearInterval(timer));
}
