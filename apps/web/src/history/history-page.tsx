import { listParts } from '@pcd/history';
import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, client, queryClient, refusalCode } from '../api/api';
import { Empty } from '../ui/parts';
import { Picker } from '../ui/setting';
import { Switch } from '../ui/switch';
import type { HistoryChoice } from '../workbench/page-links';
import { useSession } from '../workbench/session';
import { useSaveStateIs } from '../workbench/use-save-state';
import { NEWEST_VERSION } from './dialogs';
import { NotYet, PageFrame } from './page-frame';
import { PartList } from './part-list';
import { PartView } from './part-view';
import { RepairButton } from './repair-button';
import { useOutlines, type Version } from './states';
import { VersionButtons } from './version-buttons';
import { titleOf, useVersions, VersionList } from './version-list';

export function HistoryPage(wanted: HistoryChoice): ReactNode {
  const { project, documents, store } = useSession();
  const show = (change: Partial<HistoryChoice>): void =>
    store.setState({ page: { ...wanted, ...change } });
  const newest = useQuery({
    queryKey: [NEWEST_VERSION, project.id],
    gcTime: 0,
    enabled: !useSaveStateIs('offline'),
    refetchOnWindowFocus: false,
    async queryFn() {
      // Edits that the server refuses must not bar the way to the history.
      await documents.untilSaved().catch(() => undefined);
      const { number } = await client.history.catchUp.mutate({ projectId: project.id });
      await queryClient.invalidateQueries(api.history.list.pathFilter());
      return number;
    },
  });
  const number = wanted.number ?? newest.data;
  const version = useVersion(newest.data && number);
  const error = newest.error ?? version.error;

  return (
    <PageFrame title="History">
      {newest.data && number && (
        <VersionList
          selected={number}
          newest={newest.data}
          onSelect={(number) => show({ number })}
        />
      )}
      <div className="min-w-0 grow">
        {version.data ? (
          <VersionView version={version.data} {...{ wanted, show }} />
        ) : (
          <NotYet error={error}>
            {refusalCode(newest.error) === 'UNPROCESSABLE_CONTENT' && <RepairButton />}
          </NotYet>
        )}
      </div>
    </PageFrame>
  );
}

function useVersion(number: number | undefined): { data: Version | undefined; error: unknown } {
  const projectId = useSession().project.id;
  return useQuery(
    api.history.version.queryOptions(number ? { projectId, number } : skipToken, {
      placeholderData: keepPreviousData,
    }),
  );
}

interface VersionViewProps {
  version: Version;
  wanted: HistoryChoice;
  show(change: Partial<HistoryChoice>): void;
}

function VersionView({ version, wanted, show }: VersionViewProps): ReactNode {
  const { against: otherNumber, partId } = wanted;
  const { versions = [] } = useVersions(false);
  const isOwn = otherNumber === undefined || otherNumber === version.number;
  const comparedNumber = isOwn ? version.number - 1 : otherNumber;
  const { data: other, error: missing } = useVersion(comparedNumber);
  const compared = other?.number === comparedNumber ? other : undefined;

  // A comparison always runs forward in time. The first version is just shown.
  const [before, after] =
    comparedNumber > version.number ? [version, compared] : [compared, version];
  const showsAll = wanted.showsAll || comparedNumber === 0;
  const states =
    showsAll || !after ? { before: version, after: version } : { before: before ?? version, after };
  const { data: outlines, error } = useOutlines(states);
  const parts = outlines
    ? listParts(outlines).filter(({ status }) => showsAll || status !== 'same')
    : [];
  const part =
    parts.find(({ id }) => id === partId) ?? parts.find(({ kind }) => kind === 'file') ?? parts[0];
  const sides = showsAll ? (['after'] as const) : (['after', 'before'] as const);
  const restorable = outlines
    ? sides.map((side) => ({ number: states[side].number, outline: outlines[side] }))
    : [];
  const isReady = outlines && (showsAll || compared);

  return (
    <div className="flex h-full flex-col">
      <div className="flex h-10.25 shrink-0 items-center gap-2 border-b px-3">
        <h3 className="grow truncate font-semibold">
          Version {version.number}{' '}
          <span className="font-normal text-muted">· {titleOf(version)}</span>
        </h3>
        {!showsAll && (
          <div className="w-56 shrink-0">
            <Picker
              aria-label="Compared with"
              value={isOwn ? undefined : otherNumber}
              options={[
                [undefined, 'Against the version before'],
                ...versions
                  .filter((each) => each.number !== version.number)
                  .map(
                    (each) => [each.number, `Against ${each.number}: ${titleOf(each)}`] as const,
                  ),
              ]}
              onPick={(against) => show({ against })}
            />
          </div>
        )}
        {comparedNumber > 0 && (
          <Switch
            label="What to show"
            options={{ changes: 'Changes', all: 'Whole version' }}
            value={wanted.showsAll ? 'all' : 'changes'}
            onChange={(shown) => show({ showsAll: shown === 'all' })}
          />
        )}
        <VersionButtons {...{ version, restorable, part }} />
      </div>
      {!isReady ? (
        <NotYet error={error ?? missing} />
      ) : !part ? (
        <Empty text={`Versions ${before?.number} and ${after?.number} hold the same.`} />
      ) : (
        <div className="flex min-h-0 grow">
          <nav aria-label="Files" className="w-52 shrink-0 overflow-auto border-r pb-3">
            <PartList parts={parts} selectedId={part.id} onSelect={(id) => show({ partId: id })} />
          </nav>
          <div
            key={`${states.before.number} ${states.after.number} ${part.id}`}
            tabIndex={0}
            className="min-w-0 grow overflow-auto p-4"
          >
            {!showsAll && (
              <p className="mb-3 text-muted">
                {part.path}, from version {states.before.number} to {states.after.number}
              </p>
            )}
            <PartView {...{ part, states, outlines, showsAll }} />
          </div>
        </div>
      )}
    </div>
  );
}
