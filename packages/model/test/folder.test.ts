import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { projectFolderFiles, readProjectFolder, type StoredProject } from '../src/folder';
import { diskFolder } from '../src/folder/disk';
import { sampleProject } from './sample-project';

const stored: StoredProject = {
  project: sampleProject,
  addresses: new Map([
    ['ahu', { format: 1, entries: [{ key: 'z/"x"', type: 'R', address: 100, size: 2 }] }],
  ]),
};

function sampleFolder(changes: Record<string, string> = {}) {
  const outside = mkdtempSync(join(tmpdir(), 'pcd-test-'));
  onTestFinished(() => rmSync(outside, { recursive: true }));
  const root = join(outside, 'project');
  mkdirSync(root);
  const folder = diskFolder(root);
  projectFolderFiles(stored).forEach(folder.writeFile);
  for (const [path, text] of Object.entries(changes)) folder.writeFile({ path, text });
  return { folder, root, outside };
}

describe('the folder form', () => {
  it('gives back the project that was written', () => {
    expect(readProjectFolder(sampleFolder().folder)).toEqual(stored);
  });

  it('keeps a file that is not listed, but does not link it', () => {
    const { folder } = sampleFolder({ 'Air handler/Supply - Copy.src': 'COB 1' });
    const files = readProjectFolder(folder).project.devices[0]!.files;
    expect(files.at(-1)).toMatchObject({ name: 'Supply - Copy.src', linked: false, text: 'COB 1' });
  });

  it('needs no ids from someone who writes it by hand, and gives the same ones each time', () => {
    const { folder } = sampleFolder({
      'Air handler/device.yaml': 'files:\n  - name: supply.SRC\n',
      'Air handler/symbols.yaml': 'symbols:\n  - { file: Supply.src, name: A, type: R, value: 5 }',
    });
    const device = readProjectFolder(folder).project.devices[0]!;
    expect(device.files[0]).toMatchObject({ linked: true, text: ';°C\n' });
    expect(device.symbols[0]).toMatchObject({ fileId: device.files[0]!.id, value: '5' });
    expect(readProjectFolder(folder).project.devices[0]).toEqual(device);
  });

  it('takes an empty value as left out, and a no-break space as a space', () => {
    const text = 'format:\u00a01\nname: A\u00a0B\ndescription:\ndevices:\n\u00a0 - Air handler\n';
    const { project } = readProjectFolder(sampleFolder({ 'project.yaml': text }).folder);
    expect(project).toMatchObject({ name: 'A\u00a0B', description: '', devices: [{ id: 'ahu' }] });
  });

  it.each([
    ['project.yaml', 'name: A\nformat: 2\ndevices: []', /^project.yaml:2: .*newer PCD Studio/],
    ['project.yaml', 'format: 1\nname: A\ndevices: [../x]', /^project.yaml:3: .*cannot contain/],
    ['project.yaml', 'format: 1\nname: A\ndevices: [Gone]', /^Gone\/device.yaml: .*missing/],
    ['project.yaml', 'format: 1\nname: [A\n', /^project.yaml:\d: /],
    ['Air handler/device.yaml', 'id: a\nbuildOptions:\n  lastTimr: 3', /:3: .*"lastTimr"/],
    ['Air handler/device.yaml', 'files: [{ name: Lost.src }]', /Lost.src is listed here/],
    ['Air handler/device.yaml', 'files: [{ name: Old.src }, { name: old.src }]', /used twice/],
    ['Air handler/device.yaml', 'sharedFiles: [Lost.src]', /not one of the common files/],
    ['project.yaml', '', /^project.yaml:1: This file is empty/],
    ['Air handler/addresses.lock.json', '<<<<<<< ours', /lock.json: This is not valid JSON/],
    ['Air handler/addresses.lock.json', '{\n"format": 1,\n"entries": 4 }', /lock.json:3: entries/],
  ])('names the place and cause of a fault in %s', (path, text, message) => {
    const { folder } = sampleFolder({ [path]: text });
    expect(() => readProjectFolder(folder)).toThrow(message);
  });
});

describe('a folder on disk', () => {
  it('reads and replaces a file by any spelling of its name', () => {
    const { folder, root } = sampleFolder({ 'AIR HANDLER/OLD.src': 'new' });
    expect(folder.readFile('air handler/old.SRC')).toEqual({
      path: 'Air handler/Old.src',
      text: 'new',
    });
    expect(readdirSync(root).sort()).toEqual(['Air handler', 'Plant.src', 'project.yaml']);
  });

  it('reads nothing outside itself', () => {
    const { folder, root, outside } = sampleFolder();
    writeFileSync(join(outside, 'private.inc'), 'private');
    symlinkSync(outside, join(root, 'link'), 'junction');
    expect(folder.readFile('../private.inc')).toBeUndefined();
    expect(folder.readFile('link/private.inc')).toBeUndefined();
  });
});
