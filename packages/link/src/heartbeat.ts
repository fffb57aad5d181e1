interface Pingable {
  ping(): void;
  on(event: 'close', listener: () => void): unknown;
}

/**
 * A peer that lost its network never says goodbye. Any byte is a sign of life: on a slow line, the
 * ping or its answer may wait behind a long message.
 */
export function keepHeartbeat(
  socket: Pingable,
  tcp: { readonly bytesRead: number },
  periodMs: number,
  onSilence: () => void,
): void {
  let bytesAtPing: number | undefined;
  const timer = setInterval(() => {
    if (tcp.bytesRead === bytesAtPing) return onSilence();
    bytesAtPing = tcp.bytesRead;
    socket.ping();
  }, periodMs);
  socket.on('close', () => clearInterval(timer));
}
