import { type FileEntry, type FileKind, fileKind, isProgramFile, sharedFilesOf } from '@pcd/model';
import {
  type BinEntry,
  type ProjectTree as Tree,
  restoreFromBin,
  type TreeDevice,
} from '@pcd/model/documents';
import { FileText, Lock, Network, SlidersHorizontal, Table2, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { ONLINE_VIEWS } from '../commissioning/online-views';
import { openDialog } from '../gateways/dialogs';
import { StatusLamp } from '../online/status';
import { Visitors } from '../people/colleagues';
import { type Action, Menu, MenuActions } from '../ui/menu';
import { Heading, timeOf } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { REPORTS } from '../reports/shown-reports';
import { DEVICE_VIEWS, deviceViewId, type DeviceViewKind, viewById } from '../workbench/views';
import { deviceActions, fileActions, projectActions, sharedFileActions } from './actions';
import { AttachmentBranch, AttachOnDrop } from './attachment-rows';
import { watchRenames } from './mend-includes';
import { Branch, MenuButton, Row } from './tree-rows';
import { announceTakenNames } from './taken-names';
import { undoKeys } from './undo-keys';

/** With more, only the active device starts unfolded. */
const FEW_DEVICES = 3;

const BADGES: Record<FileKind, { text: string; look: string }> = {
  fupla: { text: 'FUP', look: 'text-code-directive' },
  graftec: { text: 'SFC', look: 'text-code-directive' },
  il: { text: 'IL', look: 'text-code-mnemonic' },
  include: { text: 'INC', look: 'text-code-directive' },
  test: { text: 'TEST', look: 'text-code-medium' },
  watch: { text: 'WW', look: 'text-code-medium' },
};

const READ_ONLY = (
  <Lock size={12} role="img" aria-label="Read-only" className="shrink-0 text-muted" />
);

export function ProjectTree(): ReactNode {
  const session = useSession();
  const tree = useWorkbench((state) => state.tree);
  useEffect(() => watchRenames(session), [session]);
  if (!tree) return null;

  return (
    <nav
      aria-label="Project"
      tabIndex={-1}
      className="h-full overflow-auto bg-panel outline-none"
      onKeyDown={undoKeys(session)}
    >
      <AttachOnDrop>
        <div className="flex h-8 items-center justify-between pr-1 pl-3">
          <Heading>Project</Heading>
          <Menu trigger={<MenuButton name="the project" />}>
            <MenuActions actions={projectActions(session)} />
          </Menu>
        </div>
        {tree.devices.map((device) => (
          <AttachOnDrop key={device.id} device={device}>
            <DeviceBranch tree={tree} device={device} />
          </AttachOnDrop>
        ))}
        {tree.devices.length === 0 && (
          <p className="px-3 py-1 text-muted">Add a device from the menu above.</p>
        )}
        {tree.commonFiles.length > 0 && (
          <Branch name="Common files">
            {tree.commonFiles.map((file) => (
              <FileRow key={file.id} file={file} />
            ))}
          </Branch>
        )}
        <AttachmentBranch />
        {tree.bin.length > 0 && (
          <Branch name="Bin" isOpenAtFirst={false}>
            {tree.bin.map((entry) => (
              <BinRow key={entry.id} {...entry} />
            ))}
          </Branch>
        )}
      </AttachOnDrop>
    </nav>
  );
}

function DeviceBranch({ tree, device }: { tree: Tree; device: TreeDevice }): ReactNode {
  const session = useSession();
  const isActive = useWorkbench(({ deviceId }) => deviceId === device.id);
  const tests = device.files.filter(({ name }) => fileKind(name) === 'test');
  const windows = device.files.filter(({ name }) => fileKind(name) === 'watch');
  const programFiles = device.files.filter(
    (file) => !tests.includes(file) && !windows.includes(file),
  );

  return (
    <Branch
      name={device.name}
      title={[device.controller, device.description].filter(Boolean).join(': ')}
      actions={() => deviceActions(session, device)}
      isOpenAtFirst={isActive || tree.devices.length <= FEW_DEVICES}
      label={
        <>
          <b className="grow truncate font-semibold">{device.name}</b>
          {device.readOnly && READ_ONLY}
          {isActive && <StatusLamp />}
        </>
      }
    >
      <Row name="Online settings" onClick={() => openDialog(session, 'settings', device)}>
        <Network size={14} className="shrink-0 text-muted" />
        <span className="grow truncate">Online settings</span>
      </Row>
      <DeviceViewRow device={device} kind="options" />
      <DeviceViewRow device={device} kind="symbols" />
      <Branch name="Program files">
        {programFiles.map((file) => (
          <FileRow
            key={file.id}
            file={file}
            remark={isProgramFile(file.name) && !file.linked && 'unlinked'}
          />
        ))}
        {sharedFilesOf(tree, device).map((file) => (
          <FileRow
            key={file.id}
            file={file}
            remark="common"
            actions={() => sharedFileActions(session, device, file.id)}
          />
        ))}
      </Branch>
      <FileBranch name="Tests" files={tests} />
      <FileBranch name="Watch windows" files={windows} />
      <AttachmentBranch device={device} />
      <Branch name="Online" isOpenAtFirst={false}>
        {ONLINE_VIEWS.map((kind) => (
          <DeviceViewRow key={kind} device={device} kind={kind} />
        ))}
      </Branch>
      <Branch name="Reports" isOpenAtFirst={false}>
        <AllPublicsRow device={device} />
        {REPORTS.map((kind) => (
          <DeviceViewRow key={kind} device={device} kind={kind} />
        ))}
      </Branch>
    </Branch>
  );
}

function FileBranch({ name, files }: { name: string; files: FileEntry[] }): ReactNode {
  if (files.length === 0) return null;
  return (
    <Branch name={name}>
      {files.map((file) => (
        <FileRow key={file.id} file={file} />
      ))}
    </Branch>
  );
}

interface FileRowProps {
  file: FileEntry;
  remark?: string | false;
  actions?: () => Action[];
}

function FileRow({ file, remark, actions }: FileRowProps): ReactNode {
  const session = useSession();
  const view = useWorkbench(({ tree }) => viewById(tree, file.id));
  const isCurrent = useWorkbench(({ viewId }) => viewId === file.id);
  const badge = BADGES[fileKind(file.name) ?? 'include'];
  if (view?.kind !== 'file') return null;

  return (
    <Row
      name={file.name}
      title={file.description}
      aria-current={isCurrent}
      actions={actions ?? (() => fileActions(session, view))}
      onClick={() => session.openView(file.id)}
    >
      <span
        aria-hidden
        className={`w-8 shrink-0 rounded bg-current/10 text-center text-[9px]/4 font-bold ${badge.look}`}
      >
        {badge.text}
      </span>
      <span className="grow truncate">{file.name}</span>
      {remark && <span className="text-xs text-muted">{remark}</span>}
      {file.readOnly && READ_ONLY}
      <Visitors viewId={file.id} />
    </Row>
  );
}

function DeviceViewRow({ device, kind }: { device: TreeDevice; kind: DeviceViewKind }): ReactNode {
  const session = useSession();
  const id = deviceViewId(device.id, kind);
  const isCurrent = useWorkbench(({ viewId }) => viewId === id);
  const Icon = kind === 'options' ? SlidersHorizontal : kind === 'symbols' ? Table2 : FileText;
  return (
    <Row name={DEVICE_VIEWS[kind]} aria-current={isCurrent} onClick={() => session.openView(id)}>
      <Icon size={14} className="shrink-0 text-muted" />
      <span className="grow truncate">{DEVICE_VIEWS[kind]}</span>
      <Visitors viewId={id} />
    </Row>
  );
}

function AllPublicsRow({ device }: { device: TreeDevice }): ReactNode {
  const session = useSession();
  function show(): void {
    session.activateDevice(device.id);
    session.store.setState({ bottomTab: 'symbols', symbolsRequest: 'publics' });
  }
  return (
    <Row name="All Publics" onClick={show}>
      <Table2 size={14} className="shrink-0 text-muted" />
      <span className="grow truncate">All Publics</span>
    </Row>
  );
}

function BinRow({ table, id, name, from, deletedAt }: BinEntry): ReactNode {
  const { tree } = useSession();
  const isLocked = useWorkbench(({ project }) => project.readOnly);
  return (
    <Row
      name={name}
      disabled={isLocked}
      aria-label={`Restore ${name}`}
      title={`Deleted ${timeOf(deletedAt)}. Click to restore it.`}
      onClick={() => announceTakenNames(restoreFromBin(tree, table, id))}
    >
      <Undo2 size={14} className="shrink-0 text-muted" />
      <span className="grow truncate">{name}</span>
      <span className="truncate text-xs text-muted">{table === 'devices' ? 'device' : from}</span>
    </Row>
  );
}
