import type { FileEntry } from '@pcd/model';
import {
  type PlacedFile,
  placedFiles,
  type ProjectTree,
  type TreeDevice,
} from '@pcd/model/documents';

/** What a device offers beside its files. */
export const DEVICE_VIEWS = {
  options: 'Build options',
  symbols: 'Symbol table',
  dataList: 'Data list',
  crossReference: 'Cross-reference',
  calls: 'Block calls',
  listing: 'Listing',
  map: 'Map',
  documentation: 'Documentation',
  configurator: 'Online configurator',
  dataTransfer: 'Data transfer',
  audit: 'Audit trail',
};
export type DeviceViewKind = keyof typeof DEVICE_VIEWS;

export interface FileView {
  kind: 'file';
  /** The file's own id. */
  id: string;
  title: string;
  path: string;
  file: FileEntry;
  device: TreeDevice | undefined;
}

export interface DeviceView {
  kind: DeviceViewKind;
  id: string;
  title: string;
  path: string;
  device: TreeDevice;
}

/** Whatever can be open in a tab. */
export type View = FileView | DeviceView;

export function deviceViewId(deviceId: string, kind: DeviceViewKind): string {
  return `${deviceId}.${kind}`;
}

const known = new WeakMap<ProjectTree, View[]>();

export function viewsOf(tree: ProjectTree | undefined): View[] {
  if (!tree) return [];
  const views = known.get(tree) ?? [
    ...placedFiles(tree).map(fileView),
    ...tree.devices.flatMap(deviceViews),
  ];
  known.set(tree, views);
  return views;
}

export function viewById(tree: ProjectTree | undefined, id: string | undefined): View | undefined {
  return viewsOf(tree).find((view) => view.id === id);
}

/** What a project opens with: a file of its program, where it has one. */
export function firstViewOf(tree: ProjectTree): View | undefined {
  const views = viewsOf(tree);
  return views.find((view) => view.kind === 'file' && view.file.linked) ?? views[0];
}

export function isReadOnly(view: View): boolean {
  return Boolean(view.device?.readOnly || (view.kind === 'file' && view.file.readOnly));
}

function fileView({ file, device, path }: PlacedFile): FileView {
  return { kind: 'file', id: file.id, title: file.name, path, file, device };
}

function deviceViews(device: TreeDevice): DeviceView[] {
  return (Object.keys(DEVICE_VIEWS) as DeviceViewKind[]).map((kind) => {
    const title = DEVICE_VIEWS[kind];
    return {
      kind,
      id: deviceViewId(device.id, kind),
      title,
      path: `${device.name}: ${title}`,
      device,
    };
  });
}
