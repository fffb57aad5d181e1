import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { blankDevice } from '@pcd/model';
import { fileDocument, sharedText, startTextFile } from '@pcd/model/documents';
import type pg from 'pg';
import * as Y from 'yjs';
import { type Benchmark, type Figure, median, peakMegabytes, seededRandom } from '../benchmark';
import { upload } from '../in-browser';
import { onSite, type Site } from '../site';
import { type Client, hocuspocusClient, ourClient, type Place } from './clients';
import { Load, markOf, type Team, until } from './load';

const PROJECTS = 20;
const FILES_PER_PROJECT = 10;
const TEAM_SIZE = 3;
const CLIENTS = PROJECTS * FILES_PER_PROJECT * TEAM_SIZE;
const TEXT = Array.from({ length: 100 }, (_, n) => `        STH    I ${n}\n`).join('');

const FULL = { runs: 3, warmUpMs: 4000, measuredMs: 15_000, kills: 20 };
const SHORT = { runs: 1, warmUpMs: 3000, measuredMs: 5000, kills: 2 };
type Plan = typeof FULL;

interface Run {
  p50: number;
  p99: number;
  megabytes: number;
}

async function createFiles({ owner }: Site): Promise<Place[]> {
  const places: Place[] = [];
  for (let project = 0; project < PROJECTS; project++) {
    let ids = 0;
    const blank = blankDevice('Plant', () => `id-${ids++}`);
    const files = Array.from({ length: FILES_PER_PROJECT }, (_, n) => ({
      id: `part-${n}`,
      name: `Part${n}.src`,
      description: '',
      linked: true,
      text: TEXT,
    }));
    const projectId = await upload(owner, [{ ...blank, files }]);
    places.push(...files.map(({ id }) => ({ projectId, document: fileDocument(id) })));
  }
  return places;
}

async function gather(places: Place[], connect: (place: Place) => Client): Promise<Team[]> {
  const teams = places.map((place) => Array.from({ length: TEAM_SIZE }, () => connect(place)));
  const hasText = ({ doc }: Client): boolean => sharedText(doc).length === TEXT.length;
  await until('all had the text', () => teams.flat().every((c) => c.isSynced() && hasText(c)));
  return teams;
}

async function measure(teams: Team[], pid: number | undefined, plan: Plan): Promise<Run> {
  const load = new Load(teams);
  await sleep(plan.warmUpMs);
  load.delays = [];
  await sleep(plan.measuredMs);
  await load.finish();
  const delays = load.delays.toSorted((a, b) => a - b);
  const share = (part: number): number => delays[Math.floor(delays.length * part)] ?? NaN;
  return { p50: share(0.5), p99: share(0.99), megabytes: peakMegabytes(pid) };
}

async function runOurs(site: Site, plan: Plan): Promise<Run> {
  await site.server.start();
  const places = await createFiles(site);
  const teams = await gather(places, (place) => ourClient(site.owner, place));
  const run = await measure(teams, site.server.process.pid, plan);
  await untilAllSaved(teams);
  if ((await missingEdits(site.sql, places, teams)).length > 0) throw new Error('An edit is lost.');
  for (const client of teams.flat()) client.close();
  await site.server.kill('SIGTERM');
  return run;
}

async function runHocuspocus({ sql, databaseUrl }: Site, plan: Plan): Promise<Run> {
  const env = { ...process.env, DATABASE_URL: databaseUrl };
  const peer = fork(new URL('./hocuspocus-server.js', import.meta.url), { env, execArgv: [] });
  const [port] = (await once(peer, 'message')) as [number];
  const start = new Y.Doc();
  startTextFile(start, TEXT);
  const first = Y.encodeStateAsUpdate(start);
  const places = Array.from({ length: CLIENTS / TEAM_SIZE }, (_, n) => ({
    projectId: '',
    document: `file-${n}`,
  }));
  await sql.query('TRUNCATE hocuspocus');
  await sql.query('INSERT INTO hocuspocus SELECT unnest($1::text[]), $2', [
    places.map(({ document }) => document),
    first,
  ]);

  const teams = await gather(places, ({ document }) => hocuspocusClient(port, document));
  const run = await measure(teams, peer.pid, plan);
  if ((await sql.query('SELECT FROM hocuspocus WHERE data <> $1', [first])).rowCount === 0)
    throw new Error('Hocuspocus has stored nothing.');
  for (const client of teams.flat()) client.close();
  peer.kill('SIGKILL');
  await once(peer, 'exit');
  return run;
}

