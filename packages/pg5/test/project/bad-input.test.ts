import { InputError, parseWatchWindow } from '@pcd/model';
import { packBackup, unpackBackup } from '@pcd/model/backup';
import { packZip } from '@pcd/model/zip';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importPg5 } from '../../src/project';
import { build, importPlant, namesIn, warningsOf } from './imports';
import { deviceList, filesOf, PLANT } from './pg5-project';

const textOf = (path: string) => PLANT[path] as string;
const cutBefore = (path: string, text: string) => textOf(path).slice(0, textOf(path).indexOf(text));
const importZip = (bytes: Uint8Array) => importPg5([{ path: 'Plant.zip', bytes }]);

test('a missing file is named with its line, and each build says that the program is not whole', async () => {
  const imported = await importPlant({
    'Plant/Boiler/Global.sy5': null,
    'Plant/Boiler/Trial.src': null,
  });
  expect(warningsOf(imported)).toEqual([
    'missing Plant/Boiler/Boiler.saia5pc:10: Global.Sy5 is listed, but is not here.',
    'missing Plant/Boiler/Boiler.saia5pc:18: Trial.src is listed, but is not here.',
  ]);
  const reminders = build(imported).diagnostics.filter(({ file }) =>
    file.endsWith('Not imported.src'),
  );
  expect(reminders).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('Boiler.saia5pc, line 10') },
  ]);
});

test('a linked file of a kind that we cannot read is attached, and missed', async () => {
  const imported = await importPlant({
    'Plant/Lüftung/Lüftung.saia5pc': deviceList('Lüftung', [
      ['Fan.src', 1],
      ['Start.sfc', 1],
    ]),
    'Plant/Lüftung/Start.sfc': 'Some steps',
  });
  expect(warningsOf(imported)).toEqual([
    expect.stringMatching(/^missing .*Start.sfc: PG5 links this file/),
  ]);
  expect(namesIn(imported, 1)).toEqual(['Fan.src*', 'Not imported.src*']);
  expect(imported.stored.attachments!.map(({ name }) => name)).toContain('Start.sfc');
});

test.for([
  ['Plant/Plant.saia5pj', '[CPU2]', ':4: NumberOfCpus is 2, but the file has 1.'],
  ['Plant/Boiler/Boiler.saia5pc', '[File2]', ':3: NumberOfFiles is 5, but the file has 1.'],
  ['Plant/Boiler/Boiler.5hw', 'TimerTimebase', ':5: TimerTimebase: Not here.'],
  ['Plant/Boiler/Service.5ww', '[Line 2]', ':2: Symbol Count is 3, but the file has 1.'],
] as const)(
  '%s, cut off, is reported by line and the rest imports',
  async ([path, before, message]) => {
    const imported = await importPlant({ [path]: cutBefore(path, before) });
    expect(warningsOf(imported)[0]).toContain(`damaged ${path}${message}`);
    expect(imported.stored.project.devices.map(({ name }) => name)).toEqual(['Boiler', 'Lüftung']);
    expect(namesIn(imported)).toEqual(
      expect.arrayContaining(['Main.src*', 'Trial.src', 'Service.watch']),
    );
  },
);

test('a cut-off configuration gives what stands before the cut', async () => {
  const path = 'Plant/Lüftung/Lüftung.saiadev';
  const imported = await importPlant({ [path]: (PLANT[path] as Uint8Array).slice(0, 170) });
  expect(warningsOf(imported)).toEqual([`damaged ${path}:5: This XML is damaged or cut off here.`]);
  expect(imported.stored.project.devices[1]).toMatchObject({
    controller: 'PCD3.M3330',
    station: 12,
  });
});

test('a build option out of range is named, and the others are kept', async () => {
  const path = 'Plant/Boiler/Boiler.5hw';
  const imported = await importPlant({ [path]: textOf(path).replace('RLast=4095', 'RLast=99999') });
  expect(warningsOf(imported)).toEqual([
    expect.stringContaining(`${path}:6: RFirst and RLast: Give a whole number from 0 to 16383`),
  ]);
  expect(imported.stored.project.devices[0]!.buildOptions).toMatchObject({ timeBaseMs: 10 });
});

