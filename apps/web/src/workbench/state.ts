import type { Outputs } from '@pcd/api/router';
import { type FileEntry, filePath } from '@pcd/model';
import type { ProjectTree } from '@pcd/model/documents';
import type { Check } from '../builds/checker';
import type { Presence } from '../people/person';

/** Where in a file the editor should go: to a line and column, or to a colleague's cursor. */
export type Destination = { line: number; column: number } | { personId: string };

export type LastBuild = Outputs['builds']['run'] & {
  deviceName: string;
  time: Date;
  isDownloaded: boolean;
};

export interface WorkbenchState {
  tree: ProjectTree | undefined;
  /** Why the project cannot be shown, if it cannot. */
  damage: string | undefined;
  others: Presence[];
  deviceId: string | undefined;
  openFileIds: string[];
  fileId: string | undefined;
  destination: Destination | undefined;
  /** The mnemonic on the cursor's line. */
  mnemonic: string | undefined;
  bottomTab: 'symbols' | 'messages' | 'watch';
  sideTab: 'io' | 'help';
  /** What the browser's own compiler makes of the active device as it is now. */
  check: Check | undefined;
  lastBuild: LastBuild | undefined;
  busyWith: 'build' | 'download' | undefined;
  isOnline: boolean;
}

export const INITIAL_STATE: WorkbenchState = {
  tree: undefined,
  damage: undefined,
  others: [],
  deviceId: undefined,
  openFileIds: [],
  fileId: undefined,
  destination: undefined,
  mnemonic: undefined,
  bottomTab: 'symbols',
  sideTab: 'io',
  check: undefined,
  lastBuild: undefined,
  busyWith: undefined,
  isOnline: false,
};

export interface PlacedFile extends FileEntry {
  path: string;
  deviceId: string | undefined;
}

export function filesOf(tree: ProjectTree | undefined): PlacedFile[] {
  if (!tree) return [];
  return [...tree.devices, { id: undefined, name: '', files: tree.commonFiles }].flatMap((owner) =>
    owner.files.map((file) => ({
      ...file,
      path: filePath(owner.name, file.name),
      deviceId: owner.id,
    })),
  );
}
