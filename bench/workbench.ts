import { blankDevice, type Device } from '@pcd/model';
import type { BrowserContext, Page } from '@playwright/test';
import { type Benchmark, median } from './benchmark';
import { inBrowser, settledTab } from './in-browser';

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

async function open(browser: BrowserContext, url: string): Promise<{ page: Page; ms: number }> {
  const page = await settledTab(browser);
  await page.goto(url, { waitUntil: 'commit' });
  const shown = await page.waitForFunction(
    `document.querySelector('.view-line') && performance.now()`,
  );
  return { page, ms: Number(await shown.jsonValue()) };
}

async function timeOpening(browser: BrowserContext, url: string): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { page, ms } = await open(browser, url);
    times.push(ms);
    await page.close();
  }
  return times;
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

export const benchmark: Benchmark = () =>
  inBrowser(async (browser, upload) => {
    const small = await upload([device('Small', 100)]);
    const long = await upload([device('Long', 10_000)]);
    const many = await upload(Array.from({ length: 50 }, (_, n) => device(`Device${n}`, 1000)));

    const openings = await timeOpening(browser, many);
    return [
      {
        name: 'Opening 50 devices',
        unit: 'ms',
        ours: median(openings),
        limit: 1500,
      },
      { name: 'The first of them, with nothing cached', unit: 'ms', ours: openings[0] ?? NaN },
      {
        name: 'Baseline: opening one small device',
        unit: 'ms',
        ours: median(await timeOpening(browser, small)),
      },
      {
        name: 'Key to error mark in 10,000 lines',
        unit: 'ms',
        ours: await timeMarking(browser, long),
        limit: 100,
      },
      { name: 'Baseline: in 100 lines', unit: 'ms', ours: await timeMarking(browser, small) },
    ];
  });
