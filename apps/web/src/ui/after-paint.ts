/** Long enough for a key that is held down to come again. */
const PAUSE_MS = 50;

/** Does work that the next frame is not to wait for, unless the result is called before. */
export function afterPaint(work: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const frame = requestAnimationFrame(() => (timer = setTimeout(work, PAUSE_MS)));
  return () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}
