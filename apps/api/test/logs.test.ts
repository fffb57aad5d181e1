import { setTimeout as sleep } from 'node:timers/promises';
import { decodeIeee, decodeMotorola } from '@pcd/compiler/image';
import { formatAddress, parseAddress } from '@pcd/model';
import { addFile, fileDocument, startFile, TREE_DOCUMENT } from '@pcd/model/documents';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { uploadProgram } from './one-program';
import { startTestSite } from './test-site';

const { server, sql, owner } = await startTestSite();
const { builds, logs, online, rename, tests } = owner.api;
const SOON = { timeout: 20_000, interval: 100 };
const IDLE = 'COB 0 | 0 | NOP | ECOB';

type Window = Awaited<ReturnType<typeof uploadProgram>>;

async function simulate(window: Window) {
  const buildId = (await builds.run.mutate(window)).buildId!;
  await online.download.mutate({ ...window, buildId });
  return buildId;
}

/** Logs all values of the program ten times a second. */
async function startLogging(window: Window) {
  const buildId = await simulate(window);
  const addresses = (await builds.watchable.query({ ...window, buildId })).map(
    ({ address }) => address,
  );
  await logs.start.mutate({ ...window, addresses, periodMs: 100, buildId });
  await untilLogged(window);
  return buildId;
}

/** Gives all that has been logged, once that reaches a little past now. */
async function untilLogged(window: Window) {
  const now = Date.now();
  const extent = async () => (await logs.list.query(window))[0]!.extent ?? { since: 0, until: 0 };
  await expect.poll(async () => (await extent()).until, SOON).toBeGreaterThan(now + 200);
  return { ...window, ...(await extent()) };
}

async function edit({ projectId }: Window, from: string, to: string) {
  const { text, saved } = await owner.edit(projectId);
  const index = text.toString().indexOf(from);
  expect(index).toBeGreaterThanOrEqual(0);
  text.delete(index, from.length);
  text.insert(index, to);
  await saved();
}

/** A stopped log with just these samples, each a time and its values. */
async function madeUpLog(
  window: Window,
  addresses: string[],
  periodMs: number,
  samples: number[][],
) {
  const buildId = (await builds.run.mutate(window)).buildId!;
  await logs.start.mutate({
    ...window,
    addresses: addresses.map((each) => parseAddress(each)!),
    periodMs,
    buildId,
  });
  const [{ id }] = await logs.list.query(window);
  await logs.stop.mutate(window);
  // What the gateway still sends for the real one must not get among them.
  const {
    rows: [{ id: logId }],
  } = await sql.query(`UPDATE "ValueLog" SET id = gen_random_uuid() WHERE id = $1 RETURNING id`, [
    id,
  ]);
  await sql.query(`DELETE FROM "LogSample" WHERE "logId" = $1`, [logId]);
  await sql.query(
    `INSERT INTO "LogSample" ("logId", "time", "sinceMs", "status", "buildId", "values")
     SELECT $1, "time", $2, 'run', $3, "values" FROM json_to_recordset($4) AS s("time" bigint, "values" int[])`,
    [
      logId,
      periodMs,
      buildId,
      JSON.stringify(samples.map(([time, ...values]) => ({ time, values }))),
    ],
  );
  return logId;
}

async function csvOf({ projectId, ...query }: Window & Record<string, unknown>) {
  const url = `${server.url}/api/projects/${projectId}/log?${new URLSearchParams(query)}`;
  const response = await fetch(url, { headers: owner.headers });
  return Buffer.from(await response.arrayBuffer()).toString();
}

