import { parseWatchWindow } from '@pcd/model';
import { packBackup, unpackBackup } from '@pcd/model/backup';
import { packZip, unpackZip } from '@pcd/model/zip';
import { expect, test } from 'vitest';
import { IMPORT_LIMITS, importPg5 } from '../../src/project';
import { fupText } from '../fupla/fup-text';
import { build, importPlant, namesIn, warningsOf } from './imports';
import { deviceList, filesOf, PLANT, SECRET } from './pg5-project';

const TWO_COBS = fupText({
  blocks: [1, 2].map((symbol) => ({ head: [`BlockSym=${symbol}`], pages: [{}] })),
  symbols: [
    ['One', 'COB'],
    ['Two', 'COB'],
  ],
});

const plant = await importPlant();
const { project } = plant.stored;
const [boiler, fan] = project.devices;

test('a project comes with its devices, their settings, and its common files', () => {
  expect(warningsOf(plant)).toEqual([]);
  expect(project).toMatchObject({ name: 'Boiler house', description: 'Two boilers; one gas line' });
  expect(boiler).toMatchObject({ controller: 'PCD2.M5540', station: 0, ipAddress: '192.0.2.10' });
  expect(boiler!.buildOptions).toEqual({
    lastTimer: 63,
    timeBaseMs: 10,
    volatileFlags: 500,
    callSequentialBlocks: false,
    dynamicRanges: { R: { first: 1000, last: 4095 }, 'RAM TEXT': { first: 5000, last: 5999 } },
  });
  expect(fan).toMatchObject({
    name: 'Lüftung',
    controller: 'PCD3.M3330',
    station: 12,
    ipAddress: '192.0.2.12',
  });
  expect(project.commonFiles.map(({ name }) => name)).toEqual(['Limits.inc', 'Flash.src']);
  expect(boiler!.sharedFileIds).toEqual([project.commonFiles[1]!.id]);
});

test('the list says what is in the program, and not the folder', () => {
  expect(namesIn(plant)).toEqual([
    'Main.src*',
    'Macros.mac.inc',
    'Global.src*',
    'Trial.src',
    'Service.watch',
  ]);
});

test("each device builds, and keeps the addresses of PG5's last build", () => {
  const [first, second] = [build(plant, 0), build(plant, 1)];
  expect([first.ok, second.ok]).toEqual([true, true]);
  const addressOf = (wanted: string) => first.symbols.find(({ name }) => name === wanted)?.address;
  // R 1000 and 1001 rest: a panel may still write to the symbol that has gone.
  expect(['Flow', 'Burner.Starts'].map(addressOf)).toEqual([1234, 1002]);
});

test('the symbols of an IL file and of a symbol file become rows', () => {
  expect(boiler!.symbols).toMatchObject([
    { name: 'Burner.Enable', type: 'O', value: '32', scope: 'public', comment: 'Brenner läuft' },
    { name: 'Burner.Starts', type: 'R', value: '', scope: 'local' },
    { name: 'Flow', comment: 'Vorlauf °C', fileId: boiler!.files[2]!.id },
    { name: 'Mail.Pwd', content: `"${SECRET}"` },
  ]);
  expect(boiler!.files[0]!.text).toMatch(
    /^\$HIDE\n\$INCLUDE "Limits.inc"\nEXTN\tFlow\tR\n\$ENDHIDE\n/,
  );
});

test.for([
  ['a condition', '$IF 1\nLamp EQU O 1\n$ENDIF', ''],
  ['a symbol of the text that it publishes', 'Lamp EQU O 1\nPUBL Horn', 'Horn EQU O 2\n'],
  [
    'a size that the code uses',
    'Lamp EQU O 1[4]\n_ArraySize_.Lamp EQU 4',
    'Count EQU _ArraySize_.Lamp\n',
  ],
  ['an instruction', 'Lamp EQU O 1\nNOP', ''],
])('a hidden section with %s stays text', async ([, hidden, rest]) => {
  const text = `$HIDE\n${hidden}\n$ENDHIDE\n${rest}`;
  const { stored } = await importPg5(filesOf({ 'Main.src': text }));
  expect(stored.project.devices[0]).toMatchObject({ files: [{ text }], symbols: [] });
});

test('a watch window goes by names, and by addresses only where it has none', () => {
  expect(parseWatchWindow(boiler!.files[4]!.text, '')).toMatchObject([
    { target: 'Flow', trend: 'right', comment: 'After the mixer; in tenths' },
    { target: 'O 32' },
  ]);
});

