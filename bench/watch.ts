import { execFileSync, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { type Address, formatAddress } from '@pcd/model';
import { EtherLine, Master, ReadPlan } from '@pcd/sbus';
import { chromium, type Page } from '@playwright/test';
import { uploadProgram } from '../apps/api/test/one-program';
import { TestServer } from '../apps/api/test/test-server';
import { OWNER, TestUser } from '../apps/api/test/test-user';
import { hostVirtualPcd } from '../apps/gateway-agent/src';
import { connectUdp } from '../apps/gateway-agent/src/udp/connect-udp';
import { findBrowser } from '../e2e/browser';
import { Engineer } from '../e2e/engineer';
import { type Benchmark, peakMegabytes } from './benchmark';

const GATEWAY = fileURLToPath(new URL('../bin/pcd-gateway.js', import.meta.url));
const [VALUES, VIEWERS, POLL_MS, STATION] = [1000, 20, 100, 10];
const [WARM_UP, CHANGES] = [30, 400];
const ADDRESSES = Array.from({ length: VALUES }, (_, number): Address => ({ medium: 'R', number }));
/** R 0 is changed from outside, and timed. All others change in every cycle. */
const PROGRAM = [
  'COB 0',
  '0',
  ...ADDRESSES.slice(1).map(({ number }) => `INC R ${number}`),
  'ECOB',
].join('\n');

/** The same in every process of this machine. */
const now = (): number => performance.timeOrigin + performance.now();

/** When a viewer first saw each value of R 0. */
type Sightings = [value: number, time: number][];

type Window = Awaited<ReturnType<typeof uploadProgram>>;

export const benchmark: Benchmark = async () => {
  const stops: (() => unknown)[] = [];
  try {
    const server = await new TestServer().start();
    stops.push(() => server.remove());
    const owner = await TestUser.owner(server.url);
    const pcd = await hostVirtualPcd({ host: '127.0.0.1', port: 0, station: STATION });
    stops.push(pcd.close);
    const rows = ADDRESSES.map((address) => ({ target: formatAddress(address) }));
    const window = await uploadProgram(owner, PROGRAM, rows);
    const agentId = await connectSite(
      owner,
      window,
      `udp://127.0.0.1:${pcd.endpoint.port}/${STATION}`,
      stops,
    );
    const transport = await connectUdp(pcd.endpoint);
    stops.push(transport.close);
    const master = new Master(new EtherLine(transport), STATION);

    const polled: Sightings = [];
    const bare = await timeChanges(master, pollBare(master, polled), 0);

    const viewers: Sightings[] = [];
    for (let count = 1; count < VIEWERS; count++)
      viewers.push(await subscribe(server.url, window, stops));
    // The last to join is the last to be served.
    const browser = await chromium.launch(await findBrowser());
    stops.push(() => browser.close());
    const page = await browser.newPage();
    const url = `${server.url}/projects/${window.projectId}?view=${window.fileId}`;
    await new Engineer(page, OWNER.name).openAs(owner.headers.cookie, url);
    const onScreen = await followScreen(page);

    const changed = await timeChanges(master, () => undefined, 1000);
    const megabytes = peakMegabytes(agentId);
    const baseline = { name: 'a bare poll', value: p99(delays(bare, polled)) };
    const atViewers = p99(viewers.flatMap((seen) => delays(changed, seen)));
    const inBrowser = p99(delays(changed, await onScreen()));
    const limit = POLL_MS + 50;
    return [
      { name: `Change to ${VIEWERS - 1} viewers, p99`, unit: 'ms', ours: atViewers, limit },
      { name: "Change to a browser's watch window, p99", unit: 'ms', ours: inBrowser, limit },
      { name: 'The same', unit: 'ms', ours: inBrowser, peer: baseline },
      { name: "The agent's memory", unit: 'MB', ours: megabytes, limit: 100 },
      {
        name: 'The same',
        unit: 'MB',
        ours: megabytes,
        peer: { name: 'an idle Node', value: await idleNode() },
      },
    ];
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
};

/** Pairs a gateway, and downloads through it. Gives the id of its process. */
async function connectSite(
  owner: TestUser,
  window: Window,
  target: string,
  stops: (() => unknown)[],
): Promise<number> {
  const { builds, gateways, online, onlineSettings } = owner.api;
  const organisationId = await owner.organisationId();
  const { gatewayId, code } = await gateways.add.mutate({ organisationId, name: 'Site' });
  const data = mkdtempSync(join(tmpdir(), 'pcd-gateway-'));
  stops.push(() => rmSync(data, { recursive: true, force: true }));
  execFileSync(process.execPath, [GATEWAY, 'pair', '--server', owner.url, '--data', data, code]);
  writeFileSync(
    join(data, 'settings.yaml'),
    JSON.stringify({ controllers: [{ target, write: true }] }),
  );
  const agent = fork(GATEWAY, ['--data', data], { execArgv: [] });
  stops.push(() => agent.kill() && once(agent, 'exit'));
  while (!(await gateways.list.query({ organisationId }))[0]?.isConnected) {
    if (agent.exitCode !== null) throw new Error('The agent has ended.');
    await sleep(100);
  }
  await onlineSettings.set.mutate({ ...window, settings: { mode: 'target', gatewayId, target } });
  const { buildId } = await builds.run.mutate(window);
  await online.download.mutate({ ...window, buildId: buildId ?? '' });
  return agent.pid ?? NaN;
}

/** The changes fall evenly over the poll period. Gives when each value was written. */
async function timeChanges(master: Master, end: () => unknown, base: number): Promise<Sightings> {
  const changes: Sightings = [];
  const start = now();
  for (let count = 1; count <= WARM_UP + CHANGES; count++) {
    await sleep(start + count * POLL_MS * 1.618_034 - now());
    changes.push([base + count, now()]);
    await master.write('R', 0, [base + count]);
  }
  await sleep(10 * POLL_MS);
  await end();
  return changes.slice(WARM_UP);
}

/** The least that any system takes: the same reads, with nothing between poll and viewer. */
function pollBare(master: Master, seen: Sightings): () => void {
  const plan = new ReadPlan(ADDRESSES);
  const timer = setInterval(() => {
    void plan.read(master).then(([first]) => seen.push([first?.value ?? 0, now()]));
  }, POLL_MS);
  return () => clearInterval(timer);
}

async function subscribe(
  url: string,
  window: Window,
  stops: (() => unknown)[],
): Promise<Sightings> {
  const viewer = new TestUser(url);
  await viewer.signIn(OWNER.email);
  const seen: Sightings = [];
  const subscription = viewer.api.online.watch.subscribe(
    { ...window, addresses: ADDRESSES },
    {
      onData({ values }) {
        if (values[`R ${VALUES - 1}`]) seen.push([values['R 0'] ?? 0, now()]);
      },
    },
  );
  stops.push(() => subscription.unsubscribe());
  return seen;
}

async function followScreen(page: Page): Promise<() => Promise<Sightings>> {
  const cell = page.getByTitle('Write a new value').first();
  await cell.waitFor({ timeout: 60_000 });
  await page.evaluate(`{
    const cell = document.querySelector('[title="Write a new value"]');
    window.seen = [];
    new MutationObserver(() => seen.push([Number(cell.textContent), Date.now()]))
      .observe(cell, { subtree: true, characterData: true, childList: true });
  }`);
  return () => page.evaluate<Sightings>('seen');
}

/** A change counts as seen with the first value that is at least as new. */
function delays(changes: Sightings, seen: Sightings): number[] {
  return changes.map(([value, time]) => {
    const [, seenAt] = seen.find(([each]) => each >= value) ?? [];
    if (seenAt === undefined) throw new Error(`A viewer never saw the value ${value}.`);
    return seenAt - time;
  });
}

function p99(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(0.99 * values.length) - 1] ?? NaN;
}

async function idleNode(): Promise<number> {
  const node = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 5000)']);
  await sleep(1000);
  const megabytes = peakMegabytes(node.pid ?? NaN);
  node.kill();
  return megabytes;
}
