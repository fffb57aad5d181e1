import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LaunchOptions } from '@playwright/test';

const INSTALLED_BROWSERS = [
  join(process.env['ProgramFiles'] ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/usr/bin/chromium',
];

const STAY_OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** An installed browser comes first. The copy from npm lets `npm test` work without one. */
export async function findBrowser(): Promise<LaunchOptions> {
  const executablePath =
    process.env['PCD_TEST_BROWSER'] ?? INSTALLED_BROWSERS.find((path) => existsSync(path));
  if (executablePath) return { executablePath, args: STAY_OFFLINE };
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('Install Chrome, or set PCD_TEST_BROWSER to the path of a Chromium browser.');
}

async function packagedChromium(): Promise<LaunchOptions> {
  // It unpacks into the temp folder, and would reuse any other version that it finds there.
  const folder = fileURLToPath(new URL('../node_modules/.cache/chromium', import.meta.url));
  mkdirSync(folder, { recursive: true });
  const before = { ...process.env };
  // The second setting makes it bring its own libraries and fonts, for machines that lack them.
  Object.assign(process.env, { TMPDIR: folder, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' });
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();

  // Its own font settings name /tmp, and without any font the browser crashes.
  const fonts = join(folder, 'fonts');
  writeFileSync(
    join(fonts, 'fonts.conf'),
    `<fontconfig><dir>${fonts}</dir><cachedir>${fonts}/cache</cachedir></fontconfig>`,
  );

  // Those libraries are for the browser alone, not for the server under test.
  const env = { ...process.env, TMPDIR: before['TMPDIR'] };
  for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, before);
  return { executablePath, env, args: STAY_OFFLINE };
}
