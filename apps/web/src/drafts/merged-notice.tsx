import { useQuery } from '@tanstack/react-query';
import { GitMerge } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { client } from '../api/api';
import { useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { useSaveStateIs } from '../workbench/use-save-state';
import { mainIdOf } from './draft-dialogs';

export function MergedNotice(): ReactNode {
  return useProjectInfo().draft?.state === 'merged' && <Notice />;
}

/** Edits that were made offline can arrive after the merge. They are saved, but only here. */
function Notice(): ReactNode {
  const { project, store } = useSession();
  const projectId = project.id;
  const { data: hasLateEdits } = useQuery({
    queryKey: ['late edits', projectId],
    enabled: useSaveStateIs('saved'),
    async queryFn() {
      const { outlineHash } = await client.history.catchUp.mutate({ projectId });
      return outlineHash !== (await client.drafts.get.query({ projectId })).base.outlineHash;
    },
  });
  return (
    <p role="status" className="flex shrink-0 items-center gap-2 border-b bg-selected px-3 py-1.5">
      <GitMerge size={14} /> This draft has been merged.
      {hasLateEdits && (
        <b className="font-semibold">
          Edits arrived after that, and are not in the main line. Reopen it to merge them.
        </b>
      )}
      <button
        type="button"
        className="ml-auto text-accent underline"
        onClick={() => store.setState({ page: { kind: 'review' } })}
      >
        Open its review
      </button>
      <Link
        href={`/projects/${mainIdOf(project)}`}
        prefetch={false}
        className="ml-2 text-accent underline"
      >
        Go to the main line
      </Link>
    </p>
  );
}