test('a watched symbol that has gone is reported, and its address kept as a comment', async () => {
  const window = '[Line 1]\nName=Old.Level\nAddress=R 5\n[Line 2]\nName=burner.enable\n';
  const imported = await importPlant({ 'Plant/Boiler/Service.5ww': window });
  expect(warningsOf(imported)).toEqual([
    expect.stringContaining('lacks the symbols of 1 of its 2 rows'),
  ]);
  expect(imported.stored.project.devices[0]!.files[4]!.text).toContain(
    '"symbol":"Old.Level","comment":"Was at R 5."',
  );
});

test.for([
  ['Main.src', 'One EQU COB\nTwo PEQU COB ;Later\nThree EQU COB 3\n', '2 COBs have no number'],
  ['Main.fup', TWO_COBS, '2 COBs have no number'],
  ['Main.src', TWO_COBS, 'This is a Fupla file'],
  ['Main.src', '\n', 'This file is empty'],
] as const)('%s, case %#, is pointed out', async ([name, text, message]) => {
  const imported = await importPg5([{ path: name, bytes: Buffer.from(text) }]);
  expect(warningsOf(imported)).toEqual([expect.stringContaining(message)]);
});

test('every file is in the project as it was, or attached', async () => {
  const attachments = plant.stored.attachments!;
  const namesOf = (id: string | null) =>
    attachments
      .filter(({ deviceId }) => deviceId === id)
      .map(({ name }) => name)
      .sort();
  expect(namesOf(null)).toEqual(['Gas line.pdf', 'Import report.txt', 'PG5 files.zip']);
  expect(namesOf(boiler!.id)).toEqual(['Main old.src', 'PG5 files.zip', 'Panel.wsp']);

  const kept = [...project.commonFiles, ...boiler!.files, ...fan!.files].map(({ text }) =>
    text.replaceAll('\n', '\r\n'),
  );
  for (const { name, bytes } of attachments) {
    const files = name.endsWith('.zip') ? await unpackZip(bytes, IMPORT_LIMITS) : [{ bytes }];
    kept.push(...files.map((file) => Buffer.from(file.bytes).toString('latin1')));
  }
  const lost = filesOf(PLANT).filter(
    ({ bytes }) => !kept.includes(Buffer.from(bytes).toString('latin1')),
  );
  expect(lost.map(({ path }) => path)).toEqual([]);
});

test('a folder of many files is attached as one ZIP', async () => {
  const pictures = Array.from({ length: 21 }, (_, at) => [
    `Plant/Boiler/Web/icons/${at}.gif`,
    'GIF',
  ]);
  const { attachments } = (await importPlant(Object.fromEntries(pictures))).stored;
  const files = await unpackZip(
    attachments!.find(({ name }) => name === 'Web.zip')!.bytes,
    IMPORT_LIMITS,
  );
  expect(files).toHaveLength(21);
  expect(files[0]!.path).toBe('Web/icons/0.gif');
});

test('passwords are pointed out by their place, and never shown', () => {
  const places = plant.report.warnings.map(({ file, line }) => `${file}:${line}`);
  expect(places).toEqual([
    'Plant/Boiler/Global.sy5:6',
    'Plant/Boiler/Panel.wsp:2',
    'Plant/Lüftung/Lüftung.saiadev:7',
  ]);
  const text = new TextDecoder().decode(plant.stored.attachments![0]!.bytes);
  expect(text).toContain('Global.sy5:6: Mail.Pwd seems to hold a password');
  expect(text + JSON.stringify(plant.report)).not.toContain(SECRET);
});

test.for([
  ['Pin EQU 4711', true],
  ['Login.PIN PEQU R := 4711', true],
  ['FtpPassword EQU STR "x"', true],
  ['TEXT Kennwort [16] "x"', true],
  ['TEXT Password\n  "x"', true],
  ['Pin EQU R 4711', false],
  ['TEXT Mail.Pwd [32] ""', false],
  ['PIN.Logouttime EQU R := 300', false],
  ['Bypass EQU 4711', false],
  ['Spindle EQU 4711', false],
] as const)('%s is taken for a password: %s', async ([line, isPassword]) => {
  const { report } = await importPg5(filesOf({ 'Main.src': `\n${line}\n` }));
  expect(report.warnings).toMatchObject(isPassword ? [{ kind: 'password', line: 2 }] : []);
});

test('a password is known by its group too', async () => {
  const text = '$GROUP PIN\nLevel1 EQU R := 4711\n$ENDGROUP\nLevel2 EQU R := 5\n';
  const { report } = await importPg5(filesOf({ 'Main.src': text }));
  expect(report.warnings).toMatchObject([
    { line: 2, message: expect.stringMatching(/^PIN.Level1 /) },
  ]);
});

