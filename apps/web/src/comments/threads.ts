import type { Outputs } from '@pcd/api/router';
import type { Pin } from '@pcd/model';
import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api, client, queryClient } from '../api/api';
import { staySubscribed } from '../api/stay-subscribed';
import { type Session, useSession, useWorkbench } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';

export type Thread = Outputs['comments']['list'][number];
export type PinnedThread = Thread & { pin: Pin };

const LONGEST_TITLE = 120;

/** Keeps the threads in the workbench's state, once the editor has had its turn. */
export function useThreadsInStore(): void {
  const { project, store } = useSession();
  const projectId = project.id;
  const isWanted = useWorkbench(({ isEditorShown, deviceId }) => isEditorShown || !deviceId);
  const { data } = useQuery(api.comments.list.queryOptions({ projectId }, { enabled: false }));
  useEffect(() => data && store.setState({ threads: data }), [store, data]);
  useEffect(() => {
    if (!isWanted) return;
    const onData = (): void => void refreshThreads(projectId);
    return staySubscribed((onError) =>
      client.comments.watch.subscribe({ projectId }, { onData, onError }),
    );
  }, [projectId, isWanted]);
}

export async function refreshThreads(projectId: string): Promise<void> {
  // An answer that is under way may be from before the change.
  await queryClient.cancelQueries(api.comments.list.queryFilter({ projectId }));
  await queryClient.prefetchQuery(api.comments.list.queryOptions({ projectId }));
}

export function openThreadsIn(threads: Thread[], fileId: string): PinnedThread[] {
  return threads.filter(
    (thread): thread is PinnedThread => !thread.resolvedBy && thread.pin?.fileId === fileId,
  );
}

export function openThreadCount({ threads }: WorkbenchState): number {
  return threads.filter(({ resolvedBy }) => !resolvedBy).length;
}

export function showThread({ store }: Session, threadId: string): void {
  const { page } = store.getState();
  store.setState({ threadId, ...(!page && { bottomTab: 'comments' }) });
}

export function newPin({ title, ...place }: Omit<Pin, 'format'>): Pin {
  const words = [...title.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim()];
  return { format: 1, ...place, title: words.slice(0, LONGEST_TITLE).join('') };
}
