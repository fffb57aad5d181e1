import type { Outputs } from '@pcd/api/router';
import type { Change } from '@pcd/link';
import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { api } from '../api/api';
import { shortBuildId } from '../builds/wording';
import { useCommanding } from '../commissioning/use-commanding';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Fault } from '../ui/form';
import { countOf, Empty } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSafety } from './safety';
import { useSymbolsAt } from './use-symbols-at';

type Entry = Outputs['safety']['audit']['entries'][number];

const MOST_LINES_UNFOLDED = 3;

const COLUMNS: Column<Entry>[] = [
  {
    title: 'When',
    look: 'w-44 text-muted',
    cell: ({ at }) =>
      new Date(at).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'medium' }),
  },
  {
    title: 'Who',
    look: 'w-1/6',
    cell: ({ userName, site }) => (
      <>
        {userName} <div className="text-xs text-muted">{site ?? 'Simulation'}</div>
      </>
    ),
  },
  {
    title: 'What',
    cell: ({ summary, outcome, error }) => (
      <>
        {summary}
        {outcome !== 'done' && <div className="text-danger">{error ?? 'No answer yet'}</div>}
      </>
    ),
  },
  { title: 'Old and new value', cell: ({ changes }) => <Changes changes={changes} /> },
];

export function AuditView(): ReactNode {
  const { device } = useCommanding();
  const { data, error, refetch, hasNextPage, fetchNextPage, isFetching } = useInfiniteQuery(
    api.safety.audit.infiniteQueryOptions(device, { getNextPageParam: (page) => page.nextCursor }),
  );
  const lastRecord = useSafety()?.lastRecord;
  useEffect(() => void refetch(), [refetch, lastRecord]);

  if (!data) return error ? <Fault error={error} /> : <Loading label="Reading the audit trail" />;
  const entries = data.pages.flatMap((page) => page.entries);
  if (entries.length === 0) {
    return <Empty text="Every write and command to this device is recorded here." />;
  }
  return (
    <div tabIndex={0} className="h-full overflow-auto">
      <Table label="Audit trail" columns={COLUMNS} rows={entries} />
      {hasNextPage && (
        <Button className="m-3" isBusy={isFetching} onClick={() => void fetchNextPage()}>
          Show older entries
        </Button>
      )}
    </div>
  );
}

function Changes({ changes }: { changes: Change[] }): ReactNode {
  const { nameOf, valueOf } = useSymbolsAt();
  const lines = changes.map(({ what, before, after }) => {
    function shown(value: Change['before']): string {
      if (typeof value === 'number') return valueOf(what, value);
      return value === null ? '–' : what === 'Build' ? shortBuildId(value) : value;
    }
    const name = nameOf(what);
    return `${name ? `${name} (${what})` : what}: ${shown(before)} → ${shown(after)}`;
  });
  if (lines.length <= MOST_LINES_UNFOLDED)
    return <div className="whitespace-pre-line">{lines.join('\n')}</div>;
  return (
    <details>
      <summary>{countOf(lines.length, 'value')}</summary>
      <div tabIndex={0} className="max-h-60 overflow-auto whitespace-pre-line">
        {lines.join('\n')}
      </div>
    </details>
  );
}
