'use client';

import { useQuery } from '@tanstack/react-query';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { meQuery, SignedIn } from '../accounts/signed-in';
import { api, explain, FRESH_ENOUGH, queryClient, refusalCode } from '../api/api';
import { chooseOrganisation } from '../start/chosen-organisation';
import { DeadEnd, Loading } from '../ui/card-page';
import type { Member, ProjectInfo, Session } from './session';
import type { Workbench } from './workbench';

// Both need a browser. The session comes apart from the editor's large code, so that it can fetch
// the documents meanwhile.
const loadSession = (): Promise<{ Session: typeof Session }> => import('./session');
const loadWorkbench = (): Promise<{ Workbench: typeof Workbench }> => import('./workbench');

// All that can be asked for before the first render is, so that nothing waits in a row.
if (typeof window !== 'undefined') {
  const [, projectId] = /^\/projects\/([\w-]+)/.exec(location.pathname) ?? [];
  void Promise.allSettled([
    queryClient.prefetchQuery(meQuery),
    projectId && queryClient.prefetchQuery(api.projects.open.queryOptions({ projectId })),
    loadSession(),
    loadWorkbench(),
    // The editor would otherwise measure a stand-in font first, and then everything again.
    document.fonts.load('1em "JetBrains Mono Variable"'),
  ]);
}

export function ProjectPage(): ReactNode {
  return <SignedIn>{() => <Project />}</SignedIn>;
}

function Project(): ReactNode {
  // Not from Next's parameters, which offline are those of the page that the browser has kept.
  const [, , projectId = ''] = usePathname().split('/');
  const { data, error } = useQuery(api.projects.open.queryOptions({ projectId }, FRESH_ENOUGH));
  if (!data) return <NotYet error={error} />;
  if (refusalCode(error) !== 'NOT_FOUND') return <Opened key={projectId} {...data} />;
  return (
    <DeadEnd title={`${data.project.name} has been deleted, or closed to you`}>
      A deleted project can be restored from the bin below your projects. Any edits that you had not
      sent yet are offered there too.
    </DeadEnd>
  );
}

/** Not with Suspense, which holds back for 300 ms whatever follows a fallback. */
function Opened(now: { project: ProjectInfo; me: Member }): ReactNode {
  const [{ project, me }] = useState(now);
  const [loaded, setLoaded] = useState<{ Workbench: typeof Workbench; session: Session }>();
  const [error, setError] = useState<unknown>();

  useEffect(() => {
    const holding = loadSession().then(({ Session }) => {
      const session = Session.for(project, me);
      return { session, release: session.hold() };
    });
    Promise.all([holding, loadWorkbench()]).then(
      ([{ session }, { Workbench }]) => setLoaded({ Workbench, session }),
      setError,
    );
    return () => void holding.then(({ release }) => release(), setError);
  }, [project, me]);

  useEffect(() => loaded?.session.setProject(now.project, now.me), [loaded, now.project, now.me]);
  // The link to the projects then leads to those beside this one.
  useEffect(() => chooseOrganisation(project.organisationId), [project]);

  return loaded ? <loaded.Workbench session={loaded.session} /> : <NotYet error={error} />;
}

function NotYet({ error }: { error: unknown }): ReactNode {
  if (!error) return <Loading />;
  return <DeadEnd title="This project cannot be opened">{explain(error)}</DeadEnd>;
}
