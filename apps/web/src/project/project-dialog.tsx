import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, queryClient } from '../api/api';
import { Field, Tick } from '../ui/form';
import { useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { EditDialog } from './edit-dialog';

export function ProjectDialog(): ReactNode {
  const { id: projectId, name, description, readOnly } = useProjectInfo();

  async function save(field: (name: string) => string): Promise<void> {
    await client.projects.describe.mutate({
      projectId,
      name: field('name'),
      description: field('description'),
      readOnly: Boolean(field('readOnly')),
    });
    await queryClient.invalidateQueries(api.projects.pathFilter());
  }

  return (
    <EditDialog title="Project properties" submitLabel="Apply" onSubmit={save}>
      <Field label="Name" name="name" defaultValue={name} maxLength={100} autoComplete="off" />
      <Field
        label="Description"
        name="description"
        defaultValue={description}
        maxLength={2000}
        required={false}
      />
      <Tick label="Read-only" name="readOnly" defaultChecked={readOnly} />
    </EditDialog>
  );
}

export function DeleteProjectDialog(): ReactNode {
  const router = useRouter();
  const { documents } = useSession();
  const { id: projectId, name } = useProjectInfo();

  async function moveToBin(): Promise<void> {
    await documents.untilSaved();
    await client.projects.moveToBin.mutate({ projectId });
    router.push('/');
  }

  return (
    <EditDialog
      title={`Delete ${name}?`}
      lead="It closes for everyone, and goes to the bin below your projects. It can be restored from there."
      submitLabel="Delete the project"
      onSubmit={moveToBin}
    />
  );
}
