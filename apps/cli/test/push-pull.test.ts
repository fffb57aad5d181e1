import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startTestSite } from '../../api/test/test-site';
import { REPOSITORY, runPcd, scratchFolder } from './run-pcd';

const { server, owner } = await startTestSite();
const { token } = await owner.api.tokens.create.mutate({ name: 'Script' });
const PARKING = join(REPOSITORY, 'examples/parking');
const PROGRAM = 'Parking/Parking.src';

async function pcd(args: string[], PCD_TOKEN = token) {
  const { status, stdout, stderr } = await runPcd([...args, '--server', server.url, '--json'], {
    env: { PCD_TOKEN },
  });
  return { status, stderr, ...JSON.parse(stdout) };
}
const differences = async (a: string, b: string) => (await runPcd(['diff', a, b])).stdout;

async function pushedParking() {
  const { projectId } = await pcd(['push', PARKING]);
  const folder = scratchFolder();
  await pcd(['pull', projectId, '--out', folder]);
  return { projectId, folder };
}

it('pulls what was pushed, with its addresses and attached documents', async () => {
  const [source, copy] = [scratchFolder(), join(scratchFolder(), 'new')];
  cpSync(join(REPOSITORY, 'examples/air-handler'), source, { recursive: true });
  mkdirSync(join(source, 'attachments'));
  writeFileSync(join(source, 'attachments/Plan.pdf'), Buffer.of(0, 255, 13, 10));
  const { projectId } = await pcd(['push', source]);
  expect(
    await pcd(['pull', `${server.url}/projects/${projectId}?view=x`, '--out', copy]),
  ).toMatchObject({ status: 0, version: 1 });

  expect(await differences(source, copy)).toBe('No differences.\n');
  for (const file of ['AirHandler/addresses.lock.json', 'attachments/Plan.pdf']) {
    expect(readFileSync(join(copy, file))).toEqual(readFileSync(join(source, file)));
  }
  expect(await pcd(['push', copy, '--project', projectId])).toMatchObject({
    status: 0,
    version: 1,
  });
});

it('pushes into an open editor, and not over a change since the version that is given', async () => {
  const { projectId, folder } = await pushedParking();
  const { text, saved } = await owner.edit(projectId);
  appendFileSync(join(folder, PROGRAM), '; from the folder\n');
  const push = (version: number) =>
    pcd(['push', folder, '--project', projectId, '--if-version', String(version)]);
  expect(await push(1)).toMatchObject({ status: 0, projectId, version: 2 });
  await expect.poll(() => text.toString()).toContain('; from the folder');

  text.insert(0, '; from the browser\n');
  await saved();
  expect(await push(2)).toMatchObject({
    status: 1,
    error: 'The project has changed since version 2. Pull it first.',
  });
  expect(text.toString()).toContain('; from the browser');
});

it("takes a folder's new addresses, unless the server has given others meanwhile", async () => {
  const { projectId, folder } = await pushedParking();
  const device = { projectId, deviceId: 'parking' };
  async function declare(name: string) {
    appendFileSync(join(folder, PROGRAM), `${name} EQU R\n`);
    await runPcd(['build', folder]);
    return pcd(['push', folder, '--project', projectId]);
  }
  const lockFile = () =>
    JSON.parse(readFileSync(join(folder, 'Parking/addresses.lock.json'), 'utf8'));
  expect(await declare('Hours')).toMatchObject({ status: 0, stderr: '' });
  expect(await owner.api.builds.addresses.query(device)).toEqual(lockFile());

  const { text, saved } = await owner.edit(projectId);
  text.insert(0, 'Faults EQU R\n');
  await saved();
  await owner.api.builds.run.mutate(device);
  const given = await owner.api.builds.addresses.query(device);
  expect((await declare('Starts')).stderr).toContain('other dynamic addresses in Parking');
  expect(await owner.api.builds.addresses.query(device)).toEqual(given);
});

it('moves aside what a pull replaces', async () => {
  const { projectId, folder } = await pushedParking();
  appendFileSync(join(folder, PROGRAM), '; never pushed\n');
  writeFileSync(join(folder, 'Parking/Trial.src'), '; nor this');
  writeFileSync(join(folder, 'README.md'), 'No part of the project');
  const { replaced } = await pcd(['pull', projectId, '--out', folder]);

  expect(readFileSync(join(replaced, PROGRAM), 'utf8')).toContain('; never pushed');
  expect(readFileSync(join(replaced, 'Parking/Trial.src'), 'utf8')).toBe('; nor this');
  expect(['Parking/Trial.src', 'README.md'].map((file) => existsSync(join(folder, file)))).toEqual([
    false,
    true,
  ]);
  expect(await pcd(['pull', projectId, '--out', folder])).toMatchObject({ replaced: null });
});

it('does not pull through a link that leads out of the folder', async () => {
  const { projectId } = await pcd(['push', PARKING]);
  const [folder, elsewhere] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(elsewhere, 'Parking.src'), '; my only copy');
  symlinkSync(elsewhere, join(folder, 'Parking'), 'junction');
  const { error } = await pcd(['pull', projectId, '--out', folder]);
  expect(readFileSync(join(elsewhere, 'Parking.src'), 'utf8')).toBe('; my only copy');
  expect(error).toContain('leads out of the folder');
});

it('says what is wrong with the token, the project or the choice of organisation', async () => {
  const out = join(scratchFolder(), 'out');
  const refusal = (status: number, words: string) => ({
    status,
    error: expect.stringContaining(words),
  });
  expect(await pcd(['push', PARKING], '')).toMatchObject(refusal(2, 'Set PCD_TOKEN'));
  expect(await pcd(['push', PARKING], 'wrong')).toMatchObject(
    refusal(1, 'does not know the token'),
  );
  expect(await pcd(['pull', 'unknown', '--out', out])).toMatchObject(refusal(1, 'no such project'));
  expect(existsSync(out)).toBe(false);

  await owner.api.organisations.create.mutate({ name: 'Second' });
  expect(await pcd(['push', PARKING])).toMatchObject(refusal(2, 'Give --organisation one of'));
  expect(await pcd(['push', PARKING, '--organisation', 'second'])).toMatchObject({ status: 0 });
});
