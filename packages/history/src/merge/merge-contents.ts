import {
  type Device,
  fileKind,
  formatWatchWindow,
  InputError,
  parseWatchWindow,
  type ProjectFile,
} from '@pcd/model';
import { withUniqueNames } from '@pcd/model/documents';
import { formatFupla, parseFupla } from '@pcd/model/fupla';
import { formatGraftec, parseGraftec } from '@pcd/model/graftec';
import type { Change } from '../compare/change';
import { compareFile, compareSettings, compareSymbols } from '../compare/compare-part';
import { compareRow, partnersOf } from '../compare/compare-rows';
import { byId, type Contents } from '../contents';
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
  type Owner,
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
  const withEdits = mergeAcrossOwners(merger, mapSides(projects, ownersIn), {
    ...FILE_RULES,
    title: ({ id, name }) => (owners.get(id) ?? '') + name,
  });

  const commonFiles = mergeRows(
    merger,
    mapSides(projects, (project) => withEdits(project.commonFiles)),
    {
      ...FILE_RULES,
      changes: (before, after, side) => [
        ...changesOfFile(before, after),
        ...newLinksTo(after, projects.base, projects[side]),
      ],
    },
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
  const ofMain = byId(projects.main.devices);
  const merged = {
    commonFiles: withNamesOf(projects.main.commonFiles, once(commonFiles)),
    devices: withNamesOf(projects.main.devices, devices).map((device) => {
      const files = withNamesOf(ofMain.get(device.id)?.files ?? [], once(device.files));
      const own = byId(files);
      return { ...device, files, symbols: device.symbols.filter(({ fileId }) => own.has(fileId)) };
    }),
    attachments,
  };
  return { merged, clashes: merger.clashes };
}

function ownersIn({ commonFiles, devices }: Contents): Owner<ProjectFile>[] {
  return [{ id: '', name: 'the common files', files: commonFiles }, ...devices].map(
    ({ id, name, files }) => ({ id, title: name, rows: files }),
  );
}

function newLinksTo({ id }: ProjectFile, base: Contents, project: Contents): Change[] {
  const linking = ({ devices }: Contents): Device[] =>
    devices.filter(({ sharedFileIds }) => sharedFileIds?.includes(id));
  const former = byId(linking(base));
  return linking(project)
    .filter((device) => !former.has(device.id))
    .map(({ name }) => ({ kind: 'added', subject: `Link from ${name}` }));
}

/** Of two namesakes, the main line's keeps its name, by which others include or address it. */
function withNamesOf<Row extends { id: string; name: string }>(main: Row[], rows: Row[]): Row[] {
  const holders = byId(main);
  const rank = ({ id, name }: Row): number => (holders.get(id)?.name === name ? 0 : 1);
  const named = byId(withUniqueNames(rows.toSorted((a, b) => rank(a) - rank(b))));
  return rows.map((row) => named.get(row.id) ?? row);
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

  // Each side may have used one id, or stayed just within a limit.
  function ifItOpens(text: string, parse: (text: string, name: string) => unknown): string {
    try {
      parse(text, files.base.name);
      return text;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const words = `Only this side's changes. Both together fail: ${error.reason}`;
      const whole = merger.within('whole', 'The whole file');
      return texts[whole.choose(texts, { main: words, draft: words })];
    }
  }

  switch (fileKind(files.base.name)) {
    case 'fupla':
      return ifItOpens(formatFupla(mergeFupla(merger, parsed(parseFupla))), parseFupla);
    case 'graftec':
      return ifItOpens(formatGraftec(mergeGraftec(merger, parsed(parseGraftec))), parseGraftec);
    case 'watch':
      return ifItOpens(
        formatWatchWindow(mergeRows(merger, parsed(parseWatchWindow), rulesOf(WATCH_ROW_FORM))),
        parseWatchWindow,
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
