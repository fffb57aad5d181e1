import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** A proxy on loopback that delays all that it passes on, and can lose it. */
export async function badLineTo(serverUrl: string, longestDelayMs = 150) {
  const sockets = new Set<Socket>();
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const line = {
    url: '',
    /** What goes that way vanishes, and neither end is told. */
    loses: { up: false, down: false },
    isDown: false,
    /** Ends the connections, and lets new ones through. */
    mend() {
      for (const socket of sockets) socket.destroy();
      Object.assign(line, { loses: { up: false, down: false }, isDown: false });
    },
  };

  function relay(from: Socket, to: Socket, way: 'up' | 'down') {
    let passed: Promise<unknown> = Promise.resolve();
    sockets.add(from);
    from.on('data', (bytes) => {
      if (line.loses[way]) return;
      passed = Promise.all([passed, sleep(random() * longestDelayMs)]).then(() => to.write(bytes));
    });
    from.on('error', () => undefined);
    from.on('close', () => {
      sockets.delete(from);
      void passed.then(() => to.destroy());
    });
  }

  const proxy = createServer((gateway) => {
    if (line.isDown) return void gateway.destroy();
    const server = connect(Number(new URL(serverUrl).port), '127.0.0.1');
    relay(gateway, server, 'up');
    relay(server, gateway, 'down');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    proxy.close();
    line.mend();
  });
  line.url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  return line;
}
