/**
 * A socket that is closed as soon as it is told to close. A browser's own first waits for the peer to
 * agree, which on a dead line takes a minute, and all that while its last values would look live.
 */
export class PromptSocket extends WebSocket {
  private isOver = false;

  constructor(url: string | URL, protocols?: string | string[]) {
    super(url, protocols);
    for (const type of ['message', 'error', 'close']) {
      this.addEventListener(type, (event) => {
        if (this.isOver) event.stopImmediatePropagation();
        if (type === 'close') this.isOver = true;
      });
    }
  }

  override close(code?: number, reason?: string): void {
    const wasOpen = this.readyState === WebSocket.OPEN;
    super.close(code, reason);
    if (wasOpen) setTimeout(() => this.dispatchEvent(new CloseEvent('close', { code, reason })));
  }
}
