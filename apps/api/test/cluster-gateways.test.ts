import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  BROWSER_LINK_PATH,
  CLOSE_REFUSED,
  COMMAND_ID_HEADER,
  GIVEN_AT_HEADER,
  LINK_VERSION,
  parseAddress,
  type Reading,
  START_WITHIN_MS,
} from '@pcd/link';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { scratchFolder, startGateway } from '../../gateway-agent/test/link-server';
import { realPcdOnUdp } from '../../gateway-agent/test/real-pcd';
import { balancerFor, TestLine } from './test-line';
import { uploadProgram } from './one-program';
import { hear, startTestCluster } from './test-cluster';
import { hasRedis } from './test-redis';
import { TestServer } from './test-server';
import { TestUser } from './test-user';

const SOON = { timeout: 25_000 };
const R7 = parseAddress('R 7')!;

describe.runIf(hasRedis)('gateways of a server with two nodes', async () => {
  if (!hasRedis) return;
  const { nodes, owners, redis, databaseUrl } = await startTestCluster();
  const [near, far] = owners;
  const organisationId = await near.organisationId();
  type Device = { projectId: string; deviceId: string };

  /** A device that leads to a controller at a site, whose gateway connects to this address. */
  async function plantAt(url: string) {
    const { state, target } = await realPcdOnUdp();
    const added = await far.api.gateways.add.mutate({ organisationId, name: target });
    const ids = { organisationId, gatewayId: added.gatewayId };
    const data = scratchFolder();
    await startGateway(['pair', '--server', url, '--data', data, added.code], '').ended;
    const controllers = [{ target, write: true }];
    writeFileSync(join(data, 'settings.yaml'), JSON.stringify({ controllers }));
    const agent = startGateway(['--data', data], '');

    const device = await uploadProgram(far, 'COB 0 | 0 | NOP | ECOB');
    const settings = { mode: 'target', gatewayId: ids.gatewayId, target } as const;
    await far.api.onlineSettings.set.mutate({ ...device, settings });
    const untilConnected = (user = far) =>
      expect
        .poll(() => user.api.gateways.list.query(ids), SOON)
        .toContainEqual(expect.objectContaining({ id: ids.gatewayId, isConnected: true }));
    await untilConnected();
    return { state, ids, agent, device, untilConnected };
  }

  function write(user: TestUser, device: Device, value: number) {
    return user.api.online.act.mutate({ ...device, action: { type: 'write', address: R7, value } });
  }

  function newest<Value>(start: (on: { onData(value: Value): void }) => { unsubscribe(): void }) {
    let value: Value | undefined;
    const subscription = start({ onData: (data) => (value = data) });
    onTestFinished(() => subscription.unsubscribe());
    return () => expect.poll(() => value, SOON);
  }

  function watch(user: TestUser, device: Device) {
    return newest<Reading>((on) =>
      user.api.online.watch.subscribe({ ...device, addresses: [R7] }, on),
    );
  }

  async function plugIn(user: TestUser, { projectId, deviceId }: Device) {
    const query = new URLSearchParams({ projectId, deviceId, target: 'serial://COM3/1' });
    const url = `${user.url.replace('http', 'ws')}${BROWSER_LINK_PATH}?${query}`;
    const socket = new WebSocket(url, { headers: user.headers });
    onTestFinished(() => socket.terminate());
    const commands: string[] = [];
    socket.on('message', (text) => {
      const { id, command } = JSON.parse(String(text));
      if (command) commands.push(command.type);
      if (id) socket.send(JSON.stringify({ type: 'result', id, error: null, answer: 1 }));
    });
    await once(socket, 'open');
    const profile = { software: 'browser', hostsVirtual: false, controllers: [] };
    socket.send(JSON.stringify({ type: 'hello', version: LINK_VERSION, profile }));
    return { socket, commands, closed: once(socket, 'close').then(([code]) => code) };
  }

  it('take a session of the other node', async () => {
    const answer = await fetch(`${far.url}/trpc/accounts.me`, { headers: near.headers });
    expect(await answer.text()).toContain('Example Controls');
  });

  it('are watched, commanded, logged and revoked from the other node', async () => {
    const { state, ids, agent, device } = await plantAt(near.url);
    const [readingFar, readingNear] = [watch(far, device), watch(near, device)];
    const safety = newest((on) => near.api.safety.watch.subscribe(device, on));
    await write(far, device, 21);
    expect(state.registers[7]).toBe(21);
    await readingFar().toMatchObject({ status: 'run', values: { 'R 7': 21 } });
    await readingNear().toMatchObject({ status: 'run', values: { 'R 7': 21 } });
    await safety().toMatchObject({ holder: { name: 'Engineer 1' } });
    await expect(write(await near.colleague(), device, 22)).rejects.toThrow('has control');

    const addresses = Array.from({ length: 4096 }, (_, n) => ({ ...R7, number: 100 + n }));
    const refusal = new Promise((onError) =>
      far.api.online.watch.subscribe({ ...device, addresses }, { onError }),
    );
    expect(String(await refusal)).toContain('At most 4096 values');

    await far.api.logs.start.mutate({ ...device, addresses: [R7], periodMs: 100, buildId: null });
    await expect
      .poll(() => far.api.logs.list.query(device), SOON)
      .toMatchObject([{ isRunning: true, extent: { since: expect.any(Number) } }]);

    await far.api.gateways.rotateKey.mutate(ids);
    await far.api.gateways.revoke.mutate(ids);
    expect((await agent.ended).stderr).toContain('revoked');
    await readingFar().toMatchObject({ status: 'unreachable' });
    await expect(write(far, device, 23)).rejects.toThrow('not connected, so nothing was sent');
  });

  it('get a command once that a balancer gives to both nodes', async () => {
    const { state, device } = await plantAt(near.url);
    const givenAt = String(await near.api.online.clock.query());
    const answers = await Promise.all(
      owners.map(async ({ url, headers }, value) => {
        const answer = await fetch(`${url}/trpc/online.act`, {
          method: 'POST',
          headers: {
            ...{ ...headers, 'content-type': 'application/json' },
            ...{ [GIVEN_AT_HEADER]: givenAt, [COMMAND_ID_HEADER]: 'the same' },
          },
          body: JSON.stringify({
            ...device,
            action: { type: 'write', address: R7, value: value + 1 },
          }),
        });
        return answer.text();
      }),
    );
    const carriedOut = answers.findIndex((text) => !text.includes('error'));
    expect(answers[1 - carriedOut]).toContain('was not repeated');
    expect(state.registers[7]).toBe(carriedOut + 1);
  });

  it("may be a browser's cable, until another takes its place", async () => {
    const device = await near.openParking();
    const route = newest((on) => far.api.onlineSettings.watchRoute.subscribe(device, on));
    await route().toMatchObject({ via: null });
    const first = await plugIn(near, device);
    await route().toMatchObject({ via: "Engineer 1's computer" });
    await write(far, device, 1);
    expect(first.commands).toEqual(['write']);

    const second = await plugIn(far, device);
    expect(await first.closed).toBe(CLOSE_REFUSED);
    await near.api.onlineSettings.set.mutate({ ...device, settings: { mode: 'simulation' } });
    expect(await second.closed).toBe(CLOSE_REFUSED);
    await route().toMatchObject({ via: null });
  });

  it('are out of reach of the other node while Redis is down, and come back with it', async () => {
    const [{ state, device, untilConnected }, revoked] = [
      await plantAt(near.url),
      await plantAt(near.url),
    ];
    const cabled = await near.openParking();
    const cable = await plugIn(near, cabled);
    const reading = watch(far, device);
    await reading().toMatchObject({ status: 'run' });

    await redis.kill();
    await reading().toMatchObject({ status: 'unreachable' });
    for (const each of [device, cabled])
      await expect(write(far, each, 666)).rejects.toThrow(
        'Redis does not answer, so nothing was sent',
      );
    expect((await far.api.safety.audit.query(device)).entries[0]).toMatchObject({
      outcome: 'failed',
    });
    expect(await (await fetch(`${far.url}/api/health`)).json()).toMatchObject({ redis: false });
    expect((await fetch(`${far.url}/api/health/ready`)).status).toBe(200);

    await write(near, device, 5);
    expect(await far.api.builds.run.mutate(device)).toMatchObject({ buildId: expect.any(String) });
    await far.api.logs.start.mutate({ ...device, addresses: [R7], periodMs: 100, buildId: null });
    await far.api.gateways.revoke.mutate(revoked.ids);
    expect((await revoked.agent.ended).stderr).toContain('no longer holds');

    await redis.start();
    await untilConnected();
    await reading().toMatchObject({ status: 'run', values: { 'R 7': 5 } });
    await expect
      .poll(async () => (await far.api.logs.list.query(device))[0]!.extent, SOON)
      .not.toBe(null);
    expect([state.registers[7], cable.commands]).toEqual([5, []]);
    await write(far, device, 6);
    expect(state.registers[7]).toBe(6);
  });

  it('drop a command that the line to Redis has held up', async () => {
    const { state, device, untilConnected } = await plantAt(near.url);
    const line = await new TestLine(() => redis.url).open();
    const env = { DATABASE_URL: databaseUrl, REDIS_URL: `redis://${line.address}` };
    const third = new TestServer({ env });
    onTestFinished(() => third.remove());
    const user = new TestUser((await third.start()).url);
    await user.signIn('engineer1@example.com');
    await untilConnected(user);

    // The gateway has told its time by then, so all but the command itself has gone well.
    const deliver = line.holdFrom('"value":666');
    const givenAt = performance.now();
    await expect(write(user, device, 666)).rejects.toThrow('not known whether');
    await sleep(givenAt + START_WITHIN_MS + 1000 - performance.now());
    const heard = await hear(redis, 'gateway calls');
    deliver();
    await expect.poll(heard, SOON).toMatch(/"value":666[^]*"refusal"/);
    expect(state.registers[7]).toBe(0);

    await untilConnected(user);
    await write(user, device, 7);
    expect(state.registers[7]).toBe(7);
  });

  it('move to the other node when theirs is killed, and a cable ends', async () => {
    const balancer = await balancerFor(() => nodes.find((node) => node.isRunning)!.url);
    const { state, device, untilConnected } = await plantAt(balancer);
    const cabled = await near.openParking();
    await plugIn(near, cabled);
    const route = newest((on) => far.api.onlineSettings.watchRoute.subscribe(cabled, on));
    await route().toMatchObject({ via: "Engineer 1's computer" });
    const reading = watch(far, device);
    await write(far, device, 1);
    await reading().toMatchObject({ values: { 'R 7': 1 } });

    await nodes[0].kill('SIGKILL');
    state.registers[7] = 2;
    await reading().toMatchObject({ values: { 'R 7': 2 } });
    await untilConnected();
    await write(far, device, 3);
    expect(state.registers[7]).toBe(3);
    await route().toMatchObject({ via: null });
  });
});
