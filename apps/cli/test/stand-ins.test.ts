import { once } from 'node:events';
import { expect, it } from 'vitest';
import { FROST, imported, vendor } from '../../../packages/pg5/test/fboxes/vendor';
import { formatFupla } from '@pcd/model/fupla';
import { runPcd, scratchFolder, startPcd } from './run-pcd';

const FILES = {
  'air.fupla': formatFupla(
    imported([
      ['frost', FROST, ['I 0', 'R 1'], ['', 'R 2']],
      ['less', vendor('_ISUB', '_I _I >> _I'), ['frost.1', '100'], ['R 3']],
    ]),
  ),
  'air.test.yaml':
    'tests: [{ name: Valve, steps: [set: { R 2: 350 }, cycles: 1, expect: { R 3: 250 }] }]',
};

it('tests with stand-ins only on request, and says so', async () => {
  const cwd = scratchFolder(FILES);
  const refused = await runPcd(['test', 'air.fupla'], { cwd });
  expect([refused.status, refused.stdout + refused.stderr]).toEqual([
    1,
    expect.stringContaining('[vendor-fbox]'),
  ]);
  const { status, stdout } = await runPcd(['test', 'air.fupla', '--stand-ins'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/stand-ins for 1 unknown FBox\.[^]*1 passed, 0 failed/);
});

it('simulates with stand-ins, whose values can be written', async () => {
  const options = ['--stand-ins', '--listen', '127.0.0.1:0', '--station', '1', '--json'];
  const sim = startPcd(['sim', 'air.fupla', ...options], { cwd: scratchFolder(FILES) });
  const [[caveat], [answer]] = await Promise.all([
    once(sim.stderr, 'data'),
    once(sim.stdout, 'data'),
  ]);
  const { target, standIns } = JSON.parse(answer);
  expect([caveat, standIns]).toEqual([expect.stringContaining('stand-ins'), 1]);
  await runPcd(['write', target, 'R2=350']);
  const valve = async () => JSON.parse((await runPcd(['read', target, 'R3', '--json'])).stdout);
  await expect.poll(valve, { timeout: 10_000 }).toEqual({ 'R 3': 250 });
});
