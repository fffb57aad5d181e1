import {
  type BrowserContext,
  type BrowserContextOptions,
  expect,
  test as base,
} from '@playwright/test';
import { TestServer } from '../apps/api/test/test-server';
import { Engineer } from './engineer';

interface Fixtures {
  server: TestServer;
  /** Opens a browser of its own. The test fails on an uncaught error or an outside request in it. */
  newEngineer(name: string, options?: BrowserContextOptions): Promise<Engineer>;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  server: async ({}, use) => {
    // The script behind `npm start`.
    const server = new TestServer({ command: ['scripts/start.js'] });
    await use(await server.start());
    await server.remove();
  },

  newEngineer: async ({ browser, server }, use) => {
    const contexts: BrowserContext[] = [];
    const faults: string[] = [];
    await use(async (name, options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.on('weberror', (fault) => faults.push(String(fault.error().stack)));
      context.on('request', (request) => {
        if (!request.url().includes(server.url)) faults.push(request.url());
      });
      return new Engineer(await context.newPage(), name);
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },
});