test('a program that is not text is attached', async () => {
  const imported = await importPlant({ 'Plant/Boiler/Trial.src': Uint8Array.of(1, 2, 0, 0, 3) });
  expect(warningsOf(imported)).toEqual([
    expect.stringMatching(/^damaged .*Trial.src: This is not a text file/),
  ]);
  expect(imported.stored.attachments!.map(({ name }) => name)).toContain('Trial.src');
});

test('stale devices stay out, and a renamed one is known by its folder', async () => {
  const imported = await importPlant({
    'Plant/Old/Old.saia5pc': deviceList('Old', []),
    'Plant/Boiler/Anterior.saia5pc': deviceList('Anterior', []),
  });
  expect(imported.stored.project.devices.map(({ name }) => name)).toEqual(['Boiler', 'Lüftung']);
  expect(warningsOf(imported)).toEqual([
    expect.stringMatching(/Old.saia5pc: The project does not list this device/),
  ]);
});

test.for([
  ['its DOS code page', '\x81'],
  ['its Windows code page', '\xfc'],
])('a ZIP with its names in %s is read by the names in the lists', async ([, letter]) => {
  const files = filesOf(PLANT).map((file) => ({ ...file, path: file.path.replaceAll('ü', '~') }));
  const zip = Buffer.from(await packZip(files))
    .toString('latin1')
    .replaceAll('L~ftung', `L${letter}ftung`);
  const imported = await importZip(Buffer.from(zip, 'latin1'));
  expect(imported.stored.project).toEqual((await importPlant()).stored.project);
});

test('a missing file is never replaced by one with other accents', async () => {
  const list = deviceList('Lüftung', [['Läufer.src', 1]]);
  const imported = await importPlant({
    'Plant/Lüftung/Lüftung.saia5pc': list,
    'Plant/Lüftung/Lüufer.src': 'NOP',
  });
  expect(namesIn(imported, 1)).toEqual(['Not imported.src*']);
});

test.for([
  [
    'a value may be cut off',
    { 'Plant/Lüftung/Lüftung.5hw': '[MediaAssignment]\nLastTimer=31\nTimerTimebase=10' },
    'Lüftung.5hw:3: The last line has no end',
  ],
  [
    'a list ends early',
    { 'Plant/Lüftung/Lüftung.saia5pc': cutBefore('Plant/Lüftung/Lüftung.saia5pc', 'Linked') },
    'does not say if it is linked',
  ],
  [
    'the options have another name',
    { 'Plant/Boiler/Boiler.5hw': null, 'Plant/Boiler/Old.5hw': textOf('Plant/Boiler/Boiler.5hw') },
    'Old.5hw: There is no Boiler.5hw',
  ],
  [
    'a path leads to another plant',
    { 'Plant/Lüftung/Fan.src': '$INCLUDE "C:\\Other\\Limits.inc"\n' },
    'Plant/Limits.inc is taken for C:',
  ],
  ['two files have one name', { 'Plant/Boiler/TRIAL.src': 'NOP' }, 'Another file has this name'],
  [
    'the station cannot be',
    {
      'Plant/Boiler/Boiler.5hw': textOf('Plant/Boiler/Boiler.5hw').replace(
        'Station=0',
        'Station=300',
      ),
    },
    'from 0 to 254',
  ],
  [
    'a former address is damaged',
    { 'Plant/Boiler/_Global.sy5': 'Flow\tEQU\tR\t12x\n' },
    '_Global.sy5:1: This line cannot be read',
  ],
] as const)('it says so where %s', async ([, changes, message]) => {
  expect(warningsOf(await importPlant(changes))).toEqual([expect.stringContaining(message)]);
});

test.for([
  [{ 'A/A.saia5pj': '', 'B/B.saia5pj': '' }, 'several projects: A/A.saia5pj, B/B.saia5pj'],
  [{ 'A.saia5pc': '', 'B.saia5pc': '' }, 'several devices in one folder'],
  [{ 'Notes.txt': 'x' }, 'Nothing here is a PG5 file'],
  [{}, 'Nothing here is a PG5 file'],
  [{ 'Plant.saia5pj': 'x' }, 'Plant.saia5pj:1:'],
  [{ 'Plant.5pj': 'x', 'Main.src': '' }, 'PG5 1.x or 2.0'],
  [{ 'project.yaml': 'format: 1', 'A/Main.src': '' }, 'of PCD Studio already'],
  [{ 'Main.fup': 'Not one' }, 'Main.fup: This is no Fupla file'],
  [{ 'Plant.zip': 'Not one' }, 'Plant.zip: This is not a ZIP file'],
] as const)('%j is refused: %s', async ([texts, message]) => {
  await expect(importPg5(filesOf(texts))).rejects.toThrow(message);
});

