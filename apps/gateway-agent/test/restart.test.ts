import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DataFolder } from '../src/disk/data-folder';
import { startAgent } from '../src/start-agent';
import { download, write } from './commands';
import { connectedGateway, scratchFolder, startGateway } from './link-server';

/** It counts its cold starts in R 1 and in a data block, which it shows in R 2. */
const COUNT_STARTS = `
  Limit EQU R 3 := 50
  DB 4000 [1] 100
  XOB 16
  INC R 1
  TFR DB 4000
      K 0
      R 2
  INC R 2
  TFR R 2
      DB 4000
      K 0
  EXOB
  COB 0
      0
  CMP Limit
      R 1
  ECOB`;

it('keeps program, status and retained data when it is stopped', async () => {
  const data = scratchFolder();
  const first = await connectedGateway('--data', data);
  await first.link.command(download(COUNT_STARTS));
  await first.link.command(download(COUNT_STARTS, { run: false }), { on: 'stopped' });
  for (const [address, value] of [
    ['R 3', 0],
    ['R 9', -9],
    ['F 8000', 1],
    ['O 40', 1],
  ] as const)
    expect(await first.link.command(write(address, value))).toBeNull();
  await first.link.command({ type: 'setInput', input: 2, on: true });
  const { buildId } = await first.link.watch([]);
  first.gateway.child.disconnect();
  await first.gateway.ended;

  const { link } = await connectedGateway('--data', data);
  await link.watch(['R 1', 'R 2', 'R 3', 'R 9', 'F 8000', 'O 40', 'I 2']);
  expect(await link.reading(({ values }) => values['R 1'] === 2)).toMatchObject({
    status: 'run',
    buildId,
    values: { 'R 2': 102, 'R 3': 0, 'R 9': -9, 'F 8000': 1, 'O 40': 0, 'I 2': 1 },
  });
  expect(await link.watch([], 'stopped')).toMatchObject({ status: 'stop', buildId });
});

it('keeps a download that it has confirmed, even when it is killed', async () => {
  const data = scratchFolder();
  const first = await connectedGateway('--data', data);
  await first.link.command(download('COB 0\n0\nECOB'));
  await first.link.command(download(COUNT_STARTS));
  first.gateway.child.kill('SIGKILL');
  await first.gateway.ended;

  const { link } = await connectedGateway('--data', data);
  expect(await link.watch(['R 3'])).toMatchObject({ status: 'run', values: { 'R 3': 50 } });
  expect(readdirSync(join(data, 'virtual', 'plant'))).toHaveLength(2);
});

it('sets aside what it cannot read, and drops what it is told to unless that is in use', async () => {
  const data = scratchFolder();
  const first = await connectedGateway('--data', data);
  for (const on of ['newer', 'deleted', 'watched'])
    await first.link.command(download(COUNT_STARTS, { run: false }), { on });
  await first.link.watch([], 'watched');
  await first.link.request({ type: 'dropVirtual', ids: ['deleted', 'watched'] });
  expect((await first.link.request({ type: 'listVirtual' })).answer).toEqual(['newer', 'watched']);
  expect((await first.link.watch([], 'deleted')).buildId).toBeNull();
  first.gateway.child.disconnect();
  await first.gateway.ended;

  writeFileSync(join(data, 'virtual', 'newer', 'retained.json'), '{"format": 2}');
  const { link } = await connectedGateway('--data', data);
  expect((await link.watch([], 'newer')).buildId).toBeNull();
  expect(readdirSync(join(data, 'virtual'))).toEqual([
    expect.stringMatching(/^newer\.unreadable-/),
    'watched',
  ]);
});

it('drops one that it is just resuming', async () => {
  const data = scratchFolder();
  const first = await connectedGateway('--data', data);
  await first.link.command(download(COUNT_STARTS), { on: 'deleted' });
  first.gateway.child.disconnect();
  await first.gateway.ended;

  const agent = await startAgent(new DataFolder(data));
  await agent.answer({ type: 'dropVirtual', ids: ['deleted'] });
  expect(await agent.answer({ type: 'listVirtual' })).toEqual([]);
});

it('keeps a second gateway out of its folder', async () => {
  const data = scratchFolder();
  const { server } = await connectedGateway('--data', data);
  expect(await startGateway(['--server', server.url, '--data', data]).ended).toEqual({
    status: 2,
    stderr: expect.stringContaining('Another gateway is using'),
  });
});
