import { fileDocument, readTree, sharedText, TREE_DOCUMENT } from '@pcd/model/documents';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { withRestored } from '../src';
import { documentsWith, drawn, edited, example, told, withOneFile } from './projects';

const plant = example('air-handler');
const fileNamed = (device, wanted) => device.files.find(({ name }) => name === wanted);

it('turns any example into any other and back, with the rest in the bin', () => {
  const documents = documentsWith(plant);
  for (const wanted of [example('three-pulses'), example('parking'), plant]) {
    documents.write(wanted);
    expect(documents.read()).toEqual(wanted);
  }
  const { bin } = readTree(documents.open(TREE_DOCUMENT));
  expect(bin.map(({ table, name }) => `${table} ${name}`).sort()).toEqual([
    'devices Parking',
    'devices ThreePulses',
  ]);
});

it('writes settings, order, symbols and attached documents, and takes them back', () => {
  const changed = edited(plant, (device, all) => {
    device.buildOptions = { lastTimer: 63, dynamicRanges: { R: { first: 100, last: 900 } } };
    device.files.reverse();
    device.symbols.reverse().pop();
    Object.assign(device.symbols[0], { tags: ['HMI'], unit: 'K' });
    all.commonFiles.push({
      id: 'common',
      name: 'All.src',
      linked: true,
      text: '; x',
      description: 'All',
    });
    device.sharedFileIds = ['common'];
    all.attachments.push({
      id: 'plan',
      deviceId: null,
      name: 'Plan.pdf',
      hash: 'a'.repeat(64),
      size: 1,
    });
  });
  const documents = documentsWith(plant);
  for (const wanted of [changed, plant, changed]) {
    documents.write(wanted);
    expect(documents.read()).toEqual(wanted);
  }
});

it('edits nothing where nothing differs', () => {
  const documents = documentsWith(plant);
  const names = [
    TREE_DOCUMENT,
    `symbols-${plant.devices[0].id}`,
    ...plant.devices[0].files.map(({ id }) => fileDocument(id)),
  ];
  const edits = [];
  for (const name of names) documents.open(name).on('update', () => edits.push(name));
  documents.write(documents.read());
  expect(edits).toEqual([]);
});

it('brings a deleted step back with its code once', () => {
  const pulses = example('three-pulses');
  const shorter = drawn(pulses, (at) => {
    at('ontime').next = ['decide'];
    at('pulses').elements = at('pulses').elements.filter(
      ({ id }) => !['lampoff', 'offtime'].includes(id),
    );
  });
  const documents = documentsWith(pulses);
  documents.write(shorter);
  expect(told(shorter, documents.read())).toEqual([]);
  documents.write(pulses);
  expect(documents.read()).toEqual(pulses);
});

it('keeps what a colleague types elsewhere in the file meanwhile', () => {
  const documents = documentsWith(withOneFile('a.src', 'one\ntwo\nthree\n'));
  const [own, theirs] = [documents.open(fileDocument('file')), new Y.Doc()];
  Y.applyUpdate(theirs, Y.encodeStateAsUpdate(own));
  sharedText(theirs).insert(13, '!');
  documents.write(withOneFile('a.src', 'ONE\ntwo\nthree\n'));
  Y.applyUpdate(own, Y.encodeStateAsUpdate(theirs));
  expect(sharedText(own).toString()).toBe('ONE\ntwo\nthree!\n');
});

it('restores a file with its symbols, and leaves the rest', () => {
  const { id } = fileNamed(plant.devices[0], 'Control.fupla');
  const touchRest = (device) => (fileNamed(device, 'Recovery.src').text += '; later');
  const present = edited(plant, (device) => {
    touchRest(device);
    device.files = device.files.filter((file) => file.id !== id);
    device.symbols = device.symbols.filter(({ fileId }) => fileId !== id);
  });
  const restored = withRestored(present, plant, { kind: 'file', id });
  expect(told(edited(plant, touchRest), restored)).toEqual([]);
});

it('restores a device beside one that has taken its name', () => {
  const present = edited(plant, (device) =>
    Object.assign(device, { id: 'other', files: [], symbols: [] }),
  );
  const { devices } = withRestored(present, plant, { kind: 'device', id: plant.devices[0].id });
  expect(devices.map(({ name, files }) => [name, files.length])).toEqual([
    ['AirHandler 2', 6],
    ['AirHandler', 0],
  ]);
  const [{ id }] = plant.devices[0].files;
  expect(() => withRestored(present, plant, { kind: 'file', id })).toThrow(
    'Restore the whole device.',
  );
});
