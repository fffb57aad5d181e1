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
  /** Those of the test's own to which a browser may go too. */
  otherSites: string[];
  /**
   * Opens a browser of its own. The test fails on an uncaught error or an outside request in it, and
   * on anything that the content security policy forbids.
   */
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

  otherSites: [[], { option: true }],

  newEngineer: async ({ browser, server, otherSites }, use) => {
    const contexts: BrowserContext[] = [];
    const faults: string[] = [];
    await use(async (name, options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.on('weberror', (fault) => faults.push(String(fault.error().stack)));
      context.on('request', (request) => {
        if (![server.url, ...otherSites].some((site) => request.url().includes(site)))
          faults.push(request.url());
      });
      await context.exposeFunction('reportViolation', (text: string) => faults.push(text));
      await context.addInitScript(() =>
        addEventListener('securitypolicyviolation', (event) => {
          const { violatedDirective, blockedURI, sourceFile, lineNumber } = event;
          const text = `${violatedDirective} forbids ${blockedURI} at ${sourceFile}:${lineNumber}`;
          void Reflect.get(window, 'reportViolation')(text);
        }),
      );
      // A worker's violations show only there.
      context.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) faults.push(message.text());
      });
      return new Engineer(await context.newPage(), name);
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },
});
