import type { Scope } from '@pcd/history';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { api, client, queryClient } from '../api/api';
import { EditDialog } from '../project/edit-dialog';
import { Field } from '../ui/form';
import { useSession, useWorkbench } from '../workbench/session';
import type { Version } from './states';

export const NEWEST_VERSION = 'newest version';

async function refreshVersions(): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: [NEWEST_VERSION] });
  await queryClient.invalidateQueries(api.history.list.pathFilter());
  await queryClient.invalidateQueries(api.history.version.pathFilter());
}

/** Without a version, it names the project as it is now. */
export function NameVersionDialog({ version }: { version?: Version }): ReactNode {
  const { project, documents } = useSession();

  async function save(field: (name: string) => string): Promise<void> {
    await documents.untilSaved();
    const named = await client.history.name.mutate({
      projectId: project.id,
      number: version?.number,
      name: field('name'),
    });
    await refreshVersions();
    if (!version) toast(`Version ${named.number} is called ${named.name}.`);
  }

  return (
    <EditDialog
      title={version ? `Name version ${version.number}` : 'Name this version'}
      lead="A name makes a version easy to find again, such as the one that was handed over."
      submitLabel="Save the name"
      onSubmit={save}
    >
      <Field
        label="Name"
        name="name"
        defaultValue={version?.name ?? ''}
        maxLength={100}
        autoComplete="off"
      />
    </EditDialog>
  );
}

const WHAT_GOES: Record<Scope['kind'], string> = {
  project: 'Devices and files that were added since go to the bin.',
  device: 'Its files that were added since go to the bin.',
  file: 'Its rows of the symbol table are restored with it.',
};

export function RestoreDialog({
  number,
  scope,
  title,
}: {
  number: number;
  scope: Scope;
  title: string;
}): ReactNode {
  const { project, documents, store } = useSession();
  const page = useWorkbench((state) => state.page);

  async function restore(): Promise<void> {
    await documents.untilSaved();
    const restored = await client.history.restore.mutate({ projectId: project.id, number, scope });
    await refreshVersions();
    if (!restored)
      return void toast(`There is nothing to restore: it is still as in version ${number}.`);
    if (page) store.setState({ page: { kind: 'history', number: restored.number } });
    toast(`${restored.event}. Build and download to bring it into a controller.`);
  }

  return (
    <EditDialog
      title={`Restore ${title} from version ${number}?`}
      lead={`This is a new change, which everyone gets. ${WHAT_GOES[scope.kind]} The present state stays in the history.`}
      submitLabel="Restore"
      onSubmit={restore}
    />
  );
}
