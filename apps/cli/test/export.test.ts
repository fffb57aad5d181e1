import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GATE_FUP } from '../../../packages/pg5/test/project/pump-station';
import { REPOSITORY, runPcd, scratchFolder } from './run-pcd';

const EXAMPLES = join(REPOSITORY, 'examples');
const PARKING = join(EXAMPLES, 'parking');

async function succeed(...args) {
  const { status, stdout, stderr } = await runPcd([...args, '--json']);
  expect(status, stdout + stderr).toBe(0);
  return JSON.parse(stdout);
}

async function outAndInAgain(path) {
  const [pg5, back] = ['pg5', 'back'].map((name) => join(scratchFolder(), name));
  const exported = await succeed('export', path, '--pg5', pg5);
  await succeed('import', pg5, '--out', back);
  return { exported, pg5, back };
}

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((each) => each.isFile())
    .map((each) => join(each.parentPath, each.name));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'latin1')]));
}

test.each(readdirSync(EXAMPLES))(
  '%s, exported and imported again, passes its tests',
  async (name) => {
    const path = join(EXAMPLES, name);
    const { exported, pg5, back } = await outAndInAgain(path);
    for (const text of Object.values(filesIn(pg5))) expect(text).not.toMatch(/(?<!\r)\n/);
    const written = Object.entries(filesIn(path)).filter(([file]) => file.endsWith('.test.yaml'));
    const count = written.flatMap(([, text]) => text.match(/^ {2}- name:/gm)).length;
    expect(await succeed('test', back)).toMatchObject({ passed: count, failed: 0 });
    expect(exported.warnings.join()).not.toContain('lock file');
  },
);

test('devices keep their options and addresses, and a common test finds them by their new names', async () => {
  const device = (id, more = '') =>
    `id: ${id}\nfiles:\n  - { id: ${id}-main, name: Main.src, linked: true }\n${more}`;
  const program = 'Pump.Out EQU R := 5\nCOB 0\n0\nINC Pump.Out\nECOB\n';
  const options = 'buildOptions: { timeBaseMs: 20, lastTimer: 63, volatileFlags: 100 }';
  const project = scratchFolder({
    'project.yaml':
      'format: 1\nname: Süd\ndevices: [AHU 1, Wärme]\ncommonFiles:\n  - { id: all, name: all.test.yaml, linked: false }',
    'AHU 1/device.yaml': device('one', `controller: PCD2.M170\nstation: 3\n${options}`),
    'AHU 1/Main.src': program,
    'Wärme/device.yaml': device('two'),
    'Wärme/Main.src': program.replace('5', '7'),
    'all.test.yaml':
      'tests:\n  - name: Both count\n    steps:\n      - cycles: 1\n      - expect: { AHU 1/Pump.Out: 6, Wärme/Pump.Out: 8 }',
  });
  const before = filesIn(project);
  const { exported, back } = await outAndInAgain(project);
  expect(filesIn(project)).toEqual(before);
  expect(exported.warnings).toContainEqual(
    expect.stringMatching(/lock file of AHU 1 lacks.*pcd build/),
  );
  expect(await succeed('test', back)).toMatchObject({ passed: 1, failed: 0 });
  expect(readFileSync(join(back, 'AHU_1/device.yaml'), 'utf8')).toMatch(
    /(?=.*PCD2.M170)(?=.*station: 3)(?=.*timeBaseMs: 20)(?=.*lastTimer: 63)(?=.*volatileFlags: 100)/s,
  );

  const { devices } = await succeed('build', project);
  expect(exported.devices.map(({ buildId }) => buildId)).toEqual(
    devices.map(({ buildId }) => buildId),
  );
});

test('one file is exported with the test beside it', async () => {
  const { back } = await outAndInAgain(
    join(REPOSITORY, 'apps/cli/test/fixtures/conformance/sequence.src'),
  );
  expect(await succeed('test', back)).toMatchObject({ ok: true });
});

test('so is a .fup, as it is', async () => {
  const steps =
    '[set: { Stop: 1 }, cycles: 1, expect: { Open: 0 }, set: { Start: 1 }, cycles: 1, expect: { Open: 1 }]';
  const folder = scratchFolder({
    'Gate.fup': GATE_FUP,
    'Gate.test.yaml': `tests:\n  - name: The gate\n    steps: ${steps}\n`,
  });
  const { back } = await outAndInAgain(join(folder, 'Gate.fup'));
  expect((await runPcd(['test', back])).stdout).toContain('1 passed, 0 failed');
});

test('a failed export leaves nothing, and overwrites nothing', async () => {
  const folder = scratchFolder({
    'mine/Parking.saia5pj': 'Mine',
    'faulty.src': 'COB 0\n0\nSTH Nowhere\nECOB',
    'refused.src': 'FB 0\nCSB =1\nEFB\nCOB 0\n0\nECOB',
  });
  const project = join(folder, 'parking');
  cpSync(PARKING, project, { recursive: true });
  const before = filesIn(folder);
  const link = join(scratchFolder(), 'link');
  symlinkSync(project, link, 'junction');
  for (const [path, out, message] of [
    [project, join(folder, 'mine'), 'not empty'],
    [project, join(folder, 'faulty.src'), 'faulty.src: '],
    [project, join(link, 'new'), 'This lies in the project'],
    [join(folder, 'faulty.src'), join(folder, 'new'), 'Nowhere'],
    [join(folder, 'refused.src'), join(folder, 'new'), 'refused.src:2: CSB'],
  ]) {
    const { status, stdout, stderr } = await runPcd(['export', path, '--pg5', out]);
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(message)]);
  }
  expect(filesIn(folder)).toEqual(before);
  expect(existsSync(join(folder, 'new'))).toBe(false);
  rmSync(link);
});
