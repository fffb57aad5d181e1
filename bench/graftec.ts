import { BLANK_SYMBOL, blankDevice, type Device } from '@pcd/model';
import { type Element, formatGraftec } from '@pcd/model/graftec';
import type { BrowserContext } from '@playwright/test';
import { type Benchmark, median } from './benchmark';
import { simulatedDays } from './graftec-day';
import { inBrowser } from './in-browser';

const ROUNDS = 15;
const STEPS_IN_A_GROUP = 5;

/** Notes the time from a key to the end of the frame that the key asked for. */
const TIME_FRAMES = `addEventListener('keydown', ({ timeStamp }) => {
  window.delay = undefined;
  requestAnimationFrame(() => setTimeout(() => (window.delay = performance.now() - timeStamp)));
})`;

/** A step, two alternatives with a step each, and then two steps in parallel. All have IL. */
function group(number: number, nextNumber: number): Element[] {
  const links = {
    s0: ['t0', 't1'],
    t0: ['s1'],
    t1: ['s2'],
    s1: ['t2'],
    s2: ['t3'],
    t2: ['s3', 's4'],
    s3: ['t4'],
    s4: ['t4'],
    t3: [],
    t4: [],
  };
  return Object.entries(links).map(([part, next]) => {
    const isStep = part.startsWith('s');
    return {
      id: `g${number}${part}`,
      kind: number === 0 && part === 's0' ? 'initial' : isStep ? 'step' : 'transition',
      name: `Group${number}${part}`,
      next: next.length > 0 ? next.map((to) => `g${number}${to}`) : [`g${nextNumber}s0`],
      il: isStep ? 'COM Motor' : `STH I ${number % 16}\nANL Motor`,
    };
  });
}

function chartDevice(name: string, steps: number): Device {
  const length = steps / STEPS_IN_A_GROUP;
  const elements = Array.from({ length }, (_, number) => group(number, (number + 1) % length));
  const chart = { id: 'main', name: 'Main', pages: [], elements: elements.flat() };
  const text = formatGraftec({ charts: [chart], definitions: [] });
  const fileId = `${name}-chart`;
  return {
    ...blankDevice(name, () => name),
    files: [{ id: fileId, name: `${name}.graftec`, linked: true, text }],
    symbols: [{ ...BLANK_SYMBOL, id: 'motor', fileId, name: 'Motor', type: 'O', value: '32' }],
  };
}

/** Adds a pair near the top, so that nearly all of the chart moves. */
async function timeEditing(browser: BrowserContext, url: string): Promise<number[]> {
  const page = await browser.newPage();
  await page.goto(url);
  await page.getByRole('button', { name: '0 errors' }).waitFor();
  const selection = page.getByRole('status', { name: 'Selection' });
  await page.getByRole('application').press('Home');
  await page.evaluate(TIME_FRAMES);

  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.keyboard.press('Home');
    await selection.filter({ hasText: /^Group0s0/ }).waitFor();
    // The check of the last edit ends meanwhile, as it would while an engineer thinks.
    await page.waitForTimeout(1500);
    await page.keyboard.press('a');
    times.push(Number(await (await page.waitForFunction('window.delay')).jsonValue()));
    await selection.filter({ hasText: /^Transition 0, transition/ }).waitFor();
  }
  await page.getByRole('button', { name: '0 errors' }).waitFor();
  await page.close();
  return times;
}

export const benchmark: Benchmark = async () => [
  ...(await inBrowser(async (browser, upload) => {
    const large = await timeEditing(browser, await upload([chartDevice('Large', 500)]));
    const small = await timeEditing(browser, await upload([chartDevice('Small', 10)]));
    return [
      {
        name: 'An edit among 500 steps, to its frame',
        unit: 'ms',
        ours: median(large),
        limit: 100,
      },
      { name: 'The slowest of them', unit: 'ms', ours: Math.max(...large) },
      { name: 'Baseline: among 10', unit: 'ms', ours: median(small) },
      { name: 'The slowest of those', unit: 'ms', ours: Math.max(...small) },
    ];
  })),
  ...simulatedDays(),
];
