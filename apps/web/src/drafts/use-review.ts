import type { Outputs } from '@pcd/api/router';
import type { Choice, Choices } from '@pcd/history';
import { keepPreviousData, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { api, client } from '../api/api';
import { useSession } from '../workbench/session';
import { useSaveStateIs } from '../workbench/use-save-state';

export type Preview = Outputs['drafts']['preview'];
export type MergeCheck = Outputs['drafts']['check'];
export type DraftInfo = Outputs['drafts']['get'];

export interface Review {
  draft: DraftInfo;
  preview: Preview;
  choices: Choices;
  /** The preview is being worked out again, and must not be merged. */
  isOutdated: boolean;
  /** It waits until every clash has a choice. */
  check: UseQueryResult<MergeCheck>;
  openClashes: number;
  choose(clashId: string, choice: Choice): void;
  refresh(): Promise<unknown>;
}

/** What is merged is what was seen, so nothing here changes unless the reviewer does something. */
const ONLY_WHEN_ASKED = { gcTime: 0, staleTime: Infinity, retry: false };

export function useReview(): { review: Review | undefined; error: unknown } {
  const { project, documents } = useSession();
  const projectId = project.id;
  const [choices, setChoices] = useState<Choices>({});
  const draft = useQuery(api.drafts.get.queryOptions({ projectId }, { refetchInterval: 10_000 }));
  const preview = useQuery({
    ...ONLY_WHEN_ASKED,
    queryKey: ['preview', projectId, choices],
    placeholderData: keepPreviousData,
    enabled: !useSaveStateIs('offline'),
    queryFn: () =>
      documents.untilSaved().then(() => client.drafts.preview.mutate({ projectId, choices })),
  });
  const { clashes = [], ...states } = preview.data ?? {};
  const openClashes = clashes.filter(({ choice }) => !choice).length;
  const settled = openClashes === 0 && draft.data?.state !== 'merged' && preview.data;
  const check = useQuery({
    ...ONLY_WHEN_ASKED,
    queryKey: ['check', projectId, states],
    queryFn: settled
      ? ({ signal }) => {
          const { clashes, ...keys } = settled;
          return client.drafts.check.mutate({ projectId, ...keys }, { signal });
        }
      : skipToken,
  });

  return {
    error: draft.error ?? preview.error,
    review: draft.data &&
      preview.data && {
        draft: draft.data,
        preview: preview.data,
        isOutdated: preview.isFetching || preview.isError,
        ...{ choices, check, openClashes },
        choose: (clashId, choice) => setChoices({ ...choices, [clashId]: choice }),
        refresh: () => Promise.all([draft.refetch(), preview.refetch()]),
      },
  };
}

export function problemsOf({ devices, tests }: MergeCheck): string | undefined {
  const broken = devices.filter(({ builds }) => !builds).map(({ name }) => name);
  if (broken.length > 0) return `${broken.join(', ')} will not build.`;
  const failed = tests?.filter(({ outcome }) => outcome !== 'passed').length;
  return failed ? `${failed} of ${tests?.length} tests will fail.` : undefined;
}
