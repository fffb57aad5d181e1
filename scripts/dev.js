// Runs the platform, and follows changes: Next reloads the page, and the server is started again.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buildPrograms } from './build-steps.js';
import { bundleOptions } from './bundle.js';
import { ROOT } from './shell.js';

let server;

async function stopServer() {
  if (!server?.connected) return;
  const exited = once(server, 'exit');
  server.disconnect();
  await exited;
}

async function restartServer({ errors }) {
  if (errors.length > 0) return;
  await stopServer();
  server = fork(join(ROOT, 'bin', 'pcd.js'), ['serve', ...process.argv.slice(2)], {
    env: { PCD_DATA: join(ROOT, '.data'), ...process.env, PCD_RELOAD: '1' },
  });
}

await buildPrograms();
const { context } = await import('esbuild');
const watcher = await context({
  ...bundleOptions,
  plugins: [{ name: 'restart', setup: (build) => build.onEnd(restartServer) }],
});
await watcher.watch();

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => void stopServer().then(() => process.exit()));
}
