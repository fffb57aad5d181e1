import { FBOXES } from '@pcd/compiler/fupla';
import { expect, it } from 'vitest';
import { runPcd } from './run-pcd';

it('lists the FBox library, by family or as JSON', async () => {
  const [plain, json] = await Promise.all([runPcd(['fboxes']), runPcd(['fboxes', '--json'])]);
  expect(plain.stdout).toMatch(/^Binary\n {2}binary\.and +And\n/);
  const list = JSON.parse(json.stdout);
  expect(list.length).toBeGreaterThanOrEqual(120);
  expect(list.map(({ id }) => id)).toEqual(FBOXES.map(({ id }) => id));
  expect(list[0]).toMatchObject({ id: 'binary.and', family: 'Binary', name: 'And' });
  expect([plain.status, json.status]).toEqual([0, 0]);
});
