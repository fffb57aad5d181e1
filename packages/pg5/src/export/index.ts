import { type CodePage, freeName, InputError, type TestFile } from '@pcd/model';
import type { BinaryFile } from '@pcd/model/zip';
import { FileEncoder, fittingCodePage } from './characters';
import { type DeviceReport, guideLines, stepsFor } from './guide';
import { folderName } from './names';
import { pcdTypeOf } from '../pcd-types';
import { type BuiltDevice, type PlainProgram, plainProgram, textsOf } from './program';
import { deviceLines, optionLines, projectLines } from './project-files';
import { type RenamedDevice, withExportedNames } from './test-files';

export { type DeviceReport, UNTRIED } from './guide';
export type { BuiltDevice } from './program';
export type { Unconfirmed } from './unconfirmed';

export const GUIDE_FILE = 'ReadMe.txt';
const MOST_CHARACTERS_SHOWN = 20;

export interface ExportedProject {
  /** The name of its `.saia5pj`, without the ending. */
  name: string;
  files: BinaryFile[];
  codePage: CodePage;
  devices: DeviceReport[];
  /** About the whole project. */
  notes: string[];
}

interface Project {
  name: string;
  devices: BuiltDevice[];
  testFiles: TestFile[];
  /** By default the one that fits the names and comments best. */
  codePage?: CodePage | undefined;
}

type ExportedDevice = BuiltDevice & PlainProgram & RenamedDevice;

/** Pure. Throws an `InputError` for what cannot be exported unchanged. */
export function exportPg5({ devices: built, testFiles, ...project }: Project): ExportedProject {
  const annotated = built.map((device) => {
    if (device.build.unknownFBoxes > 0) {
      throw new InputError(
        `${device.sources.device.name} has stand-ins for unknown FBoxes, so it cannot be exported.`,
      );
    }
    return { ...device, annotations: device.build.reports.annotations(device.sources.readFile) };
  });
  const codePage =
    project.codePage ??
    fittingCodePage(
      annotated.flatMap(({ sources, build, annotations }) => [
        sources.device.description,
        ...textsOf(build, annotations),
      ]),
    );
  const encoder = new FileEncoder(codePage);
  const name = folderName(project.name, [], 'Project');

  const folders: string[] = [];
  const devices = annotated.map((device): ExportedDevice => {
    const original = device.sources.device.name;
    const folder = folderName(original, folders, 'Device');
    const program = plainProgram(device, device.annotations, codePage === 1252);
    folders.push(folder);
    const nameForTest = (written: string) => program.symbols.nameForTest(written);
    return { ...device, ...program, original, name: folder, nameForTest };
  });

  const files = [
    { path: `${name}.saia5pj`, bytes: encoder.encode(projectLines(name, folders)) },
    ...devices.flatMap((device) => filesOf(device, testsOf(device, devices, testFiles), encoder)),
  ];
  const reports = devices.map((device) => reportOn(device, name));
  const notes = notesOn(encoder);
  // Notepad tells UTF-8 by its mark.
  const guide = `\uFEFF${guideLines(reports, notes).join('\r\n')}\r\n`;
  files.push({ path: GUIDE_FILE, bytes: new TextEncoder().encode(guide) });
  return { name, files, codePage, devices: reports, notes };
}

function filesOf(device: ExportedDevice, tests: BinaryFile[], encoder: FileEncoder): BinaryFile[] {
  const { name, sources, build, lines, ranges } = device;
  const listed = [{ path: `${name}.src`, bytes: encoder.encode(lines) }, ...tests];
  const list = deviceLines(
    name,
    sources.device.description,
    listed.map(({ path }) => path),
  );
  const options = optionLines(sources.device, build.image, ranges);
  return [
    ...listed,
    { path: `${name}.saia5pc`, bytes: encoder.encode(list) },
    { path: `${name}.5hw`, bytes: encoder.encode(options) },
  ].map(({ path, bytes }) => ({ path: `${name}/${path}`, bytes }));
}

/** A common test names the device in each target, so it can lie with any. */
function testsOf(device: RenamedDevice, all: RenamedDevice[], tests: TestFile[]): BinaryFile[] {
  const taken: string[] = [];
  return tests
    .filter((test) => (test.device ?? all[0]?.original) === device.original)
    .map((test) => {
      const stem = test.path.replace(/^.*\/|\.test\.ya?ml$/gi, '');
      const path = freeName(`${folderName(stem, [], 'Tests')}.test.yaml`, taken);
      taken.push(path);
      const text = withExportedNames(test.text, device, all).replaceAll('\n', '\r\n');
      return { path, bytes: new TextEncoder().encode(text) };
    });
}

function reportOn(device: ExportedDevice, project: string): DeviceReport {
  const { name, original, sources, build, ranges, symbols, unconfirmed, notes } = device;
  const { buildId, buildIdRegister, controller } = build.image;
  const ownNotes = [
    name !== original && `In PG5, the device ${original} is named ${name}.`,
    !pcdTypeOf(controller.type) &&
      `PG5's number for a ${controller.type} is not known, so the export does not set the type.`,
  ];
  return {
    name,
    buildId,
    buildIdRegister,
    steps: stepsFor(project, name, sources.device, build.image, ranges),
    unconfirmed,
    renamed: symbols.renamed,
    notes: [...ownNotes.filter((note) => note !== false), ...notes],
  };
}

function notesOn({ codePage, lacking }: FileEncoder): string[] {
  const shown = [...lacking].slice(0, MOST_CHARACTERS_SHOWN).join(' ');
  return [
    ...(codePage === 1252
      ? []
      : [
          `Comments are in code page ${codePage}. They are readable where Windows is set to that one.`,
        ]),
    ...(shown
      ? [
          `Code page ${codePage} lacks these characters of comments, so they were replaced: ${shown}`,
        ]
      : []),
  ];
}
