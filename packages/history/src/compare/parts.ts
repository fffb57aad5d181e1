import { filePath, isSame } from '@pcd/model';
import { byId } from '../contents';
import type { Outline, OutlineDevice, OutlineFile } from '../outline';
import type { Change, Pair } from './change';
import { compareOrder, partnersOf } from './compare-rows';

export type PartStatus = 'added' | 'removed' | 'changed' | 'same';

/** What is listed when two versions are compared. Its status needs none of their texts. */
export interface Part {
  kind: 'settings' | 'symbols' | 'file' | 'attachments';
  /** That of the file, for a file. */
  id: string;
  title: string;
  path: string;
  /** Nothing for what belongs to the project as a whole. */
  device: { id: string; name: string } | undefined;
  status: PartStatus;
  /** The texts that `comparePart` reads. */
  hashes: string[];
}

export type Outlines = Record<keyof Pair<Outline>, Outline>;

export interface OwnedFile extends OutlineFile {
  device: OutlineDevice | undefined;
}

export const EMPTY_OUTLINE: Outline = { format: 1, devices: [], commonFiles: [], attachments: [] };

export function ownedFiles({ devices, commonFiles }: Outline): OwnedFile[] {
  return [...devices, undefined].flatMap((device) =>
    (device?.files ?? commonFiles).map((file) => ({ ...file, device })),
  );
}

const filesOfOutlines = new WeakMap<Outline, Map<string, OwnedFile>>();

/** Remembered, as each of thousands of parts asks for it. */
export function filesById(outline: Outline): Map<string, OwnedFile> {
  const files = filesOfOutlines.get(outline) ?? byId(ownedFiles(outline));
  filesOfOutlines.set(outline, files);
  return files;
}

/** Device by device, and then what is common. */
export function listParts({ before, after }: Outlines): Part[] {
  const files = partnersOf(ownedFiles(before), ownedFiles(after)).map((file): Part => {
    const { id, name, device } = file.row;
    return {
      kind: 'file',
      id,
      ...named(name, device),
      status: statusOf(file, (each) => ({ ...each, device: each.device?.id })),
      hashes: [file.before?.hash ?? [], file.after?.hash ?? []].flat(),
    };
  });
  const filesIn = (deviceId?: string): Part[] =>
    files.filter(({ device }) => device?.id === deviceId);

  const ofDevices = partnersOf(before.devices, after.devices).flatMap((device): Part[] => {
    const { id } = device.row;
    const [were, are] = [byId(device.before?.files ?? []), byId(device.after?.files ?? [])];
    const settingsOf = ({ files, symbolsHash, ...settings }: OutlineDevice): object => ({
      ...settings,
      order: files.map((file) => file.id).filter((each) => were.has(each) && are.has(each)),
    });
    return [
      {
        kind: 'settings',
        id: `${id}.options`,
        ...named('Settings', device.row),
        status: statusOf(device, settingsOf),
        hashes: [],
      },
      {
        kind: 'symbols',
        id: `${id}.symbols`,
        ...named('Symbols', device.row),
        status: statusOf(device, ({ symbolsHash }) => symbolsHash),
        hashes: [device.before?.symbolsHash ?? [], device.after?.symbolsHash ?? []].flat(),
      },
      ...filesIn(id),
    ];
  });

  const attachments: Part = {
    kind: 'attachments',
    id: '.attachments',
    ...named('Attached documents', undefined),
    status: isSame(before.attachments, after.attachments) ? 'same' : 'changed',
    hashes: [],
  };
  const hasAttachments = before.attachments.length + after.attachments.length > 0;
  const order: Part = {
    kind: 'settings',
    id: '.order',
    ...named('Common files', undefined),
    status: 'changed',
    hashes: [],
  };
  const common = { before: before.commonFiles, after: after.commonFiles };
  return [
    ...ofDevices,
    ...(compareFileOrder(common).length > 0 ? [order] : []),
    ...filesIn(undefined),
    ...(hasAttachments ? [attachments] : []),
  ];
}

/** Files are linked in this order. */
export function compareFileOrder(files: Pair<OutlineFile[]>): Change[] {
  return compareOrder('Order of the files', files, ({ name }) => name);
}

export function changedParts(outlines: Outlines): Part[] {
  return listParts(outlines).filter(({ status }) => status !== 'same');
}

function named(title: string, device: Part['device']): Pick<Part, 'title' | 'path' | 'device'> {
  return {
    title,
    path: filePath(device?.name ?? '', title),
    device: device && { id: device.id, name: device.name },
  };
}

function statusOf<Row>({ before, after }: Pair<Row>, essence: (row: Row) => unknown): PartStatus {
  if (!before) return 'added';
  if (!after) return 'removed';
  return isSame(essence(before), essence(after)) ? 'same' : 'changed';
}
