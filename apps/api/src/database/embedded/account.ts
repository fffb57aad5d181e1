import { spawnSync } from 'node:child_process';
import { lchownSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Who Postgres runs as. */
export interface Account {
  /** Runs a program to its end, and throws what it printed if it fails. */
  run(program: string, args: string[]): void;
  own(folder: string): void;
}

interface Identity {
  uid: number;
  gid: number;
}

const NOBODY: Identity = { uid: 65534, gid: 65534 };
const ROOT: Identity = { uid: 0, gid: 0 };
const IN_USER_NAMESPACE = ['--user', '--map-user=1000', '--map-group=1000'];

/**
 * Postgres refuses to run as root, which containers often are. It then runs as nobody or, where
 * nobody cannot reach the folders, under another id in a user namespace.
 */
export function postgresAccount(folders: string[]): Account {
  if (process.getuid?.() !== 0) return { run, own: () => undefined };

  if (folders.every(isReachableByAll)) {
    return {
      run: (program, args) => run(program, args, NOBODY),
      own: (folder) => giveTo(NOBODY, folder),
    };
  }
  if (spawnSync('unshare', [...IN_USER_NAMESPACE, 'true']).status === 0) {
    return {
      run: (program, args) => run('unshare', [...IN_USER_NAMESPACE, program, ...args]),
      own: (folder) => giveTo(ROOT, folder),
    };
  }
  throw new Error('it cannot run as root here, so start as an ordinary user or set DATABASE_URL');
}

function run(program: string, args: string[], identity?: Identity): void {
  const { status, stderr, error } = spawnSync(program, args, {
    ...identity,
    cwd: '/',
    encoding: 'utf8',
    // On Windows the server inherits pg_ctl's pipes, so that they would never close.
    stdio: ['ignore', 'ignore', process.platform === 'win32' ? 'ignore' : 'pipe'],
    windowsHide: true,
  });
  if (status !== 0) throw error ?? new Error(stderr?.split('\n')[0] || `${program} failed`);
}

function isReachableByAll(folder: string): boolean {
  const parent = dirname(folder);
  return (statSync(folder).mode & 0o001) !== 0 && (parent === folder || isReachableByAll(parent));
}

function giveTo({ uid, gid }: Identity, folder: string): void {
  for (const name of ['', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
    lchownSync(join(folder, name), uid, gid);
  }
}
