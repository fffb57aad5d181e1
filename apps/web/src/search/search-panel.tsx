import type { Outputs } from '@pcd/api/router';
import { skipToken, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/api';
import { PlaceLink } from '../builds/place-link';
import { Button } from '../ui/button';
import { Fault, SearchField } from '../ui/form';
import { countOf, Empty, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSession, useWorkbench } from '../workbench/session';

type Match = Outputs['search']['text']['matches'][number];

const COLUMNS: Column<Match>[] = [
  { title: 'Text', look: '[&:not(th)]:font-mono', cell: ({ excerpt }) => excerpt },
  {
    title: 'Device',
    look: 'w-32 text-muted',
    cell: ({ file }) => file.split('/').at(-2) ?? 'Common files',
  },
  { title: 'Place', look: 'w-56', cell: (match) => <PlaceLink place={match} /> },
];

export function SearchPanel(): ReactNode {
  const { store, project } = useSession();
  const text = useWorkbench((state) => state.searchText);
  const { data, error, isFetching, refetch } = useQuery(
    api.search.text.queryOptions(text ? { projectId: project.id, text } : skipToken),
  );

  function search(form: FormData): void {
    const searchText = String(form.get('text')).trim();
    if (searchText && searchText === text) void refetch();
    store.setState({ searchText });
  }

  return (
    <Toolbar
      tools={
        <form action={search} className="flex items-center gap-2">
          <SearchField
            key={text}
            label="Text in any file"
            name="text"
            defaultValue={text}
            maxLength={100}
            className="w-64"
          />
          <Button type="submit" icon={Search} isBusy={isFetching}>
            Find
          </Button>
          <p role="status" className="text-muted">
            {data && `${data.hasMore ? 'The first ' : ''}${countOf(data.matches.length, 'line')}`}
          </p>
          <Fault error={error} />
        </form>
      }
    >
      {data?.matches.length ? (
        <Table label="Matches" columns={COLUMNS} rows={data.matches} />
      ) : (
        <Empty
          text={
            data ? 'No file has that text.' : 'Searches the files and symbol tables of all devices.'
          }
        />
      )}
    </Toolbar>
  );
}
