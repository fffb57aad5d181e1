import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'vitest';
import { runPcd, scratchFolder, startPcd } from './run-pcd';

/** Starts a virtual PCD that does nothing, and gives its target. */
export async function simulate(...options: string[]): Promise<string> {
  const path = join(scratchFolder({ 'idle.src': 'COB 0\n0\nECOB' }), 'idle.src');
  const where = ['--listen', '127.0.0.1:0', '--station', '10'];
  const child = startPcd(['sim', path, ...where, '--json', ...options]);
  const [ready] = await once(createInterface(child.stdout), 'line');
  return JSON.parse(ready).target;
}

/** What a command prints, which must succeed. */
export async function json(...args: string[]) {
  const { status, stdout } = await runPcd([...args, '--json']);
  expect(status, stdout).toBe(0);
  return JSON.parse(stdout);
}
