import type { Outputs } from '@pcd/api/router';
import type { Definition } from '@pcd/model/fupla';
import { QueryObserver, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, FRESH_ENOUGH, queryClient } from '../../api/api';
import type { Session } from '../../workbench/session';

export type TeamFBox = Outputs['libraries']['list'][number];

const EVERY_MINUTE = { refetchInterval: 60_000 };

/** Tells of the newest version of each FBox that the organisation offers, until it is stopped. */
export function followTeamFBoxes(
  { project, rights }: Session,
  onChange: (all: Definition[]) => void,
): () => void {
  const { organisationId } = project;
  const observer = new QueryObserver(queryClient, {
    ...api.libraries.list.queryOptions({ organisationId }, { ...FRESH_ENOUGH, ...EVERY_MINUTE }),
    enabled: rights.maySeeShared,
    notifyOnChangeProps: ['data'],
  });
  const tell = ({ data = [] }: { data?: TeamFBox[] | undefined }): void =>
    onChange(data.flatMap(({ definition, withdrawn }) => (withdrawn ? [] : definition)));
  tell(observer.getCurrentResult());
  return observer.subscribe(tell);
}

/** Also asks the server again, so that a view opens with what colleagues have published. */
export function useTeamFBoxes({
  project: { organisationId },
  rights,
}: Session): UseQueryResult<TeamFBox[], unknown> {
  return useQuery(
    api.libraries.list.queryOptions({ organisationId }, { enabled: rights.maySeeShared }),
  );
}

export function refreshTeamFBoxes(): Promise<void> {
  return queryClient.invalidateQueries(api.libraries.pathFilter());
}
