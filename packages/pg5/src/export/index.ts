import { type CodePage, freeName, InputError, type TestFile } from '@pcd/model';
import { FileEncoder, fittingCodePage } from './characters';
import { type DeviceReport, guideLines, stepsFor } from './guide';
import { folderName } from './names';
import { pcdTypeOf } from './pcd-types';
import { type BuiltDevice, plainProgram, textsOf } from './program';
import { deviceLines, optionLines, projectLines } from './project-files';
import { withExportedNames } from './test-files';

export { type DeviceReport, UNTRIED } from './guide';
export type { BuiltDevice } from './program';
export type { Unconfirmed } from './unconfirmed';

export const GUIDE_FILE = 'ReadMe.txt';
const MOST_CHARACTERS_SHOWN = 20;

export interface ExportedProject {
  /** The name of its `.saia5pj`, without the ending. */
  name: string;
  files: { path: string; bytes: Uint8Array }[];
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
  const devices = annotated.map((device) => {
    const original = device.sources.device.name;
    const folder = folderName(original, folders, 'Device');
    const program = plainProgram(device, device.annotations, codePage === 1252);
    folders.push(folder);
    const nameForTest = (written: string) => program.symbols.nameForTest(written);
    return { ...device, ...program, original, name: folder, nameForTest };
  });

  const files = [{ path: `${name}.saia5pj`, bytes: encoder.encode(projectLines(name, folders)) }];
  for (const device of devices) {
    const { name: folder, original, sources, build, lines, ranges } = device;
    const listed = [`${folder}.src`];
    const add = (file: string, bytes: Uint8Array) =>
      files.push({ path: `${folder}/${file}`, bytes });
    add(`${folder}.src`, encoder.encode(lines));
    // A common test names the device in each target, so it can lie with any.
    for (const { path, text } of testFiles.filter(
      (file) => (file.device ?? devices[0]?.original) === original,
    )) {
      const stem = path.replace(/^.*\/|\.test\.ya?ml$/gi, '');
      const file = freeName(`${folderName(stem, [], 'Tests')}.test.yaml`, listed);
      listed.push(file);
      add(
        file,
        new TextEncoder().encode(withExportedNames(text, device, devices).replaceAll('\n', '\r\n')),
      );
    }
    add(
      `${folder}.saia5pc`,
      encoder.encode(deviceLines(folder, sources.device.description, listed)),
    );
    add(`${folder}.5hw`, encoder.encode(optionLines(sources.device, build.image, ranges)));
  }

  const reports = devices.map(
    ({
      name: folder,
      original,
      build: { image },
      ranges,
      symbols,
      unconfirmed,
      notes,
    }): DeviceReport => ({
      name: folder,
      buildId: image.buildId,
      buildIdRegister: image.buildIdRegister,
      steps: stepsFor(name, folder, image, ranges),
      unconfirmed,
      renamed: symbols.renamed,
      notes: [
        ...(folder === original ? [] : [`In PG5, the device ${original} is named ${folder}.`]),
        ...(pcdTypeOf(image.controller.type)
          ? []
          : [
              `PG5's number for a ${image.controller.type} is not known, so the export does not set the type.`,
            ]),
        ...notes,
      ],
    }),
  );
  const notes = notesOn(encoder);
  // Notepad tells UTF-8 by its mark.
  const guide = `\uFEFF${guideLines(reports, notes).join('\r\n')}\r\n`;
  files.push({ path: GUIDE_FILE, bytes: new TextEncoder().encode(guide) });
  return { name, files, codePage, devices: reports, notes };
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
