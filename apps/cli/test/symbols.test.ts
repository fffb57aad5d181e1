import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPcd, scratchFolder } from './run-pcd';

const LIST = 'Name;Type;Address;Comment\nPump;O;32;Feed pump\nLevels;R;[8];\n';

test('shows a table', async () => {
  const cwd = scratchFolder({ 'list.csv': LIST });
  expect(await runPcd(['symbols', 'list.csv'], { cwd })).toEqual({
    status: 0,
    stderr: '',
    stdout:
      'Name    Type  Address  Size  Comment\n' +
      'Pump    O     32       1     Feed pump\n' +
      'Levels  R     dynamic  8\n',
  });
});

test('shows a float as it is written', async () => {
  const cwd = scratchFolder({ 'list.csv': 'Name;Type;Value\nGain;CONST;2.5\n' });
  expect((await runPcd(['symbols', 'list.csv'], { cwd })).stdout).toMatch(/Gain +CONST +2\.5 /);
});

test('converts by the ending, and gives JSON', async () => {
  const cwd = scratchFolder({ 'list.csv': LIST });
  await runPcd(['symbols', 'list.csv', '--out', 'list.xlsx'], { cwd });
  const { stdout } = await runPcd(['symbols', 'list.xlsx', '--json'], { cwd });
  expect(JSON.parse(stdout)).toEqual([
    { name: 'Pump', type: 'O', address: 32, size: 1, comment: 'Feed pump' },
    { name: 'Levels', type: 'R', address: null, size: 8, comment: '' },
  ]);
});

test('reads another code page when it is named', async () => {
  const cwd = scratchFolder({});
  writeFileSync(
    join(cwd, 'list.csv'),
    'Name;Type;Comment\nPump;F;\xcd\xe0\xf1\xee\xf1\n',
    'latin1',
  );
  const { stdout } = await runPcd(['symbols', 'list.csv', '--code-page', '1251'], { cwd });
  expect(stdout).toContain('Насос');
});

test('a bad row fails with its place, and nothing is written', async () => {
  const cwd = scratchFolder({ 'list.csv': `${LIST}pump;O;33;\n` });
  const run = await runPcd(['symbols', 'list.csv', '--out', 'list.sy5', '--json'], { cwd });
  expect(run.status).toBe(1);
  expect(run.stderr).toContain('list.csv:4: error: pump: The name occurs twice');
  expect(JSON.parse(run.stdout)).toMatchObject({ ok: false, file: 'list.csv', line: 4 });
  expect(existsSync(join(cwd, 'list.sy5'))).toBe(false);
});

test('an unknown ending for --out is wrong usage', async () => {
  const cwd = scratchFolder({ 'list.csv': LIST });
  expect((await runPcd(['symbols', 'list.csv', '--out', 'list.pdf'], { cwd })).status).toBe(2);
});
