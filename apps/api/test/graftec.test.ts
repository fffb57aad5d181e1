import { changeFile, editGraftec, readGraftec, readSymbols, sharedIl } from '@pcd/model/documents';
import { referencesOf } from '@pcd/model/fupla';
import { elementsOf, mapElements, withChart } from '@pcd/model/graftec';
import { describe, expect, it } from 'vitest';
import { mixer, MIXER } from './mixer';
import { startTestSite } from './test-site';

const { owner } = await startTestSite();
const { backups, builds, content, rename, search } = owner.api;
const organisationId = await owner.organisationId();
const file = 'Mixer/Mixing.graftec';

async function open(files = {}, code: Record<string, string> = {}) {
  const mixing = mapElements(MIXER, (each) => ({ ...each, il: code[each.id] ?? each.il }));
  const zip = await mixer(files, mixing);
  const { projectId } = await backups.restoreProject.mutate({ organisationId, zip });
  const device = { projectId, deviceId: 'mixer' };
  const read = async (name: string) => (await owner.edit(projectId, name)).doc;
  return {
    device,
    read,
    async element(id: string, fileId = 'charts') {
      return elementsOf(readGraftec(await read(`file-${fileId}`))).find((each) => each.id === id);
    },
    async buildId(of = device) {
      const { buildId, diagnostics } = await builds.run.mutate(of);
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      return buildId;
    },
    rename: (...renames: [string | object, string][]) =>
      rename.symbols.mutate({
        ...device,
        renames: renames.map(([from, name]) => ({
          symbol: typeof from === 'string' ? { file, name: from } : from,
          name,
        })),
      }),
    async deleteElement(id: string) {
      const { doc, saved } = await owner.edit(projectId, 'file-charts');
      editGraftec(doc, (now) => {
        const elements = now.charts[0].elements.filter((each) => each.id !== id);
        return withChart(now, { ...now.charts[0], elements });
      });
      await saved();
    },
  };
}

const symbolsIn = ({ fupla }) => fupla.items.flatMap(referencesOf);

describe('a rename in a Graftec file', () => {
  it('changes IL and Fupla code, and keeps the program', async () => {
    const plant = await open();
    const built = await plant.buildId();
    await plant.rename([{ id: 'LidOpen' }, 'Open'], [{ id: 'Batches' }, 'Count.Done']);
    expect((await plant.element('tstart')).il).toBe(
      'STH  Start\nANL  Open      ;Not with an open lid',
    );
    expect((await plant.element('sfill')).il).toBe('SET  Inlet\nINC  Count.Done');
    expect(symbolsIn(await plant.element('twarm')).map(({ text }) => text)).toEqual([
      'Hot',
      'Open',
    ]);
    expect(await plant.buildId()).toBe(built);
  });

  it('names blocks and elements anew, also where IL names them', async () => {
    const plant = await open({}, { tagain: 'STH LidOpen\nRSB H Mixing\nIdle\nSTL Start' });
    const built = await plant.buildId();
    await plant.rename(['Mixing', 'Batch'], ['Idle', 'Rest'], ['Warm', 'Ready']);
    const [chart] = readGraftec(await plant.read('file-charts')).charts;
    expect(chart.name).toBe('Batch');
    expect((await plant.element('idle')).name).toBe('Rest');
    expect((await plant.element('twarm')).name).toBe('Ready');
    expect((await plant.element('tagain')).il).toContain('RSB H Batch\nRest');
    expect(await plant.buildId()).toBe(built);
    await expect(plant.rename(['Heat', 'fill'])).rejects.toThrow(
      `The name fill is taken: see SB Batch, Fill of ${file}.`,
    );
  });

  it("follows the groups and macros of an element's IL, and leaves its namesakes", async () => {
    const macro = 'Up MACRO Batches\nINC Batches\nENDM';
    const group = (name: string) => `$GROUP ${name}\nLevel EQU R\nINC Level\n$ENDGROUP`;
    const plant = await open({}, { idle: `${macro}\n${group('Tank')}`, sheat: 'Up(Batches)' });
    const built = await plant.buildId();
    await plant.rename([{ id: 'Batches' }, 'Lots'], ['Tank.Level', 'Vat.Level']);
    expect((await plant.element('idle')).il).toBe(`${macro}\n${group('Vat')}`);
    expect((await plant.element('sheat')).il).toBe('Up(Lots)');
    expect(await plant.buildId()).toBe(built);
  });

  it('reaches a file that is left out of the build', async () => {
    const plant = await open({ 'Main.src': 'COB 0\n0\nECOB' });
    const { doc, saved } = await owner.edit(plant.device.projectId, 'tree');
    changeFile(doc, 'charts', { linked: false });
    await saved();
    await plant.rename([{ id: 'LidOpen' }, 'Open']);
    expect((await plant.element('tstart')).il).toContain('ANL  Open ');
    expect(symbolsIn(await plant.element('twarm'))[1].text).toBe('Open');
  });

  it('does not bring back a deleted element that used the name', async () => {
    const plant = await open();
    await plant.deleteElement('twarm');
    await plant.rename([{ id: 'LidOpen' }, 'Open'], ['Heat', 'Hot2']);
    expect(await plant.element('twarm')).toBeUndefined();
  });
});

