import { ArrowDownToLine, Check, GitMerge, RefreshCw, Send, Undo2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { attempt, client, explain } from '../api/api';
import { openThreadCount } from '../comments/threads';
import { EditDialog } from '../project/edit-dialog';
import { Button } from '../ui/button';
import { countOf } from '../ui/parts';
import { useRights, useSession, useWorkbench } from '../workbench/session';
import { AskForReviewDialog, mainIdOf, refreshDrafts } from './draft-dialogs';
import { problemsOf, type Review } from './use-review';

export function ReviewButtons({ review }: { review: Review }): ReactNode {
  const { project, me, showDialog } = useSession();
  const { mayEdit } = useRights();
  const { draft, preview, isOutdated, openClashes, check } = review;
  const projectId = project.id;
  const change = (work: () => Promise<unknown>) => () =>
    void attempt(() => work().then(refreshDrafts));
  const reopen = change(() => client.drafts.reopen.mutate({ projectId }));
  const refresh = (
    <Button look="quiet" icon={RefreshCw} isBusy={isOutdated} onClick={() => void review.refresh()}>
      Look again
    </Button>
  );
  if (!mayEdit) return refresh;
  if (draft.state === 'merged')
    return (
      <Button icon={Undo2} onClick={reopen}>
        Reopen the draft
      </Button>
    );

  const { outlineHash } = preview.draft;
  const hasApproved = draft.approvals.some(
    (each) => each.userId === me.id && each.outlineHash === outlineHash,
  );
  const isSettled = !isOutdated && openClashes === 0;
  const whyNot = openClashes > 0 ? 'Choose a side for each clash first' : undefined;
  return (
    <>
      {refresh}
      {draft.state === 'working' ? (
        <Button icon={Send} onClick={() => showDialog(<AskForReviewDialog />)}>
          Ask for a review
        </Button>
      ) : (
        draft.authorId === me.id && (
          <Button icon={Undo2} onClick={reopen}>
            Withdraw the request
          </Button>
        )
      )}
      {draft.authorId !== me.id && (
        <Button
          icon={hasApproved ? Undo2 : Check}
          onClick={change(() =>
            client.drafts.approve.mutate({
              projectId,
              outlineHash: hasApproved ? null : outlineHash,
            }),
          )}
        >
          {hasApproved ? 'Withdraw approval' : 'Approve'}
        </Button>
      )}
      {preview.main.outlineHash !== draft.base.outlineHash && (
        <Button
          icon={ArrowDownToLine}
          disabled={!isSettled}
          title={whyNot}
          onClick={() => showDialog(<UpdateDialog review={review} />)}
        >
          Update the draft
        </Button>
      )}
      <Button
        look="primary"
        icon={GitMerge}
        title={whyNot}
        disabled={
          !isSettled || check.isFetching || preview.merged.outlineHash === preview.main.outlineHash
        }
        onClick={() => showDialog(<MergeDialog review={review} />)}
      >
        Merge
      </Button>
    </>
  );
}

function reviewed(
  projectId: string,
  { preview, choices }: Review,
): Parameters<typeof client.drafts.merge.mutate>[0] {
  return {
    projectId,
    choices,
    seen: {
      base: preview.base.outlineHash,
      main: preview.main.outlineHash,
      draft: preview.draft.outlineHash,
    },
  };
}

/** A dialog holds the review as it was, and so could only be refused again. */
function backTo(review: Review): (error: unknown) => void {
  return (error) => {
    toast.error(explain(error));
    void review.refresh();
  };
}

function MergeDialog({ review }: { review: Review }): ReactNode {
  const router = useRouter();
  const { project } = useSession();
  const { data: check } = review.check;
  const openThreads = useWorkbench(openThreadCount);
  const problems = check ? problemsOf(check) : 'The build and the tests could not be run.';

  async function merge(): Promise<void> {
    const { number } = await client.drafts.merge.mutate(reviewed(project.id, review));
    toast(`${project.name} is merged, as version ${number}. No controller has changed yet.`);
    router.push(`/projects/${mainIdOf(project)}`);
  }

  return (
    <EditDialog
      title={`Merge ${project.name} into the main line?`}
      lead="Everyone gets the changes at once, and the draft closes. The state before stays in the history."
      submitLabel={problems ? 'Merge anyway' : 'Merge'}
      onSubmit={() => merge().catch(backTo(review))}
    >
      {problems && <p className="font-medium text-danger">{problems}</p>}
      {openThreads > 0 && (
        <p>
          It has {countOf(openThreads, 'open thread')} of comments, which the main line does not
          get.
        </p>
      )}
    </EditDialog>
  );
}

function UpdateDialog({ review }: { review: Review }): ReactNode {
  const { project } = useSession();
  return (
    <EditDialog
      title="Update the draft from the main line?"
      lead="The draft takes in what the main line has done since, with your choices. You can then simulate both together, and mend them here. The main line does not change."
      submitLabel="Update the draft"
      onSubmit={() =>
        client.drafts.update
          .mutate(reviewed(project.id, review))
          .then(() => void review.refresh(), backTo(review))
      }
    />
  );
}
