import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeImage } from '@pcd/compiler/image';
import { describe, expect, it } from 'vitest';
import { runPcd, scratchFolder } from './run-pcd';

const COB = 'COB 0\n0\nINC Zähler\nECOB\n';
const PROGRAM = `Zähler EQU R ;starts\nTEXT 1 "20 °C €"\n${COB}`;

async function build(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = await runPcd(['build', ...args, '--json'], { cwd: folder });
  return { status, stderr, ...JSON.parse(stdout) };
}

function project(files: Record<string, string>) {
  return scratchFolder({
    'project.yaml': 'format: 1\nname: Plant\ndevices: [Boiler, Pump]',
    'Boiler/device.yaml': 'files: [{ name: Main.src }]',
    'Pump/device.yaml': 'files: [{ name: Main.src }]',
    'Pump/Main.src': PROGRAM,
    ...files,
  });
}

describe('pcd build', () => {
  it('builds one file, and leaves its folder alone', async () => {
    const folder = scratchFolder({ 'Fan.src': PROGRAM });
    expect(await build(folder, 'Fan.src')).toMatchObject({
      status: 0,
      ok: true,
      diagnostics: [],
      devices: [
        {
          name: 'Fan',
          buildId: expect.stringMatching(/^[\da-f]{64}$/),
          symbols: [{ name: 'Zähler', type: 'R', address: 2000 }],
        },
      ],
    });
    expect(readdirSync(folder)).toEqual(['Fan.src']);
  });

  it('gives one build for UTF-8, UTF-16 and the Windows code page', async () => {
    const windows = PROGRAM.replaceAll('\n', '\r\n');
    const encodings = [
      PROGRAM,
      `\ufeff${windows}`,
      Buffer.from(`\ufeff${windows}`, 'utf16le'),
      Buffer.from(windows.replace('€', '\x80'), 'latin1'),
    ];
    const ids = [];
    for (const content of encodings) {
      ids.push((await build(scratchFolder({ 'Fan.src': content }), 'Fan.src')).devices[0].buildId);
    }
    expect(ids).toEqual(Array(4).fill(expect.any(String)));
    expect(new Set(ids).size).toBe(1);
  });

  it('shows each error in its line, and fails', async () => {
    const folder = scratchFolder({
      'Fan.src': 'Fan EQU O 1\nCOB 0\n0\n\tSET\tFann ;\x1b[2J\nECOB',
    });
    const { status, stdout } = await runPcd(['build', 'Fan.src'], { cwd: folder });
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'Fan.src:4:6: error: Fann is not declared. [undefined-symbol]',
      '     SET Fann ; [2J',
      '         ^^^^',
      '    Did you mean Fan?',
      '',
      'Fan: the build failed, 1 error, 0 warnings.',
      '',
    ]);
    expect(await build(folder, 'Fan.src')).toMatchObject({
      status: 1,
      ok: false,
      diagnostics: [{ severity: 'error', code: 'undefined-symbol', file: 'Fan.src', line: 4 }],
      devices: [{ name: 'Fan', buildId: null }],
    });
  });

  it('writes its results to --out, where a failed build leaves them', async () => {
    const folder = scratchFolder({ 'Fan.src': `${PROGRAM}$WRFILE "Fan.src" at @1+1@` });
    const { devices } = await build(folder, 'Fan.src', '--out', 'out');
    writeFileSync(join(folder, 'Fan.src'), 'junk');
    expect((await build(folder, 'Fan.src', '--out', 'out')).status).toBe(1);
    const result = (name: string) => readFileSync(join(folder, 'out/Fan', name));
    expect(decodeImage(result('program.image')).buildId).toBe(devices[0].buildId);
    expect(result('map.txt').toString()).toMatch(/Zähler +R 2000/);
    expect(result('written/Fan.src').toString()).toBe('at 2\n');
  });

  it("keeps a project's addresses in its lock file", async () => {
    const folder = project({ 'Boiler/Main.src': PROGRAM });
    await build(folder, '.', '--device', 'boiler');
    expect(existsSync(join(folder, 'Pump/addresses.lock.json'))).toBe(false);
    const lock = () => readFileSync(join(folder, 'Boiler/addresses.lock.json'), 'utf8');
    const first = lock();

    writeFileSync(join(folder, 'Boiler/Main.src'), `New EQU R\njunk\n${PROGRAM}`);
    expect(await build(folder, '.')).toMatchObject({
      status: 1,
      diagnostics: [{ device: 'Boiler', file: 'Boiler/Main.src', line: 2 }],
      devices: [{ buildId: null }, { buildId: expect.any(String) }],
    });
    expect(lock()).toBe(first);

    writeFileSync(join(folder, 'Boiler/Main.src'), `New EQU R\n${PROGRAM}`);
    expect((await build(folder, '.')).devices[0].symbols).toMatchObject([
      { name: 'New', address: 2001 },
      { name: 'Zähler', address: 2000 },
    ]);
  });

  it("includes a project's common files", async () => {
    const folder = project({
      'Plant.inc': 'Zähler EQU R 7',
      'Boiler/Main.src': `$INCLUDE "..\\PLANT.INC"\n${COB}`,
    });
    expect((await build(folder, '.')).devices[0].symbols).toMatchObject([
      { address: 7, file: 'Plant.inc' },
    ]);
  });

  it("does not read or write outside a file's folder, not even through a link", async () => {
    const folder = scratchFolder({
      'outside/Plant.inc': 'Zähler EQU R 7',
      'work/Fan.src': `$INCLUDE "../outside/Plant.inc"\n$INCLUDE "link/Plant.inc"\n$WRFILE "../x" y\n${COB}`,
    });
    symlinkSync(join(folder, 'outside'), join(folder, 'work/link'), 'junction');
    expect((await build(folder, 'work/Fan.src', '--out', 'work')).diagnostics).toMatchObject([
      { line: 1, code: 'outside-project' },
      { line: 2, code: 'missing-file' },
      { line: 3, code: 'outside-project' },
    ]);
    expect(readdirSync(folder)).toEqual(['outside', 'work']);
  });

  it.each([
    ['a missing file', {}, []],
    ['a file that is not text', { 'Fan.src': Buffer.of(80, 75, 3, 4, 0, 0) }, []],
    ['an output folder that is a file', { 'Fan.src': PROGRAM }, ['--out', 'Fan.src']],
  ])('reports %s like any other error', async (_, files, args) => {
    expect(await build(scratchFolder(files), 'Fan.src', ...args)).toMatchObject({
      status: 1,
      ok: false,
      stderr: expect.stringMatching(/^Fan\.src.*\.\n$/),
      diagnostics: [{ severity: 'error', code: 'bad-input', line: 1 }],
    });
  });

  it('takes an unknown device as wrong usage', async () => {
    expect(
      (await build(scratchFolder({ 'Fan.src': PROGRAM }), 'Fan.src', '--device', 'x')).status,
    ).toBe(2);
  });
});
