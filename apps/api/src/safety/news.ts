import { EventEmitter } from 'node:events';

const news = new EventEmitter().setMaxListeners(0);

/** Something has happened to a controller that its viewers should see. */
export function announce(controllerKey: string): void {
  news.emit(controllerKey);
}

/** Ends at the next announcement, or after this time. Call it before reading, to miss none. */
export function nextNews(controllerKey: string, ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    function end(): void {
      clearTimeout(timer);
      news.off(controllerKey, end);
      signal.removeEventListener('abort', end);
      resolve();
    }
    news.on(controllerKey, end);
    signal.addEventListener('abort', end);
  });
}
