import { useQuery } from '@tanstack/react-query';
import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { strandedProjects } from './housekeeping';
import { showsKeptAnswers } from './kept-answers';
import { keptProjects } from './kept-projects';
import { UnsentList } from './unsent-edits';

/** What the start page says about a missing connection, and about edits that cannot be sent. */
export function OfflineNotices({ userId }: { userId: string }): ReactNode {
  const isOffline = useStore(showsKeptAnswers);
  const stranded = useStore(strandedProjects);
  return (
    <>
      {isOffline && <KeptProjects userId={userId} />}
      <UnsentList userId={userId} projects={stranded} />
    </>
  );
}

function KeptProjects({ userId }: { userId: string }): ReactNode {
  const { data: projects = [] } = useQuery({
    queryKey: ['kept projects', userId],
    queryFn: () => keptProjects(userId),
  });
  return (
    <section className="divide-y overflow-hidden rounded-lg border bg-surface">
      <header className="px-4 py-3">
        <h2 className="flex items-center gap-2 font-semibold">
          <CloudOff size={16} className="text-warning" /> You are offline
        </h2>
        <p className="text-muted">You can go on with what you have opened in this browser.</p>
      </header>
      {projects.map(({ id, name }) => (
        // Not Next's link, which would first wait for the server.
        <a
          key={id}
          href={`/projects/${id}`}
          className="block truncate px-4 py-3 font-medium hover:bg-hover"
        >
          {name}
        </a>
      ))}
    </section>
  );
}
