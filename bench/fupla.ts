import { buildDevice, type GoodBuild } from '@pcd/compiler';
import { GRID } from '@pcd/diagram';
import { blankDevice, type Device, deviceSources } from '@pcd/model';
import { VirtualPcd } from '@pcd/runtime';
import type { BrowserContext, Page } from '@playwright/test';
import { type Benchmark, type Figure, median } from './benchmark';
import { diagramDevice, restlessDevice } from './fupla-programs';
import { inBrowser, settledTab } from './in-browser';

const ROUNDS = 5;
const FRAMES = 60;

function build(device: Device): GoodBuild {
  const result = buildDevice(deviceSources({ devices: [device], commonFiles: [] }, device));
  if (result.ok && result.diagnostics.length === 0) return result;
  throw new Error(result.diagnostics[0]?.message);
}

function timeBuilding(device: Device): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    build(device);
    return performance.now() - start;
  });
  return median(times);
}

/** I 0 turns on every sixteenth rung, and no other. */
function checkRunning({ image, symbols }: GoodBuild): void {
  const pcd = new VirtualPcd();
  pcd.load(image);
  pcd.run();
  pcd.write('I', 0, 1);
  pcd.advance(50_000);
  for (const { name, address } of symbols.filter(({ type }) => type === 'F')) {
    const wanted = Number(Number(name.slice('Run'.length)) % 16 === 0);
    if (pcd.read('F', address) !== wanted) throw new Error(`${name} is not ${wanted}.`);
  }
}

function untilChecked(page: Page): Promise<void> {
  return page.getByRole('button', { name: '0 errors' }).waitFor();
}

async function untilValuesChange(page: Page): Promise<void> {
  const row = page.getByRole('row', { name: /^Delay0 R \d+ \d+/ });
  await row.filter({ hasNotText: (await row.textContent()) ?? '' }).waitFor();
}

/** From choosing the file, in a project that shows another device, until its first page is painted. */
async function timeOpening(browser: BrowserContext, url: string, name: string): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await settledTab(browser);
    await page.addInitScript('localStorage.clear()');
    await page.goto(url);
    await untilChecked(page);
    await page.keyboard.press('ControlOrMeta+k');
    await page.getByRole('combobox').fill(`${name}.fupla`);
    await page.evaluate(
      `addEventListener('keydown', (key) => (window.keyAt = key.timeStamp), true)`,
    );
    await page.keyboard.press('Enter');
    const painted = await page.waitForFunction(
      `document.querySelector('[role=application] canvas')?.width > 1 && performance.now() - keyAt`,
    );
    times.push(Number(await painted.jsonValue()));
    await page.close();
  }
  return median(times);
}

/** All that the page's thread does while the first FBox is dragged round, for each move of the pointer. */
async function timeDragging(page: Page): Promise<number> {
  const canvas = page.getByRole('application');
  const selection = page.getByRole('status', { name: 'Selection' });
  const { x, y, width, height } = (await canvas.boundingBox()) ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  };
  await canvas.press('ControlOrMeta+0');
  const start = { x: x + width / 2, y: y + height / 2 };
  // The page is fitted to the canvas, so an FBox is found by feeling for it.
  for (let tries = 0; !/^(Or|And|Toggle|Off delay)$/.test(await selection.innerText()); tries++) {
    if (tries === 200) throw new Error('No FBox was found to drag.');
    Object.assign(start, { x: start.x + 1.3, y: start.y + 0.7 });
    await page.mouse.click(start.x, start.y);
    await page.keyboard.press('Shift');
  }

  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const busySeconds = async (): Promise<number> =>
    (await devtools.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'TaskDuration',
    )?.value ?? NaN;
  await page.mouse.down();
  const before = await busySeconds();
  for (let frame = 1; frame <= FRAMES; frame++) {
    const angle = (2 * Math.PI * frame) / FRAMES;
    await page.mouse.move(
      start.x + 3 * GRID * Math.sin(angle),
      start.y + 3 * GRID * (1 - Math.cos(angle)),
    );
    await page.evaluate('new Promise(requestAnimationFrame)');
  }
  const spent = (await busySeconds()) - before;
  await page.keyboard.press('Escape');
  await page.mouse.up();
  return (1000 * spent) / FRAMES;
}

async function dragging(
  browser: BrowserContext,
  url: string,
): Promise<[offline: number, online: number]> {
  const page = await settledTab(browser);
  await page.goto(url);
  await untilChecked(page);
  const offline = await timeDragging(page);
  await page.getByRole('button', { name: 'Simulate' }).first().click();
  await untilValuesChange(page);
  await page.getByRole('application').press('Escape');
  const online = await timeDragging(page);
  await page.close();
  return [offline, online];
}

export const benchmark: Benchmark = async () => {
  const large = diagramDevice('Large', 5000, 12);
  const start = performance.now();
  const built = build(large);
  const firstBuild = performance.now() - start;
  checkRunning(built);
  const asIl = large.files.map((file) => ({
    ...file,
    name: 'Large.src',
    text: built.diagrams[0]?.text ?? '',
  }));
  const clock = {
    id: 'clock',
    name: 'Clock.src',
    linked: true,
    text: '_Clock.Now PEQU R := 0\n_Clock.Mask PEQU R := 0',
  };
  const figures: Figure[] = [
    { name: 'Building 5,000 FBoxes', unit: 'ms', ours: timeBuilding(large), limit: 1000 },
    { name: 'The first build of a process', unit: 'ms', ours: firstBuild },
    {
      name: 'Baseline: their IL alone',
      unit: 'ms',
      ours: timeBuilding({ ...large, files: [...asIl, clock] }),
    },
  ];

  return inBrowser(async (browser, upload) => {
    let ids = 0;
    const first = blankDevice('First', () => `first${ids++}`);
    const url = await upload([first, large, diagramDevice('Small', 12, 12)]);
    const [offline, online] = await dragging(browser, await upload([restlessDevice('Full', 200)]));
    const sparse = await dragging(browser, await upload([restlessDevice('Sparse', 12)]));
    return [
      ...figures,
      {
        name: 'Opening 5,000 FBoxes',
        unit: 'ms',
        ours: await timeOpening(browser, url, 'Large'),
        limit: 1000,
      },
      { name: 'Baseline: opening 12', unit: 'ms', ours: await timeOpening(browser, url, 'Small') },
      { name: 'A frame of a drag among 200 FBoxes', unit: 'ms', ours: offline, limit: 16 },
      { name: 'The same online', unit: 'ms', ours: online, limit: 16 },
      { name: 'Baseline: among 12', unit: 'ms', ours: sparse[0] },
      { name: 'Baseline: the same online', unit: 'ms', ours: sparse[1] },
    ];
  });
};
