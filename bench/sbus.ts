import assert from 'node:assert/strict';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { buildDevice, textSources } from '@pcd/compiler';
import { hostVirtualPcd } from '@pcd/gateway-agent';
import { openLine } from '@pcd/gateway-agent/lines';
import { Master } from '@pcd/sbus';
import { type Benchmark, type Figure, median } from './benchmark';

const HOST = '127.0.0.1';
const STATION = 10;
const EXCHANGES = 5000;
const ROUNDS = 9;
const REQUEST_SIZE = 16;

async function microsecondsFor(exchange: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  for (let count = 0; count < EXCHANGES; count++) await exchange();
  return (1000 * (performance.now() - start)) / EXCHANGES;
}

async function openEcho(): Promise<{ exchange: () => Promise<void>; sockets: Socket[] }> {
  const [server, client] = [createSocket('udp4'), createSocket('udp4')];
  server.on('message', (datagram, { port, address }) => server.send(datagram, port, address));
  await once(server.bind(0, HOST), 'listening');
  client.connect(server.address().port, HOST);
  await once(client, 'connect');
  let onEcho = (): void => undefined;
  client.on('message', () => onEcho());
  const datagram = Buffer.alloc(REQUEST_SIZE);
  const exchange = (): Promise<void> =>
    new Promise((resolve) => {
      onEcho = resolve;
      client.send(datagram);
    });
  return { exchange, sockets: [server, client] };
}

export const benchmark: Benchmark = async () => {
  const build = buildDevice(textSources({ 'idle.src': 'COB 0\n0\nECOB' }));
  assert(build.ok);
  const pcd = await hostVirtualPcd({ host: HOST, port: 0, station: STATION, image: build.image });
  const { line, close } = await openLine({ kind: 'udp', ...pcd.endpoint });
  const master = new Master(line, STATION);
  const echo = await openEcho();
  const values = Array.from({ length: 32 }, (_, index) => (index - 16) * 100_000_001);
  await master.write('R', 0, values);

  const figures: Figure[] = [];
  for (const count of [1, 32]) {
    const [ours, bare]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      bare.push(await microsecondsFor(echo.exchange));
      ours.push(await microsecondsFor(() => master.read('R', 0, count)));
      assert.deepEqual(await master.read('R', 0, count), values.slice(0, count));
    }
    const peer = { name: 'a bare UDP echo', value: median(bare) };
    const name = `Read ${count} ${count === 1 ? 'register' : 'registers'}`;
    figures.push({ name, unit: 'µs', ours: median(ours), peer, limit: 2 });
  }
  for (const socket of echo.sockets) socket.close();
  await close();
  pcd.close();
  return figures;
};