describe("a symbol's history", () => {
  const seen = async (stretch, ...targets: string[]) =>
    (await logs.history.query({ ...stretch, pens: targets.map((target) => ({ target })) })).map(
      ({ values }) => [...new Set(values.filter((value) => value !== null))],
    );

  it('goes with it to a new address and a new name, and never passes to another', async () => {
    const program =
      'Level EQU R 1 | Other EQU R 2 | COB 0 | 0 | LD Level | 11 | LD Other | 22 | ECOB';
    const window = await uploadProgram(owner, program);
    await startLogging(window);
    await edit(window, 'Level EQU R 1\nOther EQU R 2', 'Level EQU R 3\nOther EQU R 1');
    await edit(window, '11', '33');
    const buildId = await simulate(window);
    // A download's first sample may come before the first cycle.
    const named = async (...targets: string[]) =>
      (await seen(await untilLogged(window), ...targets)).map((values) => values.filter(Boolean));
    await expect.poll(() => named('Level'), SOON).toEqual([[11, 33]]);
    expect((await named('R 1'))[0]).toEqual([11, 22]);

    const symbol = { file: 'Plant/Main.src', name: 'Level' };
    await rename.symbols.mutate({ ...window, renames: [{ symbol, name: 'Depth' }] });
    expect(await named('Depth', 'Level')).toEqual([[11, 33], []]);
    const values = await builds.watchable.query({ ...window, buildId });
    expect(values.map(({ name, address }) => `${name} ${formatAddress(address)}`)).toContain(
      'Depth R 3',
    );
    await logs.stop.mutate(window);
  });

  it('keeps peaks and gaps, however many samples share a pixel', async () => {
    const window = await uploadProgram(owner, IDLE);
    const all = Array.from({ length: 20_000 }, (_, index) => [
      1000 * (index + 1),
      index === 777 ? 99 : 5,
    ]);
    await madeUpLog(window, ['R 1'], 1000, all.toSpliced(10_000, 1000));
    const [history] = await logs.history.query({
      ...window,
      since: 0,
      until: 30e6,
      pens: [{ target: 'R 1' }],
    });
    expect(history!.values).toEqual([5, 99, 5, null, 5, null]);
    expect(history!.times.slice(3)).toEqual([10_001_000, 11_001_000, 20_001_000]);
  });

  it('reads any word as the floats that a controller means by it', async () => {
    const window = await uploadProgram(owner, IDLE);
    const words = [0, 1, 0x7f80_0000, -1, ...fc.sample(fc.integer(), { seed: 1, numRuns: 300 })];
    await madeUpLog(
      window,
      ['R 1'],
      1000,
      words.map((word, index) => [1000 * (index + 1), word]),
    );
    const decoders = { float: decodeMotorola, ieee: decodeIeee, hex: (word) => word >>> 0 };
    const pens = Object.keys(decoders).map((format) => ({ target: 'R 1', format }));
    const histories = await logs.history.query({ ...window, since: 0, until: 400_000, pens });
    for (const [pen, decode] of Object.values(decoders).entries()) {
      const { times, values } = histories[pen]!;
      expect(
        words.map(
          (_, index) => values[times.findLastIndex((time) => time <= 1000 * (index + 1))] ?? null,
        ),
      ).toEqual(words.map(decode).map((number) => (Number.isFinite(number) ? number + 0 : null)));
    }
  });
});

