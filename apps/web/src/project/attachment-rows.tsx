import { type Attachment, MAX_ATTACHMENT_BYTES } from '@pcd/model';
import { changeAttachment, type TreeDevice } from '@pcd/model/documents';
import clsx from 'clsx';
import { Download, Paperclip, Pencil, Plus, Trash2 } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { Field } from '../ui/form';
import { sizeOf } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { remove } from './actions';
import { attach, attachmentsOf, chooseAndAttach, saveAttachment } from './attach';
import { changesTo, checkedName, EditDialog } from './edit-dialog';
import { Branch, Row } from './tree-rows';

/** An import from PG5 can bring a hundred. */
const MOST_SHOWN_AT_FIRST = 10;

/** Without a device, these concern the project as a whole. */
interface Owner {
  device?: TreeDevice;
}

function useIsLocked(device: TreeDevice | undefined): boolean {
  return useWorkbench(({ project }) => Boolean(project.readOnly || device?.readOnly));
}

export function AttachmentBranch({ device }: Owner): ReactNode {
  const session = useSession();
  const deviceId = device?.id ?? null;
  const isLocked = useIsLocked(device);
  const all = useWorkbench(({ tree }) => tree?.attachments) ?? [];
  const own = all.filter((each) => each.deviceId === deviceId);
  if (isLocked && own.length === 0) return null;

  return (
    <Branch
      name={device ? 'Documents' : 'Project documents'}
      isOpenAtFirst={own.length > 0 && own.length <= MOST_SHOWN_AT_FIRST}
    >
      {own.map((attachment) => (
        <AttachmentRow key={attachment.id} attachment={attachment} isLocked={isLocked} />
      ))}
      {!isLocked && (
        <Row
          name="Attach"
          title={`Choose files of up to ${sizeOf(MAX_ATTACHMENT_BYTES)} each, or drop them here`}
          onClick={() => void chooseAndAttach(session, deviceId)}
        >
          <Plus size={14} className="shrink-0 text-muted" />
          <span className="truncate text-muted">Attach or drop files</span>
        </Row>
      )}
    </Branch>
  );
}

function AttachmentRow(props: { attachment: Attachment; isLocked: boolean }): ReactNode {
  const { attachment, isLocked } = props;
  const session = useSession();
  const save = (): void => saveAttachment(session, attachment);
  return (
    <Row
      name={attachment.name}
      aria-label={`Download ${attachment.name}`}
      title={`${[attachment.name, attachment.description].filter(Boolean).join(': ')} (${sizeOf(attachment.size)})`}
      onClick={save}
      actions={() => [
        { label: 'Download', icon: Download, run: save },
        {
          label: 'Rename and describe',
          icon: Pencil,
          isEnabled: !isLocked,
          run: () => session.showDialog(<AttachmentDialog attachment={attachment} />),
        },
        {
          label: 'Delete',
          icon: Trash2,
          isEnabled: !isLocked,
          run: () => remove(session, 'attachments', attachment),
        },
      ]}
    >
      <Paperclip size={14} className="shrink-0 text-muted" />
      <span className="grow truncate">{attachment.name}</span>
    </Row>
  );
}

function AttachmentDialog({ attachment }: { attachment: Attachment }): ReactNode {
  const session = useSession();
  const { id, deviceId } = attachment;

  function save(field: (name: string) => string): void {
    const name = checkedName(field('name').trim(), attachmentsOf(session, deviceId), id);
    const changes = changesTo(attachment, { name, description: field('description') });
    changeAttachment(session.tree, id, changes);
  }

  return (
    <EditDialog title={`Properties of ${attachment.name}`} submitLabel="Apply" onSubmit={save}>
      <Field label="Name" name="name" defaultValue={attachment.name} autoComplete="off" />
      <Field
        label="Description"
        name="description"
        defaultValue={attachment.description}
        required={false}
      />
    </EditDialog>
  );
}

/** Attaches the files that are dropped on it. Of two, the inner one takes them. */
export function AttachOnDrop({ device, children }: Owner & { children: ReactNode }): ReactNode {
  const session = useSession();
  const isLocked = useIsLocked(device);
  const [isOver, setOver] = useState(false);

  function takes(event: DragEvent): boolean {
    if (!event.dataTransfer.types.includes('Files')) return false;
    event.preventDefault();
    event.stopPropagation();
    event.dataTransfer.dropEffect = isLocked ? 'none' : 'copy';
    return !isLocked;
  }

  function drop(event: DragEvent): void {
    setOver(false);
    if (!takes(event)) return;
    const { items, files } = event.dataTransfer;
    if ([...items].some((item) => item.webkitGetAsEntry()?.isDirectory))
      toast.error('A folder cannot be attached. Drop the files in it, or a ZIP of it.');
    else void attach(session, device?.id ?? null, [...files]);
  }

  return (
    <div
      className={clsx(
        !device && 'min-h-full pb-3',
        isOver && 'bg-selected outline-2 -outline-offset-2 outline-accent outline-dashed',
      )}
      onDragOver={(event) => setOver(takes(event))}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      {children}
    </div>
  );
}
