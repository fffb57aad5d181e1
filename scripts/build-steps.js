import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleOptions } from './bundle.js';
import { installIfNeeded } from './install.js';
import { packGateway } from './pack-gateway.js';
import { ROOT, runTool } from './shell.js';

const STAMP = '.built-from';
const NOT_SOURCE = /^\.|^(node_modules|test|next-env\.d\.ts)$|\.test\.ts$|\.tsbuildinfo$/;

function addToHash(hash, path) {
  if (statSync(join(ROOT, path)).isFile()) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
    return;
  }
  for (const name of readdirSync(join(ROOT, path)).sort()) {
    if (!NOT_SOURCE.test(name)) addToHash(hash, `${path}/${name}`);
  }
}

/** Runs `make` unless the output folder was made from exactly these sources. */
async function step(title, output, sources, make) {
  const hash = createHash('sha256');
  for (const path of ['package-lock.json', ...sources]) addToHash(hash, path);
  const digest = hash.digest('hex');
  const stamp = join(ROOT, output, STAMP);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  console.error(`${title} ...`);
  rmSync(stamp, { force: true });
  await make();
  writeFileSync(stamp, digest);
}

export async function generateDatabaseClient() {
  installIfNeeded();
  await step(
    'Generating the database client',
    'apps/api/src/database/generated',
    ['prisma/schema.prisma'],
    () => runTool('prisma/build/index.js', ['generate', '--no-hints'], { isQuiet: true }),
  );
}

export async function buildPrograms() {
  await generateDatabaseClient();
  const apps = ['apps/api', 'apps/cli', 'apps/gateway-agent'];
  const sources = [
    'package.json',
    'scripts/bundle.js',
    'scripts/pack-gateway.js',
    'packages',
    ...apps,
  ];
  await step('Building the server and the command line', 'dist', sources, async () => {
    const { build } = await import('esbuild');
    const { metafile } = await build({ ...bundleOptions, metafile: true });
    for (const name of readdirSync(join(ROOT, 'dist'))) {
      if (!(`dist/${name}` in metafile.outputs)) rmSync(join(ROOT, 'dist', name), { force: true });
    }
    await packGateway();
  });
}

export async function buildAll() {
  await buildPrograms();
  const sources = [
    'apps/web',
    'packages/model',
    'packages/compiler',
    'packages/diagram',
    'packages/history',
    'packages/link',
    'packages/pg5',
    'packages/runtime',
    'packages/sbus',
    'apps/gateway-agent',
  ];
  await step('Building the web app', 'apps/web/.next', sources, async () => {
    await runTool('next/dist/bin/next', ['build', 'apps/web'], {
      isQuiet: true,
      env: { NODE_ENV: 'production' },
    });
    const { compileModulesEarly } = await import('./compile-early.js');
    compileModulesEarly(join(ROOT, 'apps/web/.next/static/chunks'));
    const { buildServiceWorker } = await import('./build-service-worker.js');
    await buildServiceWorker(join(ROOT, 'apps/web'));
  });
}
