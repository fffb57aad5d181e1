import { useQuery } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, attempt, client, queryClient } from '../api/api';
import { Button } from '../ui/button';
import { countOf, timeOf } from '../ui/parts';

export function ProjectBin({ organisationId }: { organisationId: string }): ReactNode {
  const { data: projects = [] } = useQuery(api.projects.bin.queryOptions({ organisationId }));
  if (projects.length === 0) return null;

  async function restore(projectId: string): Promise<void> {
    await client.projects.restoreFromBin.mutate({ organisationId, projectId });
    queryClient.removeQueries(api.projects.open.queryFilter({ projectId }));
    await queryClient.invalidateQueries(api.projects.pathFilter());
  }

  return (
    <details>
      <summary className="w-fit cursor-pointer text-muted hover:text-ink">
        Bin: {countOf(projects.length, 'project')}
      </summary>
      <ul className="mt-2 divide-y rounded-lg border bg-surface">
        {projects.map(({ id, name, description, deletedAt }) => (
          <li key={id} className="flex items-center gap-4 py-2 pr-2 pl-4">
            <span className="max-w-1/2 shrink-0 truncate font-medium">{name}</span>
            <span className="grow truncate text-muted">{description}</span>
            <span className="shrink-0 text-muted tabular-nums">
              {deletedAt && `Deleted ${timeOf(deletedAt)}`}
            </span>
            <Button
              icon={Undo2}
              aria-label={`Restore ${name}`}
              onClick={() => void attempt(() => restore(id))}
            >
              Restore
            </Button>
          </li>
        ))}
      </ul>
    </details>
  );
}
