import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { attachmentName, blankDevice, nameSchema } from '../src';
import {
  addAttachment,
  createDocuments,
  moveToBin,
  readTree,
  restoreFromBin,
} from '../src/documents';
import { projectFolderFiles } from '../src/folder';
import { packBackup, unpackBackup } from '../src/folder/backup';
import { sampleProject } from './sample-project';

const bytes = Uint8Array.of(0, 255, 13, 10, 26);

async function zipWith(extra: Record<string, Uint8Array | string>) {
  const files = projectFolderFiles({ project: sampleProject, addresses: new Map() });
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  const all = { ...Object.fromEntries(files.map(({ path, text }) => [path, text])), ...extra };
  for (const [path, content] of Object.entries(all))
    await zip.add(path, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return zip.close();
}

it('come back from a backup byte for byte, whatever they and the devices are called', async () => {
  let ids = 0;
  const devices = [...sampleProject.devices, blankDevice('Attachments', () => `id${ids++}`)];
  const attachments = [
    { deviceId: null, name: 'project.yaml', description: 'Not ours', bytes },
    { deviceId: null, name: 'Main.src', bytes: new Uint8Array() },
    { deviceId: 'ahu', name: 'Lüftung.pdf', bytes },
  ];
  const project = { ...sampleProject, devices };
  const back = await unpackBackup(await packBackup({ project, addresses: new Map(), attachments }));
  expect(back).toMatchObject({ project, attachments });
});

it('count when they are only put into the folder', async () => {
  const zip = await zipWith({
    'Air handler/Attachments/Plan: 1.pdf': bytes,
    'Air handler/Attachments/Thumbs.db': bytes,
  });
  expect((await unpackBackup(zip)).attachments).toEqual([
    { deviceId: 'ahu', name: 'Plan_ 1.pdf', bytes },
  ]);
});

it.each([
  ['format: 1\nattachments: [{ name: Plan.pdf }]', 'Plan.pdf is listed here, but missing'],
  ['format: 2\nattachments: []', 'A newer PCD Studio'],
])('are refused with the list %j', async (list, message) => {
  await expect(unpackBackup(await zipWith({ 'attachments.yaml': list }))).rejects.toThrow(message);
});

it('get a valid name from any name of a file', () => {
  expect(attachmentName(`${'x'.repeat(200)}.pdf`)).toBe(`${'x'.repeat(95)}.pdf`);
  expect(attachmentName('aux.pdf')).toBe('_aux.pdf');
  const names = fc.string({ unit: fc.constantFrom(...'a. :ü😀\n'), maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(names, (name) => void encodeURIComponent(nameSchema.parse(attachmentName(name)))),
    { seed: 1 },
  );
});

it('have names of their own within a device, and go to the bin and back with it', () => {
  const tree = createDocuments(sampleProject).get('tree')!;
  const names = () => readTree(tree).attachments.map(({ name }) => name);
  for (const [id, deviceId] of Object.entries({ a: null, b: 'ahu', c: 'ahu' }))
    addAttachment(tree, { id, deviceId, name: 'Plan.pdf', hash: '0'.repeat(64), size: 1 });
  expect(names()).toEqual(['Plan.pdf', 'Plan.pdf', 'Plan 2.pdf']);

  moveToBin(tree, 'attachments', 'b', new Date(0));
  moveToBin(tree, 'devices', 'ahu', new Date(0));
  expect(names()).toEqual(['Plan.pdf']);
  restoreFromBin(tree, 'attachments', 'b');
  expect(names()).toEqual(['Plan.pdf', 'Plan 2.pdf', 'Plan.pdf']);
});
