import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packZip } from '@pcd/model/zip';
import { expect, test } from 'vitest';
import { SECRET } from '../../../packages/pg5/test/project/pg5-project';
import { GATE_FUP, PUMP_STATION } from '../../../packages/pg5/test/project/pump-station';
import { runPcd, scratchFolder } from './run-pcd';

async function pcd(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = await runPcd([...args, '--json'], { cwd });
  return { status, stderr, json: JSON.parse(stdout) };
}

test('a project becomes a folder that builds, but for the device with an unknown FBox', async () => {
  const cwd = scratchFolder(PUMP_STATION);
  const { status, stderr, json } = await pcd(cwd, 'import', 'Plant', '--out', 'out');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^ {2}0 % [^]*100 % /);
  expect(json.unknownFboxes).toEqual({ _ACME_PUMP: 1 });
  expect(json.devices[0]).toMatchObject({
    name: 'Pumps',
    controller: 'PCD2.M5540',
    files: [{ name: 'Pumps.fup', importedAs: 'Pumps.fupla', blocks: 1, pages: 2, fboxes: 2 }],
  });
  expect(json.warnings).toHaveLength(3);
  expect(JSON.stringify(json)).not.toContain(SECRET);
  expect(readFileSync(join(cwd, 'out/attachments/Import report.txt'), 'utf8')).toMatch(
    /1 +_ACME_PUMP/,
  );

  expect((await pcd(cwd, 'build', 'out', '--device', 'Boiler')).status).toBe(0);
  const refused = await pcd(cwd, 'build', 'out', '--device', 'Pumps');
  expect(refused.status).toBe(1);
  expect(JSON.stringify(refused.json.diagnostics)).toContain('_ACME_PUMP');
});

test('a ZIP and the project file give the same as the folder', async () => {
  const zip = await packZip(Object.entries(PUMP_STATION).map(([path, bytes]) => ({ path, bytes })));
  const cwd = scratchFolder({ ...PUMP_STATION, 'Backup.ZIP': zip });
  const reports = [];
  for (const [at, source] of ['Plant', 'Backup.ZIP', 'Plant/Plant.saia5pj'].entries())
    reports.push((await pcd(cwd, 'import', source, '--out', `out${at}`)).json);
  expect(reports.slice(1)).toEqual([reports[0], reports[0]]);
});

test('a single file takes nothing from around it but its includes', async () => {
  const cwd = scratchFolder({
    'Main.src': '$INCLUDE parts\\a.inc\n',
    'Parts/A.inc': '',
    'Letter.pdf': '',
  });
  expect((await pcd(cwd, 'import', 'Main.src', '--out', 'out')).status).toBe(0);
  expect(readdirSync(join(cwd, 'out/Main'))).toEqual(expect.arrayContaining(['A.inc', 'Main.src']));
  expect(readdirSync(join(cwd, 'out/Main/attachments'))).toEqual(['PG5 files.zip']);
});

test('no link is followed out of the folder', async () => {
  const cwd = scratchFolder({
    'in/Main.src': '$INCLUDE b.inc\n$INCLUDE ..\\a.inc\n',
    'a.inc': 'Elsewhere',
  });
  symlinkSync(join(cwd, 'a.inc'), join(cwd, 'in/b.inc'));
  const { json } = await pcd(cwd, 'import', 'in', '--out', 'out');
  expect(json.warnings).toMatchObject([
    { kind: 'missing', line: 1 },
    { kind: 'missing', line: 2 },
  ]);
});

test('a failed import makes nothing, and overwrites nothing', async () => {
  const cwd = scratchFolder({ 'Bad.fup': 'Not one', 'Main.src': '', 'full/Mine.txt': 'Mine' });
  expect(await pcd(cwd, 'import', 'Bad.fup', '--out', 'new/out')).toMatchObject({
    status: 1,
    json: { ok: false, file: 'Bad.fup' },
  });
  expect((await pcd(cwd, 'import', 'Gone.zip', '--out', 'new')).json.error).toContain(
    'no such file',
  );
  expect(existsSync(join(cwd, 'new'))).toBe(false);
  expect((await pcd(cwd, 'import', 'Main.src', '--out', 'full')).json.error).toContain('not empty');
  expect(readdirSync(join(cwd, 'full'))).toEqual(['Mine.txt']);
  expect((await pcd(cwd, 'import', 'Main.src')).status).toBe(2);
  expect((await pcd(cwd, 'import', 'Main.src', '--out', 'new', '--code-page', '7')).status).toBe(2);
});

test('a .fup is tested as it is, unless it is damaged', async () => {
  const tests = `tests:
  - name: The gate
    steps:
      - set: { Stop: 1 }
      - cycles: 1
      - expect: { O 32: 0 }
      - set: { Start: 1 }
      - cycles: 1
      - expect: { Open: 1 }
`;
  const cut = GATE_FUP.slice(0, GATE_FUP.indexOf('HSYM3'));
  const cwd = scratchFolder({ 'Gate.FUP': GATE_FUP, 'Gate.test.yaml': tests, 'Cut.fup': cut });
  expect((await runPcd(['test', 'Gate.FUP'], { cwd })).stdout).toContain('1 passed, 0 failed');
  const { status, json } = await pcd(cwd, 'build', 'Cut.fup');
  expect(status).toBe(1);
  expect(json.diagnostics).toMatchObject([{ file: 'Cut.fup', code: 'bad-input' }]);
});
