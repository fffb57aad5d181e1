import { useInfiniteQuery } from '@tanstack/react-query';
import { Tag } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/api';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Fault } from '../ui/form';
import { timeOf } from '../ui/parts';
import { Switch } from '../ui/switch';
import { useSession } from '../workbench/session';
import { ListButton } from './part-list';
import type { Version } from './states';

export function titleOf({ name, event, changedTitles, changedCount }: Version): string {
  const more = changedCount - changedTitles.length;
  return (
    name ?? event ?? (changedTitles.join(', ') + (more > 0 ? ` and ${more} more` : '') || 'Edited')
  );
}

export function useVersions(onlyNamed: boolean): {
  versions: Version[] | undefined;
  error: unknown;
  loadMore: (() => void) | undefined;
} {
  const projectId = useSession().project.id;
  const { data, error, hasNextPage, fetchNextPage } = useInfiniteQuery(
    api.history.list.infiniteQueryOptions(
      { projectId, onlyNamed },
      { getNextPageParam: ({ next }) => next },
    ),
  );
  return {
    versions: data?.pages.flatMap(({ versions }) => versions),
    error,
    loadMore: hasNextPage ? () => void fetchNextPage() : undefined,
  };
}

interface VersionListProps {
  selected: number;
  newest: number;
  onSelect(number: number): void;
}

export function VersionList({ selected, newest, onSelect }: VersionListProps): ReactNode {
  const [filter, setFilter] = useState<'all' | 'named'>('all');
  const { versions, error, loadMore } = useVersions(filter === 'named');
  return (
    <nav aria-label="Versions" className="flex w-64 shrink-0 flex-col border-r bg-panel">
      <div className="border-b px-3 py-1.5">
        <Switch
          label="Which versions"
          options={{ all: 'All versions', named: 'Named' }}
          value={filter}
          onChange={setFilter}
        />
      </div>
      <div className="grow overflow-auto">
        {!versions && (error ? <Fault error={error} /> : <Loading />)}
        {versions?.length === 0 && <p className="p-3 text-muted">No version has a name yet.</p>}
        {versions?.map((version) => (
          <ListButton
            key={version.number}
            isSelected={version.number === selected}
            onClick={() => onSelect(version.number)}
          >
            <span className="w-6 shrink-0 self-start py-0.5 text-right text-muted tabular-nums">
              {version.number}
            </span>
            <span className="min-w-0 py-0.5">
              <span className={version.name ? 'line-clamp-2 font-semibold' : 'line-clamp-2'}>
                {version.name && <Tag size={12} className="mr-1 inline text-accent" />}
                {titleOf(version)}
              </span>
              <span
                title={version.authorNames.join(', ')}
                className="line-clamp-3 text-xs text-muted"
              >
                {version.authorNames.join(', ')}
              </span>
              <span className="block text-xs text-muted">
                {timeOf(version.createdAt)} {version.number === newest && '· newest'}
              </span>
            </span>
          </ListButton>
        ))}
        {loadMore && (
          <Button className="m-3" onClick={loadMore}>
            Show older versions
          </Button>
        )}
      </div>
    </nav>
  );
}
