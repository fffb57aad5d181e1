import { EventEmitter } from 'node:events';
import { LINK_VERSION, type Reading } from '@pcd/link';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { WebSocket } from 'ws';
import { Gateway } from '../src/gateways/gateway';

const controller = { kind: 'virtual', id: 'plant' } as const;
const reading: Reading = {
  status: 'run',
  buildId: null,
  clock: null,
  haltReason: null,
  values: {},
};

/** Answers each watch and each ping, for as long as its line carries anything. */
class FarEnd extends EventEmitter {
  isCut = false;
  say(message: object) {
    if (!this.isCut) this.emit('message', JSON.stringify(message));
  }
  send(text: string) {
    if (JSON.parse(text).type === 'watch') this.say({ type: 'reading', controller, reading });
  }
  ping() {
    if (!this.isCut) this.emit('pong');
  }
}

it("shows a silent gateway's values as stale within nine seconds, and an idle one's never", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [gateway, agent] = [new Gateway(() => {}), new FarEnd()];
  gateway.serve(agent as unknown as WebSocket);
  agent.say({ type: 'hello', version: LINK_VERSION });
  const seen: string[] = [];
  void (async () => {
    const readings = gateway.watches.readings(controller, [], new AbortController().signal);
    for await (const { status } of readings) seen.push(status);
  })();

  await vi.advanceTimersByTimeAsync(60_000);
  expect(seen).toEqual(['run']);
  agent.isCut = true;
  await vi.advanceTimersByTimeAsync(9000);
  expect(seen).toEqual(['run', 'unreachable']);
  agent.isCut = false;
  agent.emit('pong');
  await vi.advanceTimersByTimeAsync(0);
  expect(seen).toEqual(['run', 'unreachable', 'run']);
});
