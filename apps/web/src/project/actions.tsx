import { isProgramFile } from '@pcd/model';
import {
  changeFile,
  moveToBin,
  restoreFromBin,
  shareFile,
  type Table,
  type TreeDevice,
} from '@pcd/model/documents';
import {
  Archive,
  ArchiveRestore,
  Columns2,
  Copy,
  FilePlus,
  FolderInput,
  Link,
  Pencil,
  Plus,
  Trash2,
  Unlink,
} from 'lucide-react';
import { toast } from 'sonner';
import { attempt, client } from '../api/api';
import type { Action } from '../ui/menu';
import type { Session } from '../workbench/session';
import { type FileView, isReadOnly } from '../workbench/views';
import { chooseBackup, saveBackup } from './backup-files';
import { announceDevices, CopyDeviceDialog, DeviceDialog } from './device-dialogs';
import { FileDialog, NewFileDialog, TransferDialog } from './file-dialogs';
import { ProjectDialog } from './project-dialog';

export function projectActions(session: Session): Action[] {
  const { showDialog, project } = session;
  return [
    { label: 'New device', icon: Plus, run: () => showDialog(<DeviceDialog />) },
    { label: 'New common file', icon: FilePlus, run: () => showDialog(<NewFileDialog />) },
    {
      label: 'Copy a device from another project',
      icon: Copy,
      run: () => showDialog(<CopyDeviceDialog />),
    },
    {
      label: 'Back up the project',
      icon: Archive,
      run: () => onServer(session, () => backUp(session)),
    },
    {
      label: 'Add the devices of a backup',
      icon: ArchiveRestore,
      run: () =>
        void attempt(async () => {
          const zip = await chooseBackup();
          if (zip === undefined) return;
          announceDevices(
            await client.backups.restoreDevices.mutate({ projectId: project.id, zip }),
          );
        }),
    },
    { label: 'Project properties', icon: Pencil, run: () => showDialog(<ProjectDialog />) },
  ];
}

export function deviceActions(session: Session, device: TreeDevice): Action[] {
  const { showDialog, project } = session;
  const isEnabled = !device.readOnly;
  const from = { projectId: project.id, deviceId: device.id };
  return [
    {
      label: 'New file',
      icon: FilePlus,
      isEnabled,
      run: () => showDialog(<NewFileDialog device={device} />),
    },
    {
      label: 'Duplicate',
      icon: Copy,
      run: () =>
        onServer(session, async () =>
          announceDevices(await client.content.copyDevice.mutate({ projectId: project.id, from })),
        ),
    },
    {
      label: 'Back up',
      icon: Archive,
      run: () => onServer(session, () => backUp(session, device)),
    },
    {
      label: 'Rename and properties',
      icon: Pencil,
      run: () => showDialog(<DeviceDialog device={device} />),
    },
    { label: 'Delete', icon: Trash2, isEnabled, run: () => remove(session, 'devices', device) },
  ];
}

export function fileActions(session: Session, view: FileView): Action[] {
  const { showDialog, tree } = session;
  const { file, device } = view;
  const isEnabled = !isReadOnly(view);
  const link: Action = {
    label: file.linked ? 'Leave out of the build' : 'Link into the build',
    icon: file.linked ? Unlink : Link,
    isEnabled,
    run: () => changeFile(tree, file.id, { linked: !file.linked }),
  };
  return [
    { label: 'Open to the side', icon: Columns2, run: () => session.openBeside(view.id) },
    {
      label: 'Rename and properties',
      icon: Pencil,
      run: () => showDialog(<FileDialog view={view} />),
    },
    ...(device && isProgramFile(file.name) ? [link] : []),
    { label: 'Copy to', icon: Copy, run: () => showDialog(<TransferDialog view={view} asCopy />) },
    {
      label: 'Move to',
      icon: FolderInput,
      isEnabled,
      run: () => showDialog(<TransferDialog view={view} asCopy={false} />),
    },
    { label: 'Delete', icon: Trash2, isEnabled, run: () => remove(session, 'files', file) },
  ];
}

/** For a common file as it shows among one device's program files. */
export function sharedFileActions({ tree }: Session, device: TreeDevice, fileId: string): Action[] {
  return [
    {
      label: `Leave out of ${device.name}`,
      icon: Unlink,
      isEnabled: !device.readOnly,
      run: () => shareFile(tree, device.id, fileId, false),
    },
  ];
}

function remove({ tree }: Session, table: Table, { id, name }: { id: string; name: string }): void {
  moveToBin(tree, table, id, new Date());
  toast(`${name} is in the bin.`, {
    action: { label: 'Restore', onClick: () => restoreFromBin(tree, table, id) },
  });
}

async function backUp({ project }: Session, device?: TreeDevice): Promise<void> {
  const { zip, name } = await client.backups.make.mutate({
    projectId: project.id,
    deviceId: device?.id,
  });
  saveBackup(device?.name ?? name, zip);
}

/** The server must have the user's last edits before it works on the project. */
function onServer({ documents }: Session, work: () => Promise<void>): void {
  void attempt(() => documents.untilSaved().then(work));
}
