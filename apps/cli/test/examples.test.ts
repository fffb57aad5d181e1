import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, runPcd } from './run-pcd';

const FOLDER = join(REPOSITORY, 'examples');

test.each(readdirSync(FOLDER))('the example %s passes its tests', async (name) => {
  const { status, stdout } = await runPcd(['test', join(FOLDER, name)]);
  expect(stdout).toMatch(/\n[1-9]\d* passed, 0 failed\n$/);
  expect(status).toBe(0);
});
