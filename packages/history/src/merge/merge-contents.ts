import {
  type Device,
  fileKind,
  formatWatchWindow,
  parseWatchWindow,
  type ProjectFile,
} from '@pcd/model';
import { withUniqueNames } from '@pcd/model/documents';
import { formatFupla, parseFupla } from '@pcd/model/fupla';
import { formatGraftec, parseGraftec } from '@pcd/model/graftec';
import type { Change } from '../compare/change';
import { compareFile, compareSettings, compareSymbols } from '../compare/compare-part';
import { compareRow, partnersOf } from '../compare/compare-rows';
import { byId, type Contents, filesOf } from '../contents';
import {
  ATTACHMENT_FORM,
  BUILD_OPTIONS_FORM,
  DEVICE_FORM,
  FILE_FORM,
  sharedFileForm,
  WATCH_ROW_FORM,
} from '../forms/project-forms';
import { mergeFupla } from './merge-fupla';
import { mergeGraftec } from './merge-graftec';
import {
  mergeAcrossOwners,
  mergeFields,
  mergeRows,
  onceEach,
  plainly,
  type RowRules,
  rulesOf,
} from './merge-rows';
import { mergeSymbols } from './merge-symbols';
import { mergeText } from './merge-text';
import { type Choices, type Clash, mapSides, Merger, type Sides } from './merger';

/** Joins what the main line and a draft have each done since `base`. It lists every clash. */
export function mergeContents(
  projects: Sides<Contents>,
  choices: Choices,
): { merged: Contents; clashes: Clash[] } {
  const merger = new Merger(choices);
  const owners = new Map(
    projects.main.devices.flatMap(({ name, files }) => files.map(({ id }) => [id, `${name}/`])),
  );
  const withEdits = mergeAcrossOwners(merger, mapSides(projects, filesOf), {
    ...FILE_RULES,
    title: ({ id, name }) => (owners.get(id) ?? '') + name,
  });

  const commonFiles = mergeRows(
    merger,
    mapSides(projects, (project) => withEdits(project.commonFiles)),
    FILE_RULES,
  );
  const devices = mergeRows<Device>(
    merger,
    mapSides(projects, (project) =>
      project.devices.map((device) => ({ ...device, files: withEdits(device.files) })),
    ),
    { title: ({ name }) => name, merge: mergeDevice, changes: changesOfDevice },
  );
  const attachments = mergeAttachments(merger, projects, byId(devices));

  const once = onceEach<ProjectFile>();
  const merged = {
    commonFiles: withUniqueNames(once(commonFiles)),
    devices: withUniqueNames(devices).map((device) => {
      const files = withUniqueNames(once(device.files));
      const own = byId(files);
      return { ...device, files, symbols: device.symbols.filter(({ fileId }) => own.has(fileId)) };
    }),
    attachments,
  };
  return { merged, clashes: merger.clashes };
}

const FILE_RULES: RowRules<ProjectFile> = {
  title: ({ name }) => name,
  merge: (merger, files) => ({
    ...mergeFields(merger, files, FILE_FORM),
    text: mergeFileText(merger, files),
  }),
  changes: changesOfFile,
};

function changesOfFile(before: ProjectFile, after: ProjectFile): Change[] {
  const sections = before.text === after.text ? [] : compareFile({ before, after });
  return [
    ...compareRow(FILE_FORM, { before, after }),
    ...sections.flatMap(({ changes }) => changes),
  ];
}

function mergeFileText(merger: Merger, files: Sides<ProjectFile>): string {
  const texts = mapSides(files, ({ text }) => text);
  const parsed = <T>(parse: (text: string, name: string) => T): Sides<T> =>
    mapSides(files, ({ text, name }) => parse(text, name));
  const plain = plainly(texts);
  if (plain) return plain.merged;

  switch (fileKind(files.base.name)) {
    case 'fupla':
      return formatFupla(mergeFupla(merger, parsed(parseFupla)));
    case 'graftec':
      return formatGraftec(mergeGraftec(merger, parsed(parseGraftec)));
    case 'watch':
      return formatWatchWindow(
        mergeRows(merger, parsed(parseWatchWindow), rulesOf(WATCH_ROW_FORM)),
      );
    default:
      return mergeText(merger, texts);
  }
}

function mergeDevice(merger: Merger, devices: Sides<Device>): Device {
  const files = mergeRows(
    merger,
    mapSides(devices, (device) => device.files),
    {
      ...FILE_RULES,
      changes: (before, after, side) => [
        ...changesOfFile(before, after),
        ...changesOfSymbols(devices.base, devices[side], ({ fileId }) => fileId === after.id),
      ],
    },
  );
  const shared = mergeRows(
    merger,
    mapSides(devices, ({ sharedFileIds = [] }) => sharedFileIds.map((id) => ({ id }))),
    rulesOf(sharedFileForm(new Map())),
  );
  return {
    ...mergeFields(merger, devices, DEVICE_FORM),
    buildOptions: mergeFields(
      merger.within('options', 'Build options'),
      mapSides(devices, ({ buildOptions }) => buildOptions),
      BUILD_OPTIONS_FORM,
    ),
    sharedFileIds: shared.length > 0 ? shared.map(({ id }) => id).sort() : undefined,
    files,
    symbols: mergeSymbols(merger.within('symbols', 'Symbols'), devices, files),
  };
}

function changesOfSymbols(
  before: Device,
  after: Device,
  isWanted: (row: Device['symbols'][number]) => boolean = () => true,
): Change[] {
  const symbols = {
    before: before.symbols.filter(isWanted),
    after: after.symbols.filter(isWanted),
  };
  return compareSymbols(symbols, byId([...before.files, ...after.files]));
}

function changesOfDevice(before: Device, after: Device): Change[] {
  const ofFiles = partnersOf(before.files, after.files).flatMap((file): Change[] => {
    if (!file.before || !file.after) return compareRow(FILE_FORM, file);
    const isChanged = changesOfFile(file.before, file.after).length > 0;
    return isChanged ? [{ kind: 'changed', subject: file.row.name }] : [];
  });
  return [
    ...compareSettings({ before, after }, new Map()),
    ...ofFiles,
    ...changesOfSymbols(before, after),
  ];
}

/** A document stays with a device that is kept, and goes to the project if its device is not. */
function mergeAttachments(
  merger: Merger,
  projects: Sides<Contents>,
  devices: Map<string, Device>,
): Contents['attachments'] {
  const lists = mapSides(projects, (project) => {
    const own = byId(project.devices);
    const comingBack = projects.base.attachments.filter(
      ({ deviceId }) => deviceId !== null && devices.has(deviceId) && !own.has(deviceId),
    );
    return [...project.attachments, ...comingBack];
  });
  return mergeRows(
    merger.within('attachments', 'Attached documents'),
    lists,
    rulesOf(ATTACHMENT_FORM),
  ).map((attachment) =>
    devices.has(attachment.deviceId ?? '') ? attachment : { ...attachment, deviceId: null },
  );
}
