import { defineConfig } from '@playwright/test';
import { findBrowser } from './e2e/browser';

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    // Each new browser would fetch the whole app for it. The tests of offline work allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: await findBrowser(),
  },
});
