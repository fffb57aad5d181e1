import { EventEmitter } from 'node:events';
import { keepHeartbeat, LINK_VERSION, type Profile, type Reading } from '@pcd/link';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { WebSocket } from 'ws';
import { DirectLink } from '../src/gateways/direct-link';

const controller = { kind: 'virtual', id: 'plant' } as const;
const reading: Reading = {
  status: 'run',
  buildId: null,
  clock: null,
  haltReason: null,
  values: {},
};

/** Answers for as long as its line carries anything. Frozen, it answers only pings, as a browser does. */
class FarEnd extends EventEmitter {
  isCut = false;
  isFrozen = false;
  say(message: object) {
    if (!this.isCut && !this.isFrozen) this.emit('message', JSON.stringify(message));
  }
  send(text: string) {
    const { type, id } = JSON.parse(text);
    if (type === 'watch') this.say({ type: 'reading', controller, reading });
    if (type === 'request') this.say({ type: 'result', id, error: null, answer: 0 });
  }
  ping() {
    if (!this.isCut) this.emit('pong');
  }
}

async function idleGateway(profile?: Profile) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [gateway, agent] = [new DirectLink(() => {}), new FarEnd()];
  gateway.serve(agent as unknown as WebSocket);
  agent.say({ type: 'hello', version: LINK_VERSION, profile });
  const seen: string[] = [];
  gateway.watch({
    ...{ controller, addresses: [], onRefusal: (error) => expect.unreachable(String(error)) },
    onReading: ({ status }) => seen.push(status),
  });

  await vi.advanceTimersByTimeAsync(60_000);
  expect(seen).toEqual(['run']);
  return { agent, seen };
}

it("shows a silent gateway's values as stale within nine seconds, and an idle one's never", async () => {
  const { agent, seen } = await idleGateway();
  agent.isCut = true;
  await vi.advanceTimersByTimeAsync(9000);
  expect(seen).toEqual(['run', 'unreachable']);
  agent.isCut = false;
  agent.emit('pong');
  await vi.advanceTimersByTimeAsync(0);
  expect(seen).toEqual(['run', 'unreachable', 'run']);
});

it('takes no pong for a sign of life from a tab that is frozen', async () => {
  const { agent, seen } = await idleGateway({
    software: 'browser',
    hostsVirtual: false,
    controllers: [],
  });
  agent.isFrozen = true;
  for (let second = 0; second < 9; second++) {
    agent.ping();
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(seen).toEqual(['run', 'unreachable']);
});

it('keeps a connection whose pong waits behind a long message, and ends a dead one', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const socket = Object.assign(new EventEmitter(), { ping: vi.fn(), terminate: vi.fn() });
  const tcp = { bytesRead: 0 };
  keepHeartbeat(socket, tcp, 30_000, socket.terminate);
  for (; tcp.bytesRead < 10; tcp.bytesRead++) vi.advanceTimersByTime(15_000);
  expect(socket.terminate).not.toHaveBeenCalled();
  vi.advanceTimersByTime(60_000);
  expect(socket.terminate).toHaveBeenCalled();
});
