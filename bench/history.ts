import type { Device } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import type { TestUser } from '../apps/api/test/test-user';
import type { Benchmark } from './benchmark';
import { programsOf } from './build-programs';
import { diagramDevice } from './fupla-programs';
import { onSite } from './site';

interface Size {
  fboxes: number;
  lines: number;
}

/** Each step of a draft's life, on a large project and on a small one. */
export const benchmark: Benchmark = () =>
  onSite(async ({ server, owner }) => {
    const small = { fboxes: 12, lines: 10_000 };
    await timeSteps(server.url, owner, small);
    const baseline = await timeSteps(server.url, owner, small);
    const times = await timeSteps(server.url, owner, { fboxes: 5000, lines: 100_000 });
    return [...times].map(([name, ours]) => ({
      ...{ name, unit: 's', ours },
      peer: { name: '12 FBoxes and 10,000 lines', value: baseline.get(name) ?? NaN },
    }));
  });

async function timeSteps(url: string, owner: TestUser, size: Size): Promise<Map<string, number>> {
  const { backups, drafts, history } = owner.api;
  const times = new Map<string, number>();
  async function timed<T>(name: string, step: () => Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await step();
    times.set(name, (performance.now() - start) / 1000);
    return result;
  }
  async function push(projectId: string, zip: Uint8Array): Promise<void> {
    const request = { method: 'POST', headers: owner.headers, body: new Uint8Array(zip) };
    const response = await fetch(`${url}/api/projects/${projectId}/contents`, request);
    if (!response.ok) throw new Error(await response.text());
  }

  const zip = Buffer.from(await zipOf(size, [])).toString('base64');
  const organisationId = await owner.organisationId();
  const { projectId } = await backups.restoreProject.mutate({ organisationId, zip });
  const { draftId } = await timed('Starting a draft', () =>
    drafts.create.mutate({ projectId, name: 'Trial' }),
  );
  const [ofMain, ofDraft, ofBoth] = [
    await zipOf(size, [0]),
    await zipOf(size, [1]),
    await zipOf(size, [0, 1]),
  ];
  await push(projectId, ofMain);
  await timed('A push, with its two versions', () => push(draftId, ofDraft));

  const review = { projectId: draftId, choices: {} };
  const { base, main, draft } = await timed('Working out a merge', () =>
    drafts.preview.mutate(review),
  );
  const seen = { base: base.outlineHash, main: main.outlineHash, draft: draft.outlineHash };
  const { number } = await timed('Merging', () => drafts.merge.mutate({ ...review, seen }));
  await push(projectId, ofBoth);
  if ((await history.catchUp.mutate({ projectId })).number !== number)
    throw new Error('The merge lacks an edit.');
  await timed('Restoring the project', () =>
    history.restore.mutate({ projectId, number: 1, scope: { kind: 'project' } }),
  );
  return times;
}

/** Each of the `sides` changes every hundredth line of IL, and something on every page. */
function zipOf({ fboxes, lines }: Size, sides: number[]): Promise<Uint8Array> {
  const diagrams = diagramDevice('Plant', fboxes, 12, 'F');
  const il = programsOf(lines)
    .il.split('\n')
    .map((line, index) => (sides.includes((index % 100) / 50) ? `${line} ; seen` : line));
  const files = diagrams.files.map((file) => ({
    ...file,
    text: sides.reduce(
      (text, side) => text.replaceAll(...(PAGE_EDITS[side] ?? ['', ''])),
      file.text,
    ),
  }));
  const program = { id: 'program', name: 'Program.src', linked: false, text: il.join('\n') };
  const devices: Device[] = [{ ...diagrams, files: [...files, program] }];
  return packBackup({
    project: { name: 'Plant', description: '', devices, commonFiles: [] },
    addresses: new Map(),
  });
}

const PAGE_EDITS: [string, string][] = [
  ['"items":[', '"comment":"Checked","items":['],
  ['"type":"binary.and"', '"type":"binary.or"'],
];
