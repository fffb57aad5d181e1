import type { EventEmitter } from 'node:events';

const LOOK_EVERY_MS = 3000;
const SILENT_AFTER_LOOKS = 3;

/**
 * Tells when a peer has been silent for 6 to 9 seconds, and when it is heard again. A dead line takes
 * up to a minute to be given up, and its last values must not pass for live ones that long.
 */
export function noticeSilence(
  socket: Pick<EventEmitter, 'on'> & { ping(): void },
  onChange: (isSilent: boolean) => void,
): void {
  let quietLooks = 0;
  const timer = setInterval(() => {
    quietLooks++;
    if (quietLooks === SILENT_AFTER_LOOKS) onChange(true);
    else if (quietLooks < SILENT_AFTER_LOOKS) socket.ping();
  }, LOOK_EVERY_MS);

  function hear(): void {
    const wasSilent = quietLooks >= SILENT_AFTER_LOOKS;
    quietLooks = 0;
    if (wasSilent) onChange(false);
  }
  socket.on('message', hear);
  socket.on('pong', hear);
  socket.on('close', () => clearInterval(timer));
}
