const LOOK_EVERY_MS = 3000;
const SILENT_AFTER_LOOKS = 3;

interface Peer {
  /** Asks it for a sign of life. */
  prompt(): void;
  onChange(isSilent: boolean): void;
}

/**
 * Tells when a peer has been silent for 6 to 9 seconds, and when it is heard again. A dead line takes
 * up to a minute to be given up, and its last values must not pass for live ones that long.
 */
export function noticeSilence({ prompt, onChange }: Peer): { hear(): void; stop(): void } {
  let quietLooks = 0;
  const timer = setInterval(() => {
    quietLooks++;
    if (quietLooks === SILENT_AFTER_LOOKS) onChange(true);
    else if (quietLooks < SILENT_AFTER_LOOKS) prompt();
  }, LOOK_EVERY_MS);

  return {
    hear() {
      const wasSilent = quietLooks >= SILENT_AFTER_LOOKS;
      quietLooks = 0;
      if (wasSilent) onChange(false);
    },
    stop: () => clearInterval(timer),
  };
}
