import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { REPOSITORY, runPcd, scratchFolder } from './run-pcd';

const PLANT = join(REPOSITORY, 'examples/air-handler');

function copyOf(source: string, edits: Record<string, (text: string) => string | Uint8Array>) {
  const folder = scratchFolder();
  cpSync(source, folder, { recursive: true });
  for (const [file, edit] of Object.entries(edits)) {
    const path = join(folder, file);
    writeFileSync(path, edit(readFileSync(path, 'utf8')));
  }
  return folder;
}

it('lists the differences of two folders, for a person and for a script', async () => {
  const stairway = join(REPOSITORY, 'examples/stairway');
  const changed = copyOf(stairway, {
    'Stairway/Stairway.fupla': (text) =>
      text.replace('"from":"any.out"', '"from":"button0"').replace('"x":45', '"x":48'),
    'Stairway/Stairway.test.yaml': (text) => `# Checked \x1b[2J\n${text}`,
  });
  expect(await runPcd(['diff', stairway, changed])).toMatchObject({
    status: 0,
    stdout: [
      'Stairway/Stairway.fupla',
      '  Page 1: Light',
      '    Merely moved: Write connector Light',
      '    Rewired: Wire to Off delay › In: Or › output → Button0',
      '',
      'Stairway/Stairway.test.yaml',
      '  Added: Line 1',
      '  + # Checked  [2J',
      '',
    ].join('\n'),
  });
  const { status, stdout } = await runPcd(['diff', stairway, changed, '--json', '--exit-code']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).differences[0].changes[1]).toMatchObject({
    section: 'Page 1: Light',
    kind: 'rewired',
    after: 'Button0',
  });
});

it('finds no difference in files that are only saved another way', async () => {
  const resaved = copyOf(PLANT, {
    'AirHandler/Control.fupla': (text) => JSON.stringify(JSON.parse(text), null, 2),
    'AirHandler/Recovery.src': (text) =>
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'AirHandler/device.yaml': (text) => text.replace(/^id: .*/m, 'id: another'),
  });
  expect(await runPcd(['diff', PLANT, resaved, '--exit-code'])).toMatchObject({
    status: 0,
    stdout: 'No differences.\n',
  });
});

it('shows a dynamic address that has moved', async () => {
  const moved = copyOf(PLANT, {
    'AirHandler/addresses.lock.json': (text) => text.replace(/"address": ?\d+/, '"address": 4321'),
  });
  expect((await runPcd(['diff', PLANT, moved])).stdout).toMatch(
    /^AirHandler\/addresses.lock.json\n {2}Changed: .+: \w+ \d+ → \w+ 4321\n$/,
  );
});

it('says in which folder a file is damaged', async () => {
  const damaged = copyOf(PLANT, { 'AirHandler/Model.fupla': (text) => text.slice(0, 99) });
  const { status, stderr } = await runPcd(['diff', PLANT, damaged]);
  expect(status).toBe(1);
  expect(stderr).toContain(join(damaged, 'AirHandler/Model.fupla'));
  expect((await runPcd(['diff', PLANT, scratchFolder()])).stderr).toContain(
    'Give a project folder',
  );
});
