import type { Outputs } from '@pcd/api/router';
import { useMutation, useQuery } from '@tanstack/react-query';
import { ArchiveRestore, Lock, Plus } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, attempt, client } from '../api/api';
import { restoreBackup } from '../project/backup-files';
import { announceTakenNames } from '../project/taken-names';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Dialog } from '../ui/dialog';
import { Fault, Field, Form } from '../ui/form';
import { countOf, Empty, timeOf } from '../ui/parts';

interface Props {
  organisationId: string;
}

export function Projects({
  organisationId,
  search,
  mayCreate,
}: Props & { search: string; mayCreate: boolean }): ReactNode {
  const { data: projects, error } = useQuery(api.projects.list.queryOptions({ organisationId }));
  if (!projects) return error ? <Fault error={error} /> : <Loading />;

  const wanted = search.trim().toLowerCase();
  const matches = projects.filter(({ name, description }) =>
    `${name}\n${description}`.toLowerCase().includes(wanted),
  );

  return (
    <div className="divide-y overflow-hidden rounded-lg border bg-surface">
      {projects.length === 0 && (
        <Empty
          text={
            mayCreate
              ? 'No projects yet. Open an example to see a program run, start a new project, or drop one from PG5 here.'
              : 'No project has been shared with you yet.'
          }
        />
      )}
      {projects.length > 0 && matches.length === 0 && <Empty text="No project matches that." />}
      {matches.map(({ id, name, description, readOnly, updatedAt, drafts }) => (
        <Link key={id} href={`/projects/${id}`} className="flex gap-4 px-4 py-3 hover:bg-hover">
          <span className="max-w-1/2 shrink-0 truncate font-medium">{name}</span>
          {readOnly && (
            <Lock
              size={12}
              role="img"
              aria-label="Read-only"
              className="-ml-2 shrink-0 self-center text-muted"
            />
          )}
          <span className="grow truncate text-muted">{description}</span>
          {drafts.length > 0 && (
            <span
              className="shrink-0 font-medium text-accent"
              title={drafts.map((draft) => draft.name).join(', ')}
            >
              {countOf(drafts.length, 'draft')} to review
            </span>
          )}
          <span className="shrink-0 text-muted tabular-nums">{timeOf(updatedAt)}</span>
        </Link>
      ))}
    </div>
  );
}

export function Examples({ organisationId }: Props): ReactNode {
  const router = useRouter();
  const examples = useQuery(api.projects.examples.queryOptions());
  const copying = useMutation(
    api.projects.copyExample.mutationOptions({
      onSuccess: ({ projectId }) => router.push(`/projects/${projectId}`),
    }),
  );
  const isBusy = copying.isPending || copying.isSuccess;

  return (
    <>
      <ul className="grid gap-3 sm:grid-cols-2 md:grid-cols-3">
        {examples.data?.map(({ id, name, description }) => (
          <li key={id} className="flex flex-col items-start gap-2 rounded-lg border bg-surface p-4">
            <h3 className="font-semibold">{name}</h3>
            <p className="grow text-muted">{description}</p>
            <Button
              aria-label={`Open a copy of ${name}`}
              isBusy={isBusy && copying.variables?.exampleId === id}
              disabled={isBusy}
              onClick={() => copying.mutate({ organisationId, exampleId: id })}
            >
              Open a copy
            </Button>
          </li>
        ))}
      </ul>
      <Fault error={examples.error ?? copying.error} />
    </>
  );
}

export function NewProjectDialog({ organisationId }: Props): ReactNode {
  const router = useRouter();

  async function create(field: (name: string) => string): Promise<void> {
    const { projectId, name } = await client.projects.create.mutate({
      organisationId,
      name: field('name'),
    });
    announceTakenNames([name]);
    router.push(`/projects/${projectId}`);
  }

  return (
    <Dialog
      trigger={
        <Button look="primary" icon={Plus}>
          New project
        </Button>
      }
      title="New project"
      lead="It starts with one device and an empty IL program."
    >
      <Form submitLabel="Create project" onSubmit={create}>
        <Field label="Name" name="name" maxLength={100} autoComplete="off" />
      </Form>
    </Dialog>
  );
}

export function RestoreButton({ organisationId }: Props): ReactNode {
  const router = useRouter();

  async function restore(): Promise<void> {
    const restored = await restoreBackup<Outputs['backups']['restoreProject']>(
      'organisations',
      organisationId,
    );
    if (!restored) return;
    announceTakenNames([restored.name]);
    router.push(`/projects/${restored.projectId}`);
  }

  return (
    <Button icon={ArchiveRestore} onClick={() => void attempt(restore)}>
      Restore a backup
    </Button>
  );
}
