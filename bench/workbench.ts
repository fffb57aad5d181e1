import { blankDevice, type Device } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { type BrowserContext, chromium, type Page } from '@playwright/test';
import { TestServer } from '../apps/api/test/test-server';
import { TestUser } from '../apps/api/test/test-user';
import { findBrowser } from '../e2e/browser';
import { type Benchmark, median } from './benchmark';

const ROUNDS = 5;

/** Notes the time from each key to the frame in which an error is first marked. */
const TIME_MARKS = `{
  addEventListener('keydown', ({ timeStamp }) => (window.keyAt = timeStamp), true);
  const look = () => {
    if (!document.querySelector('.squiggly-error')) window.delay = undefined;
    else window.delay ??= performance.now() - window.keyAt;
    requestAnimationFrame(look);
  };
  look();
}`;

function device(name: string, lines: number): Device {
  let ids = 0;
  const blank = blankDevice(name, () => `${name}-${ids++}`);
  const rungs = Array.from(
    { length: lines / 4 },
    (_, n) => `Run${n} EQU F\nSTH I ${n % 256}\nANL Run${n}\nOUT Run${n}`,
  );
  const text = `Start EQU I 0\nCOB 0\n0\nSTH Start\n${rungs.join('\n')}\nECOB\n`;
  return { ...blank, files: blank.files.map((file) => ({ ...file, text })) };
}

async function upload(owner: TestUser, devices: Device[]): Promise<string> {
  const project = { name: 'Benchmark', description: '', commonFiles: [], devices };
  const zip = Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.backups.restoreProject.mutate({ organisationId, zip });
  return `${owner.url}/projects/${projectId}`;
}

async function open(browser: BrowserContext, url: string): Promise<{ page: Page; ms: number }> {
  const page = await browser.newPage();
  await page.goto(url, { waitUntil: 'commit' });
  const shown = await page.waitForFunction(
    `document.querySelector('.view-line') && performance.now()`,
  );
  return { page, ms: Number(await shown.jsonValue()) };
}

async function timeOpening(browser: BrowserContext, url: string): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { page, ms } = await open(browser, url);
    times.push(ms);
    await page.close();
  }
  return median(times);
}

async function timeMarking(browser: BrowserContext, url: string): Promise<number> {
  const { page } = await open(browser, url);
  const isClean = (): Promise<void> => page.getByRole('button', { name: '0 errors' }).waitFor();
  await isClean();
  await page.locator('.view-line', { hasText: 'STH Start' }).click();
  await page.keyboard.press('End');
  await page.evaluate(TIME_MARKS);

  const times: number[] = [];
  for (let round = 0; round < 3 * ROUNDS; round++) {
    await page.keyboard.press('x');
    times.push(Number(await (await page.waitForFunction('window.delay')).jsonValue()));
    await page.keyboard.press('Backspace');
    await isClean();
    await page.waitForFunction('window.delay === undefined');
  }
  await page.close();
  return median(times);
}

export const benchmark: Benchmark = async () => {
  const server = await new TestServer().start();
  const chrome = await chromium.launch(await findBrowser());
  try {
    const owner = await TestUser.owner(server.url);
    const browser = await chrome.newContext();
    await browser.addCookies(
      owner.headers.cookie.split('; ').map((cookie) => {
        const [name = '', value = ''] = cookie.split('=');
        return { name, value, url: server.url };
      }),
    );
    const small = await upload(owner, [device('Small', 100)]);
    const long = await upload(owner, [device('Long', 10_000)]);
    const many = await upload(
      owner,
      Array.from({ length: 50 }, (_, n) => device(`Device${n}`, 1000)),
    );

    return [
      {
        name: 'Opening 50 devices',
        unit: 'ms',
        ours: await timeOpening(browser, many),
        limit: 1500,
      },
      {
        name: 'Baseline: opening one small device',
        unit: 'ms',
        ours: await timeOpening(browser, small),
      },
      {
        name: 'Key to error mark in 10,000 lines',
        unit: 'ms',
        ours: await timeMarking(browser, long),
        limit: 100,
      },
      { name: 'Baseline: in 100 lines', unit: 'ms', ours: await timeMarking(browser, small) },
    ];
  } finally {
    await chrome.close();
    await server.remove();
  }
};