test('a ZIP, other line ends and another encoding give the same project', async () => {
  const zip = { path: 'Plant.zip', bytes: await packZip(filesOf(PLANT)) };
  expect((await importPg5([zip])).stored.project).toEqual(project);
  for (const encode of [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]) {
    const texts = Object.entries(PLANT).map(([path, text]) => [
      path,
      typeof text === 'string' ? encode(text) : text,
    ]);
    expect((await importPlant(Object.fromEntries(texts))).stored.project).toEqual(project);
  }
});

test('what is imported reads back from a backup', async () => {
  const restored = await unpackBackup(await packBackup(plant.stored));
  expect(restored.project).toEqual(project);
  expect(restored.addresses).toEqual(plant.stored.addresses);
});

test.for([
  [1251, [0xcd, 0xe0, 0xf1, 0xee, 0xf1], 'Насос'],
  [932, [0x83, 0x7c, 0x83, 0x93, 0x83, 0x76], 'ポンプ'],
] as const)(
  'code page %i is read on request, and the report shows the words',
  async ([codePage, bytes, word]) => {
    const { stored, report } = await importPg5(
      [{ path: 'Main.src', bytes: Uint8Array.of(59, ...bytes) }],
      { codePage },
    );
    expect(stored.project.devices[0]!.files[0]!.text).toBe(`;${word}`);
    expect(report.foreignWords).toEqual([word]);
  },
);

test('one device of a project can be chosen, and devices need no project file', async () => {
  const chosen = await importPlant({}, { chosen: 'Plant/Lüftung/Lüftung.saia5pc' });
  expect(chosen.stored.project.devices.map(({ name }) => name)).toEqual(['Lüftung']);
  expect(build(chosen).ok).toBe(true);
  const { stored } = await importPlant({ 'Plant/Plant.saia5pj': null });
  expect(stored.project).toMatchObject({ name: 'Plant', devices: project.devices });
});

test('a lone program is linked and brings its includes; of several, none is', async () => {
  const files = filesOf({
    'A.src': '$INCLUDE b.inc\nCOB 0\n0\nECOB\n',
    'B.inc': '$INCLUDE "a.src"\n',
    'C.src': 'NOP',
  });
  expect(namesIn(await importPg5(files, { chosen: 'A.src' }))).toEqual(['A.src*', 'B.inc']);
  const several = await importPg5(files);
  expect(namesIn(several)).toEqual(['A.src', 'B.inc', 'C.src']);
  expect(warningsOf(several)).toEqual([expect.stringContaining('none is linked yet')]);
});

test("a program that uses PG5's system symbols gets their file", async () => {
  const imported = await importPg5(
    filesOf({
      'Pump.saia5pc': deviceList('Pump', [['Main.src', 1]]),
      'Main.src': 'COB 0\n0\nLD R 0\nS.CPU.SbusStation\nECOB\n',
      '_Pump.inc': '$INCLUDE "__Pump.inc"\n',
      '__Pump.inc': '$GROUP S.CPU\nSbusStation EQU 7\n$ENDGROUP\n',
    }),
  );
  expect(namesIn(imported)).toEqual(['Main.src*', '_Pump.inc', '__Pump.inc']);
  expect(build(imported).ok).toBe(true);
});

test('a test for a file follows it, and a linked include is part of the program', async () => {
  const imported = await importPlant({
    'Plant/Lüftung/Lüftung.saia5pc': deviceList('Lüftung', [
      ['Fan.src', 1],
      ['Cycle.inc', 1],
    ]),
    'Plant/Lüftung/Fan.src':
      '$IFNEXIST "site\\North.txt"\n$ERROR No site\n$ENDIF\n$IFEXIST South.txt\n$ERROR Two\n$ENDIF\n',
    'Plant/Lüftung/Site/North.txt': '',
    'Plant/Lüftung/Cycle.inc': 'COB 0\n0\nECOB\n',
  });
  expect(warningsOf(imported)).toEqual([]);
  expect(build(imported, 1).diagnostics).toEqual([]);
});

test('no password shows in the words of the code page, or in a message about its row', async () => {
  const { report } = await importPg5(
    filesOf({
      'Main.src': ';Passwort: Grüner\n',
      'List.rxp': 'Symbol;Media;Address;Comment;Scope;Tags\nPassword;R;:= 12ab34;;1;\n',
    }),
  );
  expect(report.warnings).toContainEqual(
    expect.objectContaining({ kind: 'password', file: 'List.rxp', line: 2 }),
  );
  expect(JSON.stringify(report)).not.toMatch(/Grüner|12ab34/);
});

test('progress only grows, and ends at 1', async () => {
  const fractions: number[] = [];
  await importPlant({}, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(new Set(fractions).size).toBeGreaterThan(5);
  expect(fractions.at(-1)).toBe(1);
});
