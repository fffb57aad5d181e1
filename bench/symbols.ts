import { BLANK_SYMBOL, blankDevice, type Device } from '@pcd/model';
import type { BrowserContext, Page } from '@playwright/test';
import { type Benchmark, median } from './benchmark';
import { inBrowser, settledTab } from './in-browser';

const ROUNDS = 9;
const SIZES = { large: 20_000, small: 200 };

/** Notes the time from each key or click until the next frame has been drawn. */
const TIME_INPUT = `for (const type of ['keydown', 'click']) {
  addEventListener(type, ({ timeStamp }) => {
    window.inputAt = timeStamp;
    window.delay = undefined;
    requestAnimationFrame(() => setTimeout(() => (window.delay = performance.now() - timeStamp)));
  }, true);
}`;

/** Scrolls by three rows in each of 240 frames, and gives the time of each. */
const TIME_SCROLLING = `(async () => {
  const grid = document.querySelector('[role=grid]');
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 240; frame++) {
    grid.scrollTop += frame % 100 < 50 ? 72 : -72;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
})()`;

/** Groups of twenty flags and registers, each with a comment and an address of its own. */
function device(count: number): Device {
  let ids = 0;
  const blank = blankDevice('Plant', () => `id-${ids++}`);
  const symbols = Array.from({ length: count }, (_, n) => ({
    ...BLANK_SYMBOL,
    id: `row-${n}`,
    fileId: blank.files[0]?.id ?? '',
    name: `Unit${Math.floor(n / 20)}.Point${n % 20}`,
    type: n % 2 ? 'R' : 'F',
    value: String(4000 + (n >> 1)),
    comment: `Sensor ${(n * 7919) % count}`,
  }));
  return { ...blank, symbols };
}

async function timeInput(page: Page, input: () => Promise<void>): Promise<number> {
  await input();
  return Number(await (await page.waitForFunction('window.delay')).jsonValue());
}

async function inRounds(measure: (round: number) => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await measure(round));
  return median(times);
}

async function measure(browser: BrowserContext, url: string): Promise<Record<string, number>> {
  const page = await settledTab(browser);
  page.setDefaultTimeout(60_000);
  const { keyboard } = page;
  const untilShown = async (text: string): Promise<number> => {
    const shown = `document.querySelector('[role=grid]')?.textContent.includes('${text}')`;
    return Number(await (await page.waitForFunction(`${shown} && performance.now()`)).jsonValue());
  };
  await page.goto(url, { waitUntil: 'commit' });
  const opening = await untilShown('Sensor 0');
  await untilShown('F 4000');
  await page.getByRole('tab', { name: 'Messages' }).click();
  await page.getByRole('button', { name: 'Symbol table', exact: true }).click();
  await untilShown('F 4000');
  await page.evaluate(TIME_INPUT);

  const frames = (await page.evaluate<number[]>(TIME_SCROLLING)).sort((a, b) => a - b);
  await page.getByRole('gridcell', { name: 'Point0', exact: true }).first().click();
  await keyboard.press('Control+Home');
  const moving = await inRounds(() => timeInput(page, () => keyboard.press('ArrowDown')));

  await keyboard.press('ArrowRight');
  await keyboard.press('ArrowRight');
  const checks: number[] = [];
  const editing = await inRounds(async (round) => {
    await keyboard.type(String(15_000 + round));
    const time = await timeInput(page, () => keyboard.press('Enter'));
    checks.push(
      (await untilShown(` ${15_000 + round}`)) - (await page.evaluate<number>('inputAt')),
    );
    return time;
  });

  const search = page.getByRole('searchbox', { name: 'Find symbols' });
  const searching = await inRounds(async (round) => {
    await search.fill('unit*point');
    return timeInput(page, () => keyboard.press(String(round)));
  });
  await search.clear();
  const sorting = await inRounds(async () => {
    await page.getByText('Type', { exact: true }).click();
    return timeInput(page, () => page.getByText('Comment', { exact: true }).click());
  });
  await page.close();

  return {
    'Loading the page, to the first row': opening,
    'A frame while scrolling, median': median(frames),
    'A frame while scrolling, 95th percentile': frames[Math.floor(frames.length * 0.95)] ?? NaN,
    'An arrow key to its frame': moving,
    'Enter in a cell to its frame': editing,
    'Enter in a cell to its actual address': median(checks),
    'A key of a search to its frame': searching,
    'Sorting by comment': sorting,
  };
}

export const benchmark: Benchmark = () =>
  inBrowser(async (browser, upload) => {
    const small = await measure(browser, await upload([device(SIZES.small)]));
    const large = await measure(browser, await upload([device(SIZES.large)]));
    return Object.entries(large).map(([name, ours]) => ({
      name,
      unit: 'ms',
      ours,
      peer: { name: `with ${SIZES.small} symbols`, value: small[name] ?? NaN },
    }));
  });
