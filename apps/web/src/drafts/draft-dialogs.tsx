import type { Outputs } from '@pcd/api/router';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, attempt, client, queryClient } from '../api/api';
import { EditDialog } from '../project/edit-dialog';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { Fault, Field } from '../ui/form';
import { timeOf } from '../ui/parts';
import { Table } from '../ui/table';
import { type ProjectInfo, useRights, useSession } from '../workbench/session';

type ListedDraft = Outputs['drafts']['list'][number];

export const STATE_WORDS: Record<ListedDraft['state'], string> = {
  working: 'In work',
  review: 'To review',
  merged: 'Merged',
  discarded: 'Discarded',
};

const LOOK_EVERY_MS = 30_000;

export function mainIdOf({ id, draftOf }: ProjectInfo): string {
  return draftOf?.id ?? id;
}

export function useDrafts(): UseQueryResult<ListedDraft[], unknown> {
  const projectId = mainIdOf(useSession().project);
  return useQuery(api.drafts.list.queryOptions({ projectId }, { refetchInterval: LOOK_EVERY_MS }));
}

export function refreshDrafts(): Promise<unknown> {
  return Promise.all(
    [api.drafts, api.projects].map((area) => queryClient.invalidateQueries(area.pathFilter())),
  );
}

export function NewDraftDialog({ number }: { number?: number }): ReactNode {
  const router = useRouter();
  const { project, documents } = useSession();

  async function create(field: (name: string) => string): Promise<void> {
    await documents.untilSaved();
    const { draftId } = await client.drafts.create.mutate({
      projectId: mainIdOf(project),
      name: field('name'),
      number,
    });
    router.push(`/projects/${draftId}`);
  }

  return (
    <EditDialog
      title={number ? `New draft from version ${number}` : 'New draft'}
      lead="A draft is a copy of the main line to work and simulate in. It never reaches a plant, and changes the main line only when it is merged."
      submitLabel="Start the draft"
      onSubmit={create}
    >
      <Field
        label="Name"
        name="name"
        placeholder="What it is for"
        maxLength={100}
        autoComplete="off"
      />
    </EditDialog>
  );
}

export function AskForReviewDialog(): ReactNode {
  const { project, documents } = useSession();

  async function ask(field: (name: string) => string): Promise<void> {
    await documents.untilSaved();
    await client.drafts.askForReview.mutate({ projectId: project.id, note: field('note') });
    await refreshDrafts();
  }

  return (
    <EditDialog
      title="Ask for a review"
      lead="Your colleagues see the request in their list of projects, and at the top of this project."
      submitLabel="Ask for a review"
      onSubmit={ask}
    >
      <Field
        label="What has changed, and why"
        name="note"
        defaultValue={project.description}
        maxLength={2000}
        required={false}
        autoComplete="off"
      />
    </EditDialog>
  );
}

export function DiscardDraftDialog(): ReactNode {
  const router = useRouter();
  const { project, documents } = useSession();
  const projectId = mainIdOf(project);

  async function discard(): Promise<void> {
    await documents.untilSaved();
    await client.drafts.discard.mutate({ projectId, draftId: project.id });
    router.push(`/projects/${projectId}`);
  }

  return (
    <EditDialog
      title={`Discard the draft ${project.name}?`}
      lead="It closes for everyone. It can be brought back from the list of all drafts."
      submitLabel="Discard the draft"
      onSubmit={discard}
    />
  );
}

export function AllDraftsDialog(): ReactNode {
  const { project, showDialog } = useSession();
  const { mayEdit } = useRights();
  const { data: drafts = [], error } = useDrafts();
  const bringBack = (draftId: string): Promise<void> =>
    attempt(() =>
      client.drafts.discard
        .mutate({ projectId: mainIdOf(project), draftId, isDiscarded: false })
        .then(refreshDrafts),
    );

  return (
    <Modal title="All drafts" isWide onClose={showDialog}>
      <Fault error={error} />
      <Table
        label="Drafts"
        rows={drafts}
        columns={[
          {
            title: 'Name',
            cell: ({ id, name, state }) =>
              state === 'discarded' ? (
                name
              ) : (
                <Link
                  href={`/projects/${id}`}
                  prefetch={false}
                  className="text-accent underline"
                  onClick={() => showDialog()}
                >
                  {name}
                </Link>
              ),
          },
          { title: 'Started by', look: 'w-32', cell: ({ authorName }) => authorName },
          { title: 'Last edit', look: 'w-44', cell: ({ updatedAt }) => timeOf(updatedAt) },
          {
            title: 'State',
            look: 'w-48',
            cell: ({ id, state }) => (
              <span className="flex items-center justify-between">
                {STATE_WORDS[state]}
                {state === 'discarded' && mayEdit && (
                  <Button className="h-6!" onClick={() => void bringBack(id)}>
                    Bring back
                  </Button>
                )}
              </span>
            ),
          },
        ]}
      />
    </Modal>
  );
}
