import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseAddress } from '@pcd/model';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { hostVirtualPcd } from '../../gateway-agent/src';
import { scratchFolder, startGateway } from '../../gateway-agent/test/link-server';
import { badLineTo } from './bad-line';
import { uploadProgram } from './one-program';
import { startTestSite } from './test-site';

const { server, sql, owner } = await startTestSite();
const { builds, gateways, logs, online, onlineSettings } = owner.api;
const organisationId = await owner.organisationId();
const SOON = { timeout: 40_000, interval: 200 };

/** Adds up whatever is written to R 1, so a repeated write shows. */
const PROGRAM =
  'COB 0 | 0 | INC R 0 | CMP R 1 | K 0 | JR Z Done | ADD R 2 | R 1 | R 2 | LD R 1 | 0 | Done: ECOB';

async function pairedSite(name: string, url: string) {
  const { gatewayId, code } = await gateways.add.mutate({ organisationId, name });
  const data = scratchFolder();
  expect(
    await startGateway(['pair', '--server', url, '--data', data, code], '').ended,
  ).toMatchObject({ status: 0 });
  const isConnected = async () =>
    (await gateways.list.query({ organisationId })).find(({ id }) => id === gatewayId)!.isConnected;
  return { gatewayId, data, isConnected };
}

async function stored(logId: string) {
  const { rows } = await sql.query(
    `SELECT "time"::float8, "sinceMs", "values" FROM "LogSample" WHERE "logId" = $1 ORDER BY 1`,
    [logId],
  );
  return rows;
}

it('loses no sample and repeats no write, whatever fails', { timeout: 240_000 }, async () => {
  const pcd = await hostVirtualPcd({ host: '127.0.0.1', port: 0, station: 10 });
  onTestFinished(pcd.close);
  const target = `udp://127.0.0.1:${pcd.endpoint.port}/10`;
  const line = await badLineTo(server.url);
  const { gatewayId, data, isConnected } = await pairedSite('Site', line.url);
  writeFileSync(
    join(data, 'settings.yaml'),
    JSON.stringify({ controllers: [{ target, write: true }] }),
  );
  let agent = startGateway(['--data', data], '');
  await expect.poll(isConnected, SOON).toBe(true);

  const window = await uploadProgram(owner, PROGRAM);
  await onlineSettings.set.mutate({ ...window, settings: { mode: 'target', gatewayId, target } });
  const buildId = (await builds.run.mutate(window)).buildId!;
  await online.download.mutate({ ...window, buildId });
  const addresses = ['R 0', 'R 2'].map((address) => parseAddress(address)!);
  await logs.start.mutate({ ...window, addresses, periodMs: 100, buildId });
  const [{ id: logId }] = await logs.list.query(window);

  // Each write has a digit of its own in base 4.
  const writes: Promise<boolean>[] = [];
  function write() {
    const action = {
      type: 'write',
      address: parseAddress('R 1')!,
      value: 4 ** writes.length,
    } as const;
    writes.push(
      online.act.mutate({ ...window, action }).then(
        () => true,
        () => false,
      ),
    );
    return writes.at(-1);
  }
  const taken = new Set<number>();
  const folder = join(data, 'samples');
  function noteBuffered() {
    const text = readdirSync(folder)
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .join('');
    for (const [, time] of text.matchAll(/"time":(\d+).*\}\n/g)) taken.add(Number(time));
  }
  async function recover() {
    const now = Date.now();
    await expect.poll(async () => (await stored(logId)).at(-1)?.time, SOON).toBeGreaterThan(now);
    expect(await write()).toBe(true);
  }
  async function killAgent() {
    agent.child.kill('SIGKILL');
    await agent.ended;
    noteBuffered();
    appendFileSync(join(folder, readdirSync(folder).at(-1)!), '1234abcd {"logId":"');
    agent = startGateway(['--data', data], '');
  }
  await expect.poll(async () => (await stored(logId)).length, SOON).toBeGreaterThan(0);
  await recover();

  // First the samples and the write's result are lost, then the acknowledgements and the write.
  for (const way of ['up', 'down'] as const) {
    line.loses[way] = true;
    void write();
    await sleep(1500);
    line.mend();
    await recover();
  }

  // The agent is killed while it is cut off, and starts again with no server to ask.
  line.mend();
  line.isDown = true;
  await sleep(1000);
  await killAgent();
  const killedAt = Date.now();
  await expect
    .poll(() => (noteBuffered(), Math.max(...taken)), SOON)
    .toBeGreaterThan(killedAt + 1000);
  line.mend();
  await recover();

  line.loses.up = true;
  void write();
  await sleep(500);
  await killAgent();
  line.mend();
  await recover();

  void write();
  await sleep(100);
  await server.kill('SIGKILL');
  await server.start();
  await recover();

  const outcomes = await Promise.all(writes);
  const lastWriteAt = Date.now() + 200;
  await expect
    .poll(async () => (await stored(logId)).at(-1)?.time, SOON)
    .toBeGreaterThan(lastWriteAt);
  const samples = await stored(logId);
  const times = new Set(samples.map(({ time }) => time));
  expect([...taken].filter((time) => !times.has(time))).toEqual([]);
  // Each sample names the one before it, but for the first after each start of the agent.
  const unchained = samples.filter(
    ({ time, sinceMs }, index) => time - sinceMs !== samples[index - 1]?.time,
  );
  expect(unchained.map(({ sinceMs }) => sinceMs)).toEqual([null, null, null]);

  const digits = [...samples.at(-1).values[1].toString(4)].reverse().map(Number);
  expect(outcomes).toContain(false);
  expect(digits.filter((count, index) => count > 1 || (outcomes[index] && count === 0))).toEqual(
    [],
  );
  expect(digits).toHaveLength(outcomes.length);
});

it("drops what a gateway delivers for another's log, and tells it nothing of that", async () => {
  const window = await uploadProgram(owner, PROGRAM);
  await logs.start.mutate({ ...window, addresses: [], periodMs: 3_600_000, buildId: null });
  const [{ id: logId }] = await logs.list.query(window);
  const { data } = await pairedSite('Elsewhere', server.url);
  const { key } = JSON.parse(readFileSync(join(data, 'pairing.json'), 'utf8'));

  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/gateway`, {
    headers: { authorization: `Bearer ${key}` },
  });
  onTestFinished(() => socket.terminate());
  const received: object[] = [];
  socket.on('message', (text) => received.push(JSON.parse(String(text))));
  await once(socket, 'open');
  const sample = {
    logId,
    time: 1234,
    sinceMs: null,
    status: 'run',
    buildId: null,
    clock: null,
    values: [],
  };
  socket.send(JSON.stringify({ type: 'hello', version: 1 }));
  socket.send(JSON.stringify({ type: 'samples', batch: 1, samples: [sample] }));

  await expect
    .poll(() => received, SOON)
    .toEqual(
      expect.arrayContaining([
        { type: 'stored', batch: 1 },
        { type: 'logs', logs: [] },
      ]),
    );
  expect((await stored(logId)).map(({ time }) => time)).not.toContain(1234);
});
