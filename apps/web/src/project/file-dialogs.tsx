import {
  BLANK_FILES,
  type FileKind,
  fileKind,
  InputError,
  isDiagramFile,
  isProgramFile,
} from '@pcd/model';
import {
  addFile,
  changeFile,
  fileDocument,
  readTree,
  shareFile,
  startFile,
  type TreeDevice,
} from '@pcd/model/documents';
import type { ReactNode } from 'react';
import { v4 as newId } from 'uuid';
import { client } from '../api/api';
import { Choice, Field, Tick } from '../ui/form';
import { type Session, useSession, useWorkbench } from '../workbench/session';
import type { FileView } from '../workbench/views';
import { changesTo, checkedName, EditDialog } from './edit-dialog';
import { offerToMendIncludes } from './mend-includes';
import { announceTakenNames } from './taken-names';

const KINDS: [FileKind, string][] = [
  ['il', 'IL program'],
  ['fupla', 'Fupla diagram'],
  ['graftec', 'Graftec sequence'],
  ['include', 'Include file'],
  ['test', 'Tests'],
  ['watch', 'Watch window'],
];

/** Adds the ending of its kind unless it was typed. Common files lie beside the devices' folders. */
function fileName(
  session: Session,
  typed: string,
  kind: FileKind,
  place: { deviceId?: string; fileId?: string },
): string {
  const { devices, commonFiles } = readTree(session.tree);
  const siblings = devices.find(({ id }) => id === place.deviceId)?.files ?? [
    ...commonFiles,
    ...devices,
  ];
  const name = typed.trim();
  return checkedName(
    fileKind(name) ? name : name + BLANK_FILES[kind].ending,
    siblings,
    place.fileId,
  );
}

export function NewFileDialog({
  device,
  kind: offered,
}: {
  device?: TreeDevice;
  kind?: FileKind;
}): ReactNode {
  const session = useSession();

  function create(field: (name: string) => string): void {
    const name = fileName(session, field('name'), field('kind') as FileKind, {
      deviceId: device?.id,
    });
    const kind = fileKind(name) ?? 'il';
    const id = newId();
    startFile(session.documents.create(fileDocument(id)), name, BLANK_FILES[kind].text);
    addFile(session.tree, device?.id ?? null, { id, name, linked: isProgramFile(name) });
    session.openView(id);
  }

  return (
    <EditDialog
      title={device ? `New file in ${device.name}` : 'New common file'}
      submitLabel="Create file"
      onSubmit={create}
    >
      <Field label="Name" name="name" autoComplete="off" />
      <Choice label="Kind" name="kind" options={KINDS} defaultValue={offered} />
    </EditDialog>
  );
}

export function FileDialog({ view: { file, device } }: { view: FileView }): ReactNode {
  const session = useSession();
  const devices = useWorkbench(({ tree }) => tree?.devices) ?? [];
  const kind = fileKind(file.name) ?? 'il';
  const sharers = !device && isProgramFile(file.name) ? devices : [];
  const isSharedBy = ({ sharedFileIds = [] }: TreeDevice): boolean =>
    sharedFileIds.includes(file.id);

  function save(field: (name: string) => string): void {
    const name = fileName(session, field('name'), kind, { deviceId: device?.id, fileId: file.id });
    if ([name, file.name].some(isDiagramFile) && fileKind(name) !== kind)
      throw new InputError('A new ending cannot change the language of a diagram, or make one.');
    if ((kind === 'watch') !== (fileKind(name) === 'watch'))
      throw new InputError('The name of a watch window ends in .watch, and no other does.');
    const readOnly = Boolean(field('readOnly'));
    session.tree.transact(() => {
      changeFile(
        session.tree,
        file.id,
        changesTo(file, { name, description: field('description'), readOnly }),
      );
      for (const sharer of sharers.filter((each) => !each.readOnly)) {
        shareFile(session.tree, sharer.id, file.id, Boolean(field(sharer.id)));
      }
    });
  }

  return (
    <EditDialog title={`Properties of ${file.name}`} submitLabel="Apply" onSubmit={save}>
      <Field label="Name" name="name" defaultValue={file.name} autoComplete="off" />
      <Field
        label="Description"
        name="description"
        defaultValue={file.description}
        required={false}
      />
      <Tick label="Read-only" name="readOnly" defaultChecked={file.readOnly} />
      {sharers.map((sharer) => (
        <Tick
          key={sharer.id}
          label={`Linked into ${sharer.name}`}
          name={sharer.id}
          defaultChecked={isSharedBy(sharer)}
          disabled={sharer.readOnly}
        />
      ))}
    </EditDialog>
  );
}

export function TransferDialog({
  view: { file, device, path },
  asCopy,
}: {
  view: FileView;
  asCopy: boolean;
}): ReactNode {
  const session = useSession();
  const { documents, project } = session;
  const devices = useWorkbench(({ tree }) => tree?.devices) ?? [];
  const places = [...devices.filter(({ readOnly }) => !readOnly), { id: '', name: 'Common files' }]
    .filter(({ id }) => asCopy || id !== (device?.id ?? ''))
    .map(({ id, name }): [string, string] => [id, name]);
  const verb = asCopy ? 'Copy' : 'Move';

  async function transfer(field: (name: string) => string): Promise<void> {
    await documents.untilSaved();
    const way = { from: device?.id ?? null, to: field('to') || null };
    const { name } = await client.content.transferFile.mutate({
      projectId: project.id,
      fileId: file.id,
      asCopy,
      ...way,
    });
    announceTakenNames([name]);
    if (!asCopy) offerToMendIncludes(session, { [file.id]: path });
  }

  return (
    <EditDialog
      title={`${verb} ${file.name}`}
      lead="Its rows of the symbol table go with it."
      submitLabel={verb}
      onSubmit={transfer}
    >
      <Choice
        label="To"
        name="to"
        options={places}
        defaultValue={asCopy ? (device?.id ?? '') : undefined}
        required={places.length === 0}
      />
    </EditDialog>
  );
}
