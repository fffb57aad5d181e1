import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNpm } from './shell.js';

const OLDEST_NODE = '20.19.0';

function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

function isInstalled([folder, { version, optional, link }]) {
  if (optional || !folder.includes('node_modules/')) return true;
  const manifest = join(folder, 'package.json');
  return existsSync(join(ROOT, manifest)) && (link || readJson(manifest).version === version);
}

/** Installs the packages of the lock file, unless they are all there. It needs only Node and npm. */
export function installIfNeeded() {
  if (process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) < 0) {
    console.error(`PCD Studio needs Node ${OLDEST_NODE} or later, but this is ${process.version}.`);
    process.exit(1);
  }
  if (Object.entries(readJson('package-lock.json').packages).every(isInstalled)) return;

  console.error('Installing packages, which takes a few minutes ...');
  // No install script is needed. The last flags undo what an outer `npm install` or `pack` has set.
  runNpm([
    ...['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'],
    ...['--global=false', '--dry-run=false', '--install-links=false', '--prefix', '.'],
  ]);
}
