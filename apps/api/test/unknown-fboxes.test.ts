import { shapeFor, suggestMatches, typeOfFBox } from '@pcd/compiler/fupla';
import { readFupla } from '@pcd/model/documents';
import { formatFupla, pagesOf, parseFupla, referencesOf } from '@pcd/model/fupla';
import { formatGraftec } from '@pcd/model/graftec';
import { describe, expect, it } from 'vitest';
import { imported, importedDevice, vendor } from '../../../packages/pg5/test/fboxes/vendor';
import { chart } from '../../../packages/runtime/test/graftec/draw';
import { uploadImportedPlant } from './imported-plant';
import { SOURCE } from './shared-parts';
import { startTestSite } from './test-site';

const { owner } = await startTestSite();
const { builds, downloads, fboxes, gateways, history, online, onlineSettings, tests } = owner.api;
const organisationId = await owner.organisationId();
const macro = '_ACME_FROST';

describe('a build with stand-ins', () => {
  const REFUSAL = /runs only in the server's own simulation/;

  it('is made only on request, and says so', async () => {
    const device = await uploadImportedPlant(owner);
    const refused = await builds.run.mutate(device);
    expect(refused.buildId).toBeNull();
    expect(refused.diagnostics.map(({ code }) => code)).toEqual(['vendor-fbox', 'vendor-fbox']);
    expect((await tests.run.mutate(device)).buildErrors).toHaveLength(2);

    const { buildId } = await builds.run.mutate({ ...device, standIns: true });
    expect(await builds.standIns.query({ ...device, buildId })).toBe(2);
    const { results, warnings } = await tests.run.mutate({ ...device, standIns: true });
    expect(results.map(({ outcome }) => outcome)).toEqual(['passed']);
    expect(warnings.join()).toContain('stand-ins for 2 unknown FBoxes');
  });

  it('runs in the simulation, and leaves it in no file', async () => {
    const device = await uploadImportedPlant(owner);
    const { buildId } = await builds.run.mutate({ ...device, standIns: true });
    await online.download.mutate({ ...device, buildId });
    await expect(downloads.file.mutate({ ...device, buildId })).rejects.toThrow(REFUSAL);
    await expect(downloads.uploadMemory.mutate(device)).rejects.toThrow(REFUSAL);
  });

  it.each([{ mode: 'target', target: 'udp://127.0.0.1:5050/10' }, { mode: 'virtual' }])(
    "is not sent to a site's gateway, for a $mode controller",
    async (way) => {
      const device = await uploadImportedPlant(owner);
      const { buildId } = await builds.run.mutate({ ...device, standIns: true });
      const { gatewayId } = await gateways.add.mutate({ organisationId, name: way.mode });
      await onlineSettings.set.mutate({ ...device, settings: { ...way, gatewayId } });
      await expect(online.download.mutate({ ...device, buildId })).rejects.toThrow(REFUSAL);
      await expect(downloads.start.mutate({ ...device, buildId })).rejects.toThrow(REFUSAL);
    },
  );
});

it('renames a symbol that an unknown FBox writes, or that holds a parameter', async () => {
  const air = importedDevice();
  const held = { value: 7, symbol: { text: 'Spare' } };
  const bound = imported(
    [
      [
        'box',
        vendor('_DDC_SPGENERAL22', '>> Val_I', { adjust: { BACnet: 0, Value: held } }),
        [],
        [],
      ],
      ['other', vendor('_ACME_SET', '>>', { adjust: { Value: held } }), [], []],
    ],
    'Second',
  );
  air.files[1].text = formatFupla(bound);
  const device = await uploadImportedPlant(owner, air);
  const buildId = async () => (await builds.run.mutate({ ...device, standIns: true })).buildId;
  const before = await buildId();
  const renames = ['Alarm', 'Spare'].map((id) => ({ symbol: { id }, name: `New${id}` }));
  await owner.api.rename.symbols.mutate({ ...device, renames });

  expect(await buildId()).toBe(before ?? 'a build');
  const { doc } = await owner.edit(device.projectId, 'file-second');
  const texts = pagesOf(readFupla(doc))[0].items.flatMap(referencesOf);
  expect(texts).toEqual([{ text: 'NewSpare' }, { text: 'NewSpare' }]);
});

describe('a replacement', () => {
  it('changes all files as one commit, between two versions', async () => {
    const device = await uploadImportedPlant(owner);
    const { doc } = await owner.edit(device.projectId, 'file-second');
    const [unknown] = await fboxes.unknown.query(device);
    expect(unknown).toMatchObject({
      macro,
      count: 2,
      files: ['Air/Main.fupla', 'Air/Second.fupla'],
    });
    const before = await builds.run.mutate(device);

    const fbox = 'hvac.hysteresis';
    const matches = suggestMatches(unknown, shapeFor(unknown, typeOfFBox({ type: fbox }, [])));
    expect(await fboxes.replace.mutate({ ...device, macro, fbox, matches })).toEqual({ count: 2 });

    expect(await fboxes.unknown.query(device)).toEqual([]);
    expect((await builds.run.mutate(device)).revision).toBe(before.revision + 1);
    await expect
      .poll(() => pagesOf(readFupla(doc))[0].items.find(({ id }) => id === 'other'))
      .toMatchObject({ type: fbox, values: { on: 60, off: 80 } });
    expect((await history.version.query({ ...device, number: 2 })).event).toBe(`Replaced ${macro}`);
  });

  it("takes a team's FBox, also into a Graftec file", async () => {
    const air = importedDevice();
    const drawn = parseFupla(air.files[1].text, 'Second.fupla');
    const charts = [chart('i0 > t0 > s1 > t1 > i0', { s1: pagesOf(drawn)[0] })];
    const text = formatGraftec({ charts, definitions: drawn.definitions });
    air.files[1] = { id: 'chart', name: 'Chart.graftec', linked: true, text };
    const device = await uploadImportedPlant(owner, air);
    const library = { organisationId, library: 'Plant', note: '', source: SOURCE };
    const { definition: fbox } = await owner.api.libraries.publish.mutate(library);

    const [unknown] = await fboxes.unknown.query(device);
    const matches = suggestMatches(unknown, shapeFor(unknown, fbox));
    expect(await fboxes.replace.mutate({ ...device, macro, fbox, matches })).toEqual({ count: 2 });
    // The team's FBox has no integer output, so what took that is now without a wire.
    const { diagnostics } = await builds.run.mutate(device);
    expect(diagnostics.map(({ code, file }) => `${file} ${code}`)).toEqual([
      'Air/Main.fupla unwired-input',
      'Air/Chart.graftec unwired-input',
    ]);
  });

  it('changes nothing if one file is read-only, or the FBox does not exist', async () => {
    const air = importedDevice();
    Object.assign(air.files[1], { readOnly: true });
    const device = await uploadImportedPlant(owner, air);
    const replace = (fbox: string) =>
      fboxes.replace.mutate({ ...device, macro, fbox, matches: {} });
    await expect(replace('binary.move')).rejects.toThrow('Air/Second.fupla would have to change');
    await expect(replace('binary.none')).rejects.toThrow('Choose one of our FBoxes');
    expect(await fboxes.unknown.query(device)).toMatchObject([{ count: 2 }]);
  });
});