describe('a log', () => {
  it('is exported with units, and with no text that a spreadsheet would run', async () => {
    const program = `$ATTR UNIT=°C | $ATTR SCALE=0.1 | Temp EQU R 1 | ${IDLE}`;
    const window = await uploadProgram(owner, program, [
      { target: 'Temp' },
      { target: '=CMD("a";"b")\n' },
      { target: 'R 2', format: 'ieee' },
      { target: 'R 1', deviceId: 'elsewhere' },
    ]);
    await madeUpLog(window, ['R 2', 'R 1'], 1000, [[86_400_500, 0x41ac_0000, -3]]);
    const stretch = { ...window, since: 0, until: 1e9 };
    const build = `#${(await builds.run.mutate(window)).buildId!.slice(0, 8)}`;
    expect((await csvOf(stretch)).split('\r\n')).toEqual([
      `\ufeffTime (UTC),PCD clock,Status,Build,Interval [ms],Temp [°C],"'=CMD(""a"";""b"")",R 2`,
      `1970-01-02 00:00:00.500,,run,${build},1000,-0.3,,21.5`,
      '',
    ]);
    expect(await csvOf({ ...stretch, decimalMark: ',' })).toContain(
      `00:00:00,500;;run;${build};1000;-0,3;;21,5`,
    );
    expect(await csvOf({ ...stretch, until: 5 })).toContain('Nothing was logged');
  });

  it('becomes a test that passes, and that fails once the program is changed', async () => {
    const window = { ...(await owner.openParking()), fileId: 'window' };
    const setInput = (input: number, on: boolean) =>
      online.act.mutate({ ...window, action: { type: 'setInput', input, on } });
    async function pass(input: number) {
      for (const on of [true, false]) {
        await setInput(input, on);
        await untilLogged(window);
      }
    }
    await startLogging(window);
    // The stretch starts with six cars in, and one on the loop.
    for (let car = 0; car < 5; car++)
      await online.act.mutate({ ...window, action: { type: 'pulseInput', input: 0 } });
    await setInput(0, true);
    const { until: since } = await untilLogged(window);
    await setInput(0, false);
    await untilLogged(window);
    await pass(0);
    await pass(0);
    await sleep(3000);
    await pass(1);
    await sleep(2000);
    const { text } = await logs.asTest.query({ ...(await untilLogged(window)), since });
    await logs.stop.mutate(window);
    expect(text).toMatch(/FullLamp: 0[^]*FullLamp: 1[^]*FullLamp: 0/);

    const [file, tree] = [
      await owner.edit(window.projectId, fileDocument('recorded')),
      await owner.edit(window.projectId, TREE_DOCUMENT),
    ];
    startFile(file.doc, 'Recorded.test.yaml', text);
    addFile(tree.doc, window.deviceId, {
      id: 'recorded',
      name: 'Recorded.test.yaml',
      linked: false,
    });
    await Promise.all([file.saved(), tree.saved()]);
    const replay = async () =>
      (await tests.run.mutate(window)).results.find(({ name }) => name.startsWith('Recorded'));
    expect(await replay()).toMatchObject({ outcome: 'passed' });

    await edit(window, 'INC    FreeSpaces', 'DEC    FreeSpaces');
    expect(await replay()).toMatchObject({
      outcome: 'failed',
      failures: [{ target: 'FullLamp', actual: 1 }],
    });
  });

  it('makes no test that would check nothing', async () => {
    const window = await uploadProgram(owner, 'COB 0 | 0 | STH I 0 | OUT O 32 | ECOB');
    await madeUpLog(
      window,
      ['I 0', 'O 32'],
      1000,
      [1, 2, 3, 4, 5, 6].map((second) => [1000 * second, second % 2, second % 2]),
    );
    await expect(logs.asTest.query({ ...window, since: 0, until: 9000 })).rejects.toThrow(
      'would check nothing',
    );
    await expect(logs.asTest.query({ ...window, since: 9000, until: 9999 })).rejects.toThrow(
      'Nothing was logged',
    );
  });

  it('loses its old samples, and stops once its window is gone', async () => {
    const window = await uploadProgram(owner, IDLE);
    const daysAgo = (days: number) => Date.now() - days * 86_400_000;
    const kept = daysAgo(89);
    await madeUpLog(window, ['R 1'], 60_000, [
      [daysAgo(91), 1],
      [kept, 2],
    ]);
    const gone = { ...window, fileId: 'gone' };
    await logs.start.mutate({ ...gone, addresses: [], periodMs: 60_000, buildId: null });
    await sql.query(`UPDATE "ValueLog" SET "startedAt" = now() - interval '1 hour'`);

    await server.kill('SIGTERM');
    await server.start();
    await expect.poll(() => logs.list.query(gone), SOON).toMatchObject([{ isRunning: false }]);
    expect(await logs.list.query(window)).toMatchObject([{ extent: { since: kept } }]);
  });
});