describe('what is found in a Graftec file leads to its element:', () => {
  it("the references, from a cursor in an element's IL", async () => {
    const { device } = await open();
    const symbol = { file, elementId: 'tstart', line: 2, column: 7 };
    const { name, places } = await rename.references.query({ ...device, symbol });
    expect(name).toBe('LidOpen');
    expect(places).toMatchObject([
      { symbolId: 'LidOpen' },
      { diagram: { blockId: 'main', pageId: 'tstart', line: 2 }, column: 6 },
      { diagram: { pageId: 'twarm' }, excerpt: expect.stringContaining('SB Mixing, Warm') },
    ]);
    await expect(
      rename.references.query({ ...device, symbol: { ...symbol, elementId: 'tfull' } }),
    ).rejects.toThrow('not on a symbol');
  });

  it("the references to an element, without the chart's own links", async () => {
    const { device } = await open({ 'Main.src': 'PB 1\nLD R 0\nFill\nEPB' });
    const { places } = await rename.references.query({ ...device, symbol: { file, name: 'Fill' } });
    expect(places).toMatchObject([
      { isDeclaration: true, diagram: { pageId: 'sfill' } },
      { file: 'Mixer/Main.src', line: 3 },
    ]);
  });

  it('a text, and nothing of the stored form', async () => {
    const { device } = await open();
    const found = async (text: string) =>
      (await search.text.query({ ...device, text })).matches.flatMap(({ diagram, title }) =>
        diagram ? { ...diagram, title } : [],
      );
    expect(await found('lidopen')).toEqual([
      { blockId: 'main', pageId: 'tstart', line: 2, title: 'SB Mixing, Ordered, line 2' },
      { blockId: 'main', pageId: 'twarm', itemId: 'lid', title: 'SB Mixing, Warm' },
    ]);
    expect(await found('an order')).toMatchObject([{ pageId: 'idle' }]);
    expect(await found('emptying')).toMatchObject([{ pageId: 'sdrain' }]);
    expect((await search.text.query({ ...device, text: 'transition"' })).matches).toEqual([]);
  });
});

it('keeps the signals of a chart, and the program lines of its elements, IL and FBoxes', async () => {
  const plant = await open();
  const key = { ...plant.device, buildId: await plant.buildId() };
  const { signals } = await builds.diagram.query({ ...key, fileId: 'charts' });
  expect(signals).toMatchObject({ 'tstart.$term1': { medium: 'I', number: 1 } });
  const all = await builds.elementLines.query(key);
  const whole = all.filter(({ line }) => !line);
  expect(whole.map(({ pageId }) => pageId).sort()).toEqual(
    MIXER.elements.map(({ id }) => id).sort(),
  );
  const [fill, ...lines] = all.filter(({ pageId }) => pageId === 'sfill');
  expect(lines).toMatchObject([
    { line: 1, first: fill.last - 2 },
    { line: 2, first: fill.last - 1 },
  ]);
  expect(await builds.fboxLines.query(key)).toMatchObject([
    { pageId: 'twarm', itemId: 'and' },
    { pageId: 'twarm', itemId: 'end' },
  ]);
});

it('gives the same build from a backup and from a copy of the device', async () => {
  const plant = await open();
  const built = await plant.buildId();
  const { zip } = await backups.make.mutate({ projectId: plant.device.projectId });
  const { projectId } = await backups.restoreProject.mutate({ organisationId, zip });
  expect(await plant.buildId({ ...plant.device, projectId })).toBe(built);

  const target = await owner.api.projects.create.mutate({ organisationId, name: 'Target' });
  const { deviceIds } = await content.copyDevice.mutate({ ...target, from: plant.device });
  expect(await plant.buildId({ projectId: target.projectId, deviceId: deviceIds[0] })).toBe(built);
});

it('links a copied or moved file to its own rows, and leaves deleted elements deleted', async () => {
  const plant = await open();
  const { projectId } = plant.device;
  const way = { projectId, fileId: 'charts', from: 'mixer' };
  const { fileId } = await content.transferFile.mutate({ ...way, to: 'mixer', asCopy: true });
  const rows = readSymbols(await plant.read('symbols-mixer')).filter(
    (row) => row.fileId === fileId,
  );
  expect(symbolsIn(await plant.element('twarm', fileId))[0].symbolId).toBe(
    rows.find(({ name }) => name === 'Hot').id,
  );
  expect((await plant.element('tfull', fileId)).il).toBe('STH  Full');

  const { deviceIds } = await content.copyDevice.mutate({ projectId, from: plant.device });
  await plant.deleteElement('twarm');
  await content.transferFile.mutate({ ...way, to: deviceIds[0], asCopy: false });
  expect(await plant.element('twarm')).toBeUndefined();
});

it("mends an element's line that names a renamed file", async () => {
  const plant = await open({ 'Pulse.inc': 'COM O 40' }, { sheated: '$INCLUDE "Pulse.inc"' });
  const built = await plant.buildId();
  const { doc, saved } = await owner.edit(plant.device.projectId, 'tree');
  changeFile(doc, 'Pulse-inc', { name: 'Flip.inc' });
  await saved();
  const formerPaths = { 'Pulse-inc': 'Mixer/Pulse.inc' };
  await content.mendIncludes.mutate({ ...plant.device, formerPaths, fileIds: ['charts'] });
  expect(sharedIl(await plant.read('file-charts'), 'sheated').toString()).toContain('Flip.inc');
  expect(await plant.buildId()).toBe(built);
});
