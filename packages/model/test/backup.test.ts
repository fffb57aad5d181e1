import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { emptyAddressTable, InputError } from '../src';
import { projectFolderFiles } from '../src/folder';
import { packBackup, unpackBackup } from '../src/folder/backup';
import { sampleProject } from './sample-project';

const stored = { project: sampleProject, addresses: new Map([['ahu', emptyAddressTable()]]) };

async function zipOf(files: { path: string; text: string }[], options = {}) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const { path, text } of files) await zip.add(path, new TextReader(text));
  return zip.close();
}

function filesUnder(folder: string) {
  return projectFolderFiles(stored).map(({ path, text }) => ({ path: folder + path, text }));
}

it('gives back the project that was packed', async () => {
  expect(await unpackBackup(await packBackup(stored))).toEqual(stored);
});

it('reads a folder as Windows or macOS zips it', async () => {
  const files = filesUnder('North wing/').map(({ path, text }) => ({
    path: path.replaceAll('/', '\\'),
    text: `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  }));
  const litter = ['__MACOSX/North wing/._project.yaml', 'North wing/._Plant.src'];
  const zip = await zipOf([...files, ...litter.map((path) => ({ path, text: '\0' }))]);
  expect(await unpackBackup(zip)).toEqual(stored);
});

it.each([
  ['no project', () => zipOf([{ path: 'a.src', text: '' }]), 'has no project.yaml'],
  ['two projects', () => zipOf([...filesUnder('a/'), ...filesUnder('b/')]), 'several projects'],
  ['a password', () => zipOf(filesUnder(''), { password: 'x' }), 'has a password'],
  ['no ZIP at all', async () => new Uint8Array(100), 'not a ZIP'],
])('names the cause if a file holds %s', async (_, make, message) => {
  await expect(unpackBackup(await make())).rejects.toThrow(message);
});

it('refuses an entry that declares more than the limit, without unpacking it', async () => {
  const zip = Buffer.from(await zipOf([{ path: 'project.yaml', text: 'x' }], { zip64: false }));
  const SIZE_IN_DIRECTORY_ENTRY = 24;
  zip.writeUInt32LE(2 ** 30, zip.indexOf('PK\x01\x02', 0, 'latin1') + SIZE_IN_DIRECTORY_ENTRY);
  await expect(unpackBackup(new Uint8Array(zip))).rejects.toThrow('at most');
});

it('refuses a backup in which the name of a file is damaged', async () => {
  const zip = Buffer.from(await packBackup(stored));
  zip.write('X', zip.lastIndexOf('symbols.yaml'));
  await expect(unpackBackup(new Uint8Array(zip))).rejects.toThrow('damaged');
});

it('never reads a damaged backup as another project', async () => {
  const zip = await packBackup(stored);
  const isWholeOrRefused = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(7), async (at, bit) => {
    const result = await unpackBackup(zip.with(at, zip[at]! ^ (1 << bit))).catch((error) => error);
    if (!(result instanceof InputError)) expect(result).toEqual(stored);
  });
  await fc.assert(isWholeOrRefused, { seed: 1, numRuns: 60 });
});
