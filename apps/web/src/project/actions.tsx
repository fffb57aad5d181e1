import { isProgramFile, MAX_BACKED_UP_ATTACHMENT_BYTES, totalSize } from '@pcd/model';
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
  Eye,
  FileOutput,
  FilePlus,
  FolderInput,
  History,
  Link,
  Paperclip,
  Pencil,
  Plus,
  Printer,
  Trash2,
  Unlink,
} from 'lucide-react';
import { toast } from 'sonner';
import { attempt, client } from '../api/api';
import { offerExport } from '../pg5-export/offer-export';
import type { Action } from '../ui/menu';
import { sizeOf } from '../ui/parts';
import { createWatchWindow } from '../watch/windows';
import type { Session } from '../workbench/session';
import { deviceViewId, type FileView, isReadOnly } from '../workbench/views';
import { chooseAndAttach } from './attach';
import { restoreBackup, saveBackup } from './backup-files';
import {
  type AddedDevices,
  announceDevices,
  CopyDeviceDialog,
  DeviceDialog,
} from './device-dialogs';
import { FileDialog, NewFileDialog, TransferDialog } from './file-dialogs';
import { DeleteProjectDialog, ProjectDialog } from './project-dialog';
import { announceTakenNames } from './taken-names';

export function projectActions(session: Session): Action[] {
  const { showDialog, project } = session;
  const isEnabled = !project.readOnly;
  const deletion: Action = {
    label: 'Delete the project',
    icon: Trash2,
    isEnabled,
    run: () => showDialog(<DeleteProjectDialog />),
  };
  return [
    { label: 'New device', icon: Plus, isEnabled, run: () => showDialog(<DeviceDialog />) },
    {
      label: 'New common file',
      icon: FilePlus,
      isEnabled,
      run: () => showDialog(<NewFileDialog />),
    },
    {
      label: 'Copy a device from another project',
      icon: Copy,
      isEnabled,
      run: () => showDialog(<CopyDeviceDialog />),
    },
    {
      label: 'Attach documents',
      icon: Paperclip,
      isEnabled,
      run: () => void chooseAndAttach(session, null),
    },
    { label: 'Back up the project', icon: Archive, run: () => backUp(session) },
    {
      label: 'Export for PG5',
      icon: FileOutput,
      isEnabled: session.rights.mayEdit && !project.draftOf,
      run: () => offerExport(session),
    },
    {
      label: 'Add the devices of a backup',
      icon: ArchiveRestore,
      isEnabled,
      run: () =>
        void attempt(async () => {
          const added = await restoreBackup<AddedDevices>('projects', project.id);
          if (added) announceDevices(added);
        }),
    },
    {
      label: 'Project properties',
      icon: Pencil,
      isEnabled: session.rights.mayEdit,
      run: () => showDialog(<ProjectDialog />),
    },
    ...(project.draftOf ? [] : [deletion]),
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
      label: 'New watch window',
      icon: Eye,
      isEnabled,
      run: () => void createWatchWindow(session, device.id),
    },
    {
      label: 'Attach documents',
      icon: Paperclip,
      isEnabled,
      run: () => void chooseAndAttach(session, device.id),
    },
    {
      label: 'Duplicate',
      icon: Copy,
      isEnabled: !project.readOnly,
      run: () =>
        onServer(session, async () =>
          announceDevices(await client.content.copyDevice.mutate({ projectId: project.id, from })),
        ),
    },
    { label: 'Back up', icon: Archive, run: () => backUp(session, device) },
    {
      label: 'Print documentation',
      icon: Printer,
      run: () => session.openView(deviceViewId(device.id, 'documentation')),
    },
    {
      label: 'Rename and properties',
      icon: Pencil,
      isEnabled: !project.readOnly,
      run: () => showDialog(<DeviceDialog device={device} />),
    },
    { label: 'Delete', icon: Trash2, isEnabled, run: () => remove(session, 'devices', device) },
  ];
}

export function fileActions(session: Session, view: FileView): Action[] {
  const { showDialog, tree, project } = session;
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
      label: 'History',
      icon: History,
      run: () => session.store.setState({ page: { kind: 'history', partId: file.id } }),
    },
    {
      label: 'Rename and properties',
      icon: Pencil,
      isEnabled: !project.readOnly,
      run: () => showDialog(<FileDialog view={view} />),
    },
    ...(device && isProgramFile(file.name) ? [link] : []),
    {
      label: 'Copy to',
      icon: Copy,
      isEnabled: !project.readOnly,
      run: () => showDialog(<TransferDialog view={view} asCopy />),
    },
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

export function remove(
  { tree }: Session,
  table: Table,
  { id, name }: { id: string; name: string },
): void {
  moveToBin(tree, table, id, new Date());
  toast(`${name} is in the bin.`, {
    action: {
      label: 'Restore',
      onClick: () => announceTakenNames(restoreFromBin(tree, table, id)),
    },
  });
}

function backUp(session: Session, device?: TreeDevice): void {
  const { project, store } = session;
  const save = (withAttachments: boolean): void =>
    onServer(session, () => saveBackup(project, device, { withAttachments }));
  const attachments = store.getState().tree?.attachments ?? [];
  const size = totalSize(attachments.filter(({ deviceId }) => !device || deviceId === device.id));
  if (size <= MAX_BACKED_UP_ATTACHMENT_BYTES) return save(true);

  const limit = sizeOf(MAX_BACKED_UP_ATTACHMENT_BYTES);
  toast.warning(`A backup holds at most ${limit} of documents, and these have ${sizeOf(size)}.`, {
    duration: Infinity,
    action: { label: 'Leave them out', onClick: () => save(false) },
  });
}

/** The server must have the user's last edits before it works on the project. */
function onServer({ documents }: Session, work: () => Promise<void>): void {
  void attempt(() => documents.untilSaved().then(work));
}
