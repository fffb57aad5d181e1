import type { ReactNode } from 'react';
import { api, client, queryClient } from '../api/api';
import { Field } from '../ui/form';
import { useProjectInfo } from '../workbench/use-project-info';
import { EditDialog } from './edit-dialog';

export function ProjectDialog(): ReactNode {
  const { id: projectId, name, description } = useProjectInfo();

  async function save(field: (name: string) => string): Promise<void> {
    await client.projects.describe.mutate({
      projectId,
      name: field('name'),
      description: field('description'),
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
    </EditDialog>
  );
}
