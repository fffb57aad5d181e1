import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';

/** Writes the service worker beside the built web app, with the list of that app's files. */
export async function buildServiceWorker(webApp) {
  const built = join(webApp, '.next');
  const files = readdirSync(join(built, 'static'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/\.(map|ts)$/.test(entry.name))
    .map((entry) => relative(built, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  await build({
    entryPoints: [join(webApp, 'service-worker/service-worker.ts')],
    outdir: built,
    format: 'iife',
    define: {
      RELEASE: JSON.stringify(readFileSync(join(built, 'BUILD_ID'), 'utf8')),
      FILES: JSON.stringify(files.map((file) => `/_next/${file}`)),
    },
  });
}