/** A ZIP library will not write such names, so they replace harmless ones of the same length. */
async function zipWithEntry(name: string) {
  const harmless = 'x'.repeat(name.length);
  const zip = Buffer.from(await packZip(filesOf({ 'Main.src': '', [harmless]: '' })));
  return Buffer.from(zip.toString('latin1').replaceAll(harmless, name), 'latin1');
}

test.for(['../up.src', 'a\\..\\..\\up.src', '/etc/up.src', 'C:\\up.src'])(
  'the ZIP entry %s is refused',
  async (name) => {
    await expect(importZip(await zipWithEntry(name))).rejects.toThrow(
      /Plant.zip: The entry .* leads out/,
    );
  },
);

test('backslashes in a ZIP are folders', async () => {
  const { attachments } = (await importZip(await zipWithEntry('Docs\\Plan.pdf'))).stored;
  expect(attachments![1]).toMatchObject({ name: 'Plan.pdf', description: 'From the folder Docs' });
});

test('a ZIP is judged by the sizes that it declares, and is held to them', async () => {
  const zip = Buffer.from(
    await packZip(filesOf({ 'Big.txt': ' '.repeat(100_000), 'Main.src': 'NOP' })),
  );
  const sizeAt = zip.indexOf('PK\x01\x02', 0, 'latin1') + 24;
  zip.writeUInt32LE(2 ** 30, sizeAt);
  await expect(importZip(zip)).rejects.toThrow(
    'An import may hold at most 50000 files and 512 MB.',
  );
  zip.writeUInt32LE(10, sizeAt);
  const imported = await importZip(zip);
  expect(warningsOf(imported)).toEqual(['damaged Big.txt: It cannot be unpacked from the ZIP.']);
  expect(namesIn(imported)).toEqual(['Main.src*']);
});

const damage = fc.record({
  at: fc.nat(2000),
  removed: fc.oneof(fc.nat(12), fc.constant(Infinity)),
  added: fc.oneof(
    fc.string({ unit: 'binary-ascii', maxLength: 6 }),
    fc.constantFrom('\n', '=', '[', '..\\', '-1', '1e99', '"', '<'),
  ),
});

function damaged(bytes: Uint8Array, changes: { at: number; removed: number; added: string }[]) {
  return changes.reduce((whole, { at, removed, added }) => {
    const start = at % (whole.length + 1);
    return Buffer.concat([
      whole.subarray(0, start),
      Buffer.from(added),
      whole.subarray(start + removed),
    ]);
  }, bytes);
}

test.for([
  '.saia5pj',
  '.saia5pc',
  '.5hw',
  '.saiadev',
  '.5ww',
  'Main.src',
  '/Global.sy5',
  '_Global.sy5',
])('however a %s is damaged, the rest makes a project that opens', async (ending) => {
  const { path, bytes } = filesOf(PLANT).find((file) => file.path.endsWith(ending))!;
  const opens = fc.asyncProperty(
    fc.array(damage, { minLength: 1, maxLength: 3 }),
    async (changes) => {
      const imported = await importPlant({ [path]: damaged(bytes, changes) });
      const { project } = await unpackBackup(
        await packBackup({ ...imported.stored, attachments: [] }),
      );
      expect(project).toEqual(imported.stored.project);
      for (const { name, text } of project.devices.flatMap(({ files }) => files))
        if (name.endsWith('.watch')) parseWatchWindow(text, name);
      // No device goes missing without a word.
      expect(project.devices.length === 2 || warningsOf(imported).length > 0).toBe(true);
    },
  );
  await fc.assert(opens, { seed: 9, numRuns: 30 });
});

test('a damaged ZIP is refused, or the damage is named', async () => {
  const zip = await packZip(filesOf(PLANT));
  const { project } = (await importZip(zip)).stored;
  const isHonest = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(7), async (at, bit) => {
    const result = await importZip(zip.with(at, zip[at]! ^ (1 << bit))).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else if (warningsOf(result).length === 0) expect(result.stored.project).toEqual(project);
  });
  await fc.assert(isHonest, { seed: 9, numRuns: 40 });
});
