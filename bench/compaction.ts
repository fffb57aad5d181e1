import { setTimeout as sleep } from 'node:timers/promises';
import { blankDevice } from '@pcd/model';
import { fileDocument, sharedText } from '@pcd/model/documents';
import type { BrowserContext } from '@playwright/test';
import * as Y from 'yjs';
import type { TestUser } from '../apps/api/test/test-user';
import { type Benchmark, type Figure, median, seededRandom } from './benchmark';
import { type Client, ourClient, type Place } from './coedit/clients';
import { until } from './coedit/load';
import { inBrowser, settledTab, upload } from './in-browser';

const LINES = 1000;
const EDITS_PER_SITTING = 5000;
const ROUNDS = 7;
const FILE_ID = 'program';

async function createFile(owner: TestUser, text: string): Promise<Place> {
  let ids = 0;
  const blank = blankDevice('Plant', () => `id-${ids++}`);
  const files = [{ id: FILE_ID, name: 'Program.src', description: '', linked: true, text }];
  return { projectId: await upload(owner, [{ ...blank, files }]), document: fileDocument(FILE_ID) };
}

/** Types lines key by key, with slips that it takes back, and deletes others to keep the length. */
async function typeInto(client: Client, edits: number): Promise<string> {
  const { doc } = client;
  const text = sharedText(doc);
  const random = seededRandom(1);
  const lines: string[] = [];
  const startOf = (line: number): number =>
    lines.slice(0, line).reduce((sum, { length }) => sum + length, 0);
  const { clientID } = doc;
  let made = 0;
  doc.on('update', (_, __, ___, { local }) => void (made += Number(local)));

  for (let sitting = 1; made < edits; sitting++) {
    // Each time that a file is opened, its editor is a new author to Yjs.
    doc.clientID = sitting;
    for (let place = 0; made < Math.min(edits, sitting * EDITS_PER_SITTING); place++) {
      if (random() < 0.2 || place > lines.length) place = Math.floor(random() * lines.length);
      const line = `STH I ${made % 256} ;Contact ${made}\n`;
      let at = startOf(place);
      for (const key of line) {
        if (random() < 0.02) {
          text.insert(at, '#');
          text.delete(at, 1);
        }
        text.insert(at++, key);
      }
      lines.splice(place, 0, line);
      if (lines.length <= LINES) continue;
      const old = Math.floor(random() * lines.length);
      text.delete(startOf(old), lines.splice(old, 1).join('').length);
    }
    client.edits.push(sitting);
    client.afterEdit();
    await until('it was saved', () => client.acknowledged === sitting);
  }
  doc.clientID = clientID;
  return lines.join('');
}

/** From asking for a socket to having the text, with nobody else in the room. */
async function timeLoading(owner: TestUser, place: Place, text: string): Promise<number> {
  await sleep(300);
  const start = performance.now();
  const client = ourClient(owner, place);
  await new Promise((resolve) => client.doc.once('afterAllTransactions', resolve));
  const ms = performance.now() - start;
  if (sharedText(client.doc).toString() !== text) throw new Error('The text differs.');
  client.close();
  return ms;
}

async function timeOpening(browser: BrowserContext, url: string): Promise<number> {
  const page = await settledTab(browser);
  await page.goto(url, { waitUntil: 'commit' });
  const shown = await page.waitForFunction(
    `document.querySelector('.view-line') && performance.now()`,
  );
  const ms = Number(await shown.jsonValue());
  await page.close();
  return ms;
}

export const benchmark: Benchmark = ({ isShort }) =>
  inBrowser(async (browser, _, owner) => {
    const edits = isShort ? 100_000 : 1_000_000;
    const worn = await createFile(owner, '');
    const typist = ourClient(owner, worn);
    await until('it was open', typist.isSynced);
    const text = await typeInto(typist, edits);
    const kilobytes = Y.encodeStateAsUpdate(typist.doc).length / 1000;
    typist.close();
    const fresh = await createFile(owner, text);

    async function compare(name: string, time: (place: Place) => Promise<number>): Promise<Figure> {
      const [ours, baseline]: [number[], number[]] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        baseline.push(await time(fresh));
        ours.push(await time(worn));
      }
      const peer = { name: 'a new file with the same text', value: median(baseline) };
      return { name: `${name}, after ${edits} edits`, unit: 'ms', ours: median(ours), peer };
    }
    return [
      await compare('Opening to the editor', ({ projectId }) =>
        timeOpening(browser, `${owner.url}/projects/${projectId}`),
      ),
      await compare('Loading the document alone', (place) => timeLoading(owner, place, text)),
      {
        name: 'Size of the document',
        unit: 'kB',
        ours: kilobytes,
        peer: { name: 'its text', value: text.length / 1000 },
      },
    ];
  });
