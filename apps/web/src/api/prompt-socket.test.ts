import { expect, it, vi } from 'vitest';

/** Its peer never agrees to close. */
class OnDeadLine extends EventTarget {
  static readonly OPEN = 1;
  readyState = 1;
  close() {
    this.readyState = 2;
  }
}
vi.stubGlobal('WebSocket', OnDeadLine).stubGlobal('CloseEvent', Event).useFakeTimers();
const { PromptSocket } = await import('./prompt-socket');

it('tells of its end without waiting for the peer, and of nothing after that', () => {
  const socket = new PromptSocket('ws://127.0.0.1/live');
  const heard: string[] = [];
  for (const type of ['message', 'close']) socket.addEventListener(type, () => heard.push(type));
  socket.dispatchEvent(new Event('message'));
  socket.close();
  vi.runAllTimers();
  expect(heard).toEqual(['message', 'close']);
  for (const late of ['message', 'close']) socket.dispatchEvent(new Event(late));
  expect(heard).toHaveLength(2);
});