function untilAllSaved(teams: Team[]): Promise<void> {
  const isSaved = ({ edits, acknowledged }: Client): boolean => acknowledged === edits.length;
  return until('all was saved', () => teams.flat().every(isSaved));
}

/** Those that were acknowledged, but are not in Postgres. */
async function missingEdits(sql: pg.Client, places: Place[], teams: Team[]): Promise<string[]> {
  const missing: string[] = [];
  for (const [index, { projectId, document }] of places.entries()) {
    const acknowledged = (teams[index] ?? []).flatMap((c) => c.edits.slice(0, c.acknowledged));
    const { rows } = await sql.query<{ data: Buffer }>(
      'SELECT data FROM "DocumentUpdate" WHERE "projectId" = $1 AND document = $2 ORDER BY id',
      [projectId, document],
    );
    const stored = new Y.Doc();
    stored.transact(() => rows.forEach(({ data }) => Y.applyUpdate(stored, data)));
    const text = sharedText(stored).toString();
    for (const edit of acknowledged)
      if (!text.includes(markOf(edit))) missing.push(`${index} ${edit}`);
  }
  return missing;
}

async function killUnderLoad(
  site: Site,
  kills: number,
): Promise<Record<'lost' | 'made' | 'megabytes', number>> {
  const { server, sql, owner } = site;
  const random = seededRandom(2);
  await server.start();
  const places = await createFiles(site);
  const teams = await gather(places, (place) => ourClient(owner, place));
  const clients = teams.flat();
  const synced = (): number => clients.filter((client) => client.isSynced()).length;
  const load = new Load(teams);
  const lost = new Set<string>();
  let megabytes = 0;

  for (let kill = 0; kill < kills; kill++) {
    // Every other kill falls into the rush in which clients return with their offline edits.
    await until('the clients were back', () => synced() >= (kill % 2 ? CLIENTS / 2 : CLIENTS));
    if (kill % 2 === 0) await sleep(500 + random() * 1000);
    megabytes = Math.max(megabytes, peakMegabytes(server.process.pid));
    await server.kill('SIGKILL');
    await until('all had noticed', () => synced() === 0);
    // Before the restart, as the clients would send again what the server lacks.
    for (const edit of await missingEdits(sql, places, teams)) lost.add(edit);
    console.error(`Kill ${kill + 1}: ${lost.size} edits lost so far`);
    await server.start();
  }
  await load.finish();
  await untilAllSaved(teams);
  for (const edit of await missingEdits(sql, places, teams)) lost.add(edit);
  for (const client of clients) client.close();
  const made = clients.reduce((sum, { edits }) => sum + edits.length, 0);
  return { lost: lost.size, made, megabytes };
}

export const benchmark: Benchmark = ({ isShort }) =>
  onSite(async (site) => {
    const plan = isShort ? SHORT : FULL;
    await site.server.kill('SIGTERM');
    const [ours, theirs]: [Run[], Run[]] = [[], []];
    for (let run = 1; run <= plan.runs; run++) {
      ours.push(await runOurs(site, plan));
      theirs.push(await runHocuspocus(site, plan));
      console.error(
        `Run ${run}: p99 ${[ours, theirs].map((runs) => runs.at(-1)?.p99.toFixed(2)).join(' ms beside ')} ms`,
      );
    }
    const { lost, made, megabytes } = await killUnderLoad(site, plan.kills);

    const middle = (runs: Run[], figure: keyof Run): number =>
      median(runs.map((run) => run[figure]));
    const peak = (runs: Run[]): number => Math.max(...runs.map(({ megabytes }) => megabytes));
    const delay = (figure: 'p50' | 'p99'): Figure => ({
      name: `Edit to colleague, ${figure}`,
      unit: 'ms',
      ours: middle(ours, figure),
      peer: { name: 'Hocuspocus', value: middle(theirs, figure) },
    });
    return {
      summary: {
        clients: CLIENTS,
        p99Ratio: middle(ours, 'p99') / middle(theirs, 'p99'),
        lostEdits: lost,
        kills: plan.kills,
      },
      figures: [
        { ...delay('p99'), limit: 1.2 },
        delay('p50'),
        {
          name: 'Peak memory of the server',
          unit: 'MB',
          ours: Math.max(peak(ours), megabytes),
          limit: 500,
        },
        { name: 'Peak memory of Hocuspocus', unit: 'MB', ours: peak(theirs) },
        {
          name: `Lost in ${plan.kills} kills, of ${made} edits`,
          unit: 'edits',
          ours: lost,
          limit: 0,
        },
      ],
    };
  });
