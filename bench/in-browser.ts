import type { Device } from '@pcd/model';
import { packBackup } from '@pcd/model/backup';
import { type BrowserContext, chromium, type Page } from '@playwright/test';
import { TestServer } from '../apps/api/test/test-server';
import { TestUser } from '../apps/api/test/test-user';
import { findBrowser } from '../e2e/browser';

const WINDOW_SETTLES_MS = 2000;

/** Makes a project of these devices, and gives its address. */
type Upload = (devices: Device[]) => Promise<string>;

/** Runs a measurement in a browser that is signed in to a server of its own. */
export async function inBrowser<Result>(
  measure: (browser: BrowserContext, upload: Upload, owner: TestUser) => Promise<Result>,
): Promise<Result> {
  const server = await new TestServer().start();
  const chrome = await chromium.launch(await findBrowser());
  try {
    const owner = await TestUser.owner(server.url);
    // The timing scripts are given as text, which the app's security policy does not run.
    const browser = await chrome.newContext({ bypassCSP: true });
    await browser.addCookies(
      owner.headers.cookie.split('; ').map((cookie) => {
        const [name = '', value = ''] = cookie.split('=');
        return { name, value, url: server.url };
      }),
    );
    const addressOf: Upload = async (devices) =>
      `${server.url}/projects/${await upload(owner, devices)}`;
    return await measure(browser, addressOf, owner);
  } finally {
    await chrome.close();
    await server.remove();
  }
}

/** Each tab comes in a window of its own, and the browser's work on that is not the app's. */
export async function settledTab(browser: BrowserContext): Promise<Page> {
  const page = await browser.newPage();
  await page.waitForTimeout(WINDOW_SETTLES_MS);
  return page;
}

/** Makes a project of these devices, and gives its id. */
export async function upload(owner: TestUser, devices: Device[]): Promise<string> {
  const project = { name: 'Benchmark', description: '', commonFiles: [], devices };
  const zip = Buffer.from(await packBackup({ project, addresses: new Map() })).toString('base64');
  const organisationId = await owner.organisationId();
  const { projectId } = await owner.api.backups.restoreProject.mutate({ organisationId, zip });
  return projectId;
}
