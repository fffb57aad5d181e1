'use client';

import { useQuery } from '@tanstack/react-query';
import dynamic from 'next/dynamic';
import { useParams } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { SignedIn } from '../accounts/signed-in';
import { api, explain } from '../api/api';
import { useMembers } from '../people/use-members';
import { DeadEnd, Loading } from '../ui/card-page';
import type { ProjectInfo } from './session';

// Monaco and Yjs need a browser.
const Workbench = dynamic(async () => (await import('./workbench')).Workbench, {
  ssr: false,
  loading: () => <Loading />,
});

export function ProjectPage(): ReactNode {
  // The editor's code is large, so it loads while the server is asked who and what this is.
  useEffect(() => void import('./workbench'), []);
  return <SignedIn>{(me) => <Project userId={me.id} />}</SignedIn>;
}

function Project({ userId }: { userId: string }): ReactNode {
  const { projectId } = useParams<{ projectId: string }>();
  const { data: project, error } = useQuery(api.projects.get.queryOptions({ projectId }));
  if (project) return <AsMember project={project} userId={userId} />;
  return error ? (
    <DeadEnd title="This project cannot be opened">{explain(error)}</DeadEnd>
  ) : (
    <Loading />
  );
}

function AsMember({ project, userId }: { project: ProjectInfo; userId: string }): ReactNode {
  const me = useMembers(project.organisationId)?.find(({ id }) => id === userId);
  return me ? <Workbench key={project.id} project={project} me={me} /> : <Loading />;
}
