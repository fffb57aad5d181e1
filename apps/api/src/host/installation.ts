import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file runs from dist/ in the product and from its own folder in tests. */
function findRoot(folder: string): string {
  if (existsSync(join(folder, 'bin', 'pcd.js'))) return folder;
  if (dirname(folder) === folder) throw new Error('The pcd-studio package is incomplete.');
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** The files of the installed package that the server needs. */
export const installation = {
  webApp: join(root, 'apps', 'web'),
  examples: join(root, 'examples'),
  migrations: join(root, 'prisma', 'migrations'),
  gatewayAgent: join(root, 'dist', 'pcd-gateway.js'),
  gatewayPackage: join(root, 'dist', 'pcd-gateway.tgz'),
  worker: join(root, 'dist', 'worker.js'),
  postgresKeeper: join(root, 'dist', 'postgres-keeper.js'),
};
