// Installs the product as a user would, from `npm pack` and from a git URL, and tries each copy.
// The git copy is made from the last commit.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { TestUser } from '../apps/api/test/test-user.ts';
import { ROOT, runNpm } from './shell.js';

const scratch = mkdtempSync(join(tmpdir(), 'pcd-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));

runNpm(['pack', '--loglevel=error', '--pack-destination', scratch]);
const [tarball] = readdirSync(scratch);
await check('packed', join(scratch, tarball));
await check('git', `git+${pathToFileURL(ROOT)}`);

async function check(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{}');
  runNpm(['install', '--no-audit', '--no-fund', '--loglevel=error', source], { cwd });

  const installed = join(cwd, 'node_modules', 'pcd-studio');
  runNpm(['exec', '--no', '--', 'pcd', 'test', join(installed, 'examples', 'parking')], { cwd });
  runNpm(['exec', '--no', '--', 'pcd-gateway', '--version'], { cwd });

  const flags = ['--json', '--port', '0', '--data', 'data'];
  const server = fork(join(installed, 'bin', 'pcd.js'), ['serve', ...flags], {
    cwd,
    execArgv: [],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const exited = once(server, 'exit');
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    await tryServer(JSON.parse(line).url);
  } finally {
    if (server.connected) server.disconnect();
    await exited;
  }
  console.log(`The ${name} copy works.`);
}

/** Touches each part that is a file of its own: pages, scripts, examples, worker and agent. */
async function tryServer(url) {
  for (const path of ['/api/health', '/set-up', '/projects/any', '/gateway/pcd-gateway.tgz']) {
    const response = await fetch(url + path);
    assert.equal(response.status, 200, path);
    for (const [asset] of (await response.text()).matchAll(/\/_next\/static\/[^"\\]+/g)) {
      assert.equal((await fetch(url + asset)).status, 200, asset);
    }
  }
  const owner = await TestUser.owner(url);
  const device = await owner.openParking();
  const { buildId } = await owner.api.builds.run.mutate(device);
  await owner.api.online.download.mutate({ ...device, buildId });
}
