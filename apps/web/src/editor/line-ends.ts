import type * as Y from 'yjs';

/**
 * Another Yjs client may write CR LF, which an editor counts as one character. This deletes such
 * CRs, which any number of browsers can do at once, and then calls `onMended`. It goes on until
 * the returned function is called.
 */
export function mendLineEnds(text: Y.Text, onMended: () => void): () => void {
  let hasCr = text.toString().includes('\r');
  let isStopped = false;

  function mend(): void {
    if (isStopped || !hasCr) return;
    const strays = [...text.toString().matchAll(/\r+(?=\n)/g)];
    let done = 0;
    const delta = strays.flatMap(({ 0: { length }, index }) => {
      const retain = index - done;
      done = index + length;
      return [...(retain > 0 ? [{ retain }] : []), { delete: length }];
    });
    if (delta.length > 0) text.applyDelta(delta);
    // A CR on its own counts as a line end, but an LF may yet come to stand after it.
    hasCr = text.toString().includes('\r');
    onMended();
  }

  function onChange({ delta }: Y.YTextEvent): void {
    hasCr ||= delta.some(({ insert }) => typeof insert === 'string' && insert.includes('\r'));
    // After this change has reached all its observers, and before the next key.
    if (hasCr) queueMicrotask(mend);
  }

  text.observe(onChange);
  queueMicrotask(mend);
  return () => {
    isStopped = true;
    text.unobserve(onChange);
  };
}
