import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';

export interface ProcessLock {
  release(): void;
}

/**
 * Takes a machine-wide lock by listening on a local socket. Unlike a lock file, the system frees
 * it when its process dies, so a killed server can be started again at once.
 */
export async function tryLock(name: string): Promise<ProcessLock | undefined> {
  const id = `pcd-studio-${createHash('sha256').update(name).digest('hex').slice(0, 32)}`;
  if (process.platform === 'win32') return tryListen(`\\\\.\\pipe\\${id}`);
  if (process.platform === 'linux') return tryListen(`\0${id}`);

  // Elsewhere a socket is a file, which outlives its process.
  const path = `/tmp/${id}.sock`;
  if (await answers(path)) return undefined;
  rmSync(path, { force: true });
  return tryListen(path);
}

async function tryListen(path: string): Promise<ProcessLock | undefined> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(path), 'listening');
    return { release: () => void server.close() };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
