import { changedParts } from '@pcd/history';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { CommentsPanel } from '../comments/comments-panel';
import { openThreadCount } from '../comments/threads';
import { NotYet, PageFrame } from '../history/page-frame';
import { ListButton, PartList } from '../history/part-list';
import { PartView } from '../history/part-view';
import { useOutlines } from '../history/states';
import { Fault } from '../ui/form';
import { countOf, Empty } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import { BuildResults, TestResults } from './check-results';
import { Clashes } from './clashes';
import { mainIdOf } from './draft-dialogs';
import { ReviewButtons } from './review-buttons';
import { problemsOf, type Review, useReview } from './use-review';

const COMMENTS = '.comments';

export function ReviewPage({ partId }: { partId: string | undefined }): ReactNode {
  const { name } = useProjectInfo();
  const { review, error } = useReview();
  return (
    <PageFrame title={`Review of ${name}`} tools={review && <ReviewButtons review={review} />}>
      {!review ? (
        <NotYet error={error} label="Comparing the draft with the main line" />
      ) : review.draft.state === 'merged' ? (
        <Merged review={review} />
      ) : (
        <OpenReview {...{ review, error, partId }} />
      )}
    </PageFrame>
  );
}

function Merged({ review: { draft } }: { review: Review }): ReactNode {
  const project = useProjectInfo();
  return (
    <Empty text={`This draft has been merged, as version ${draft.mergedAs} of the main line.`}>
      <Link
        href={`/projects/${mainIdOf(project)}?history=${draft.mergedAs}`}
        prefetch={false}
        className="text-accent underline"
      >
        See what it changed
      </Link>
    </Empty>
  );
}

interface OpenReviewProps {
  review: Review;
  error: unknown;
  partId: string | undefined;
}

function OpenReview({ review, error, partId }: OpenReviewProps): ReactNode {
  const { store } = useSession();
  const setPartId = (id: string | undefined): void =>
    store.setState({ page: { kind: 'review', partId: id } });
  const openThreads = useWorkbench(openThreadCount);
  const { preview, openClashes, check } = review;
  const states = { before: preview.main, after: preview.merged };
  const { data: outlines } = useOutlines(states);
  const parts = outlines ? changedParts(outlines) : [];
  const part = parts.find(({ id }) => id === partId);
  const alarm =
    openClashes > 0 ? `${openClashes} to choose` : check.data && problemsOf(check.data) && 'fails';

  return (
    <>
      <nav aria-label="Files" className="w-64 shrink-0 overflow-auto border-r bg-panel py-2">
        <ListButton isSelected={!part && partId !== COMMENTS} onClick={() => setPartId(undefined)}>
          <span className="grow font-medium">Summary</span>
          <span className="text-xs text-danger">{alarm}</span>
        </ListButton>
        <ListButton isSelected={partId === COMMENTS} onClick={() => setPartId(COMMENTS)}>
          <span className="grow font-medium">Comments</span>
          <span className="text-xs text-accent">{openThreads > 0 && `${openThreads} open`}</span>
        </ListButton>
        <PartList parts={parts} selectedId={part?.id} onSelect={setPartId} />
      </nav>
      {partId === COMMENTS && (
        <div className="min-w-0 grow">
          <CommentsPanel />
        </div>
      )}
      <div
        key={part?.id}
        tabIndex={0}
        hidden={partId === COMMENTS}
        className="min-w-0 grow overflow-auto p-4"
      >
        <Fault error={error} />
        {part && outlines ? (
          <>
            <p className="mb-3 text-muted">
              What the merge does to {part.path}.{' '}
              {openClashes > 0 && "Where nobody has chosen yet, the draft's side is shown."}
            </p>
            <PartView {...{ part, states, outlines }} showsAll={false} isDiscussed />
          </>
        ) : (
          <Summary review={review} partCount={outlines && parts.length} />
        )}
      </div>
    </>
  );
}

function Summary({
  review,
  partCount,
}: {
  review: Review;
  partCount: number | undefined;
}): ReactNode {
  const { description } = useProjectInfo();
  const { draft, preview, check, openClashes } = review;
  const waiting =
    openClashes > 0 ? (
      <p className="text-muted">This follows once each clash has a choice.</p>
    ) : check.error ? (
      <Fault error={check.error} />
    ) : (
      <p role="status" className="text-muted">
        Running …
      </p>
    );

  return (
    <div className="flex max-w-4xl flex-col gap-6">
      <div className="flex flex-col gap-1">
        <p>
          {draft.authorName} started this draft.{' '}
          {draft.state === 'review'
            ? 'A review has been asked for.'
            : 'No review has been asked for yet.'}{' '}
          {partCount === 0 && 'A merge would change nothing.'}
          {Boolean(partCount) &&
            `A merge changes ${countOf(partCount ?? 0, 'part')} of the main line, listed on the left.`}
        </p>
        {description && (
          <blockquote className="border-l-2 border-outline pl-3 wrap-anywhere">
            {description}
          </blockquote>
        )}
        {draft.approvals.map(({ userId, userName, outlineHash }) =>
          outlineHash === preview.draft.outlineHash ? (
            <p key={userId} className="text-good">
              Approved by {userName}.
            </p>
          ) : (
            <p key={userId} className="text-warning">
              {userName} approved it, but it has changed since.
            </p>
          ),
        )}
      </div>
      {preview.clashes.length > 0 && (
        <Topic
          title="Clashes"
          lead="Both sides have changed the same thing. Choose what the merged project gets."
        >
          <Clashes review={review} />
        </Topic>
      )}
      <Topic title="Build after the merge">
        {check.data ? <BuildResults {...check.data} /> : waiting}
      </Topic>
      <Topic title="Tests after the merge">
        {check.data ? <TestResults {...check.data} /> : waiting}
      </Topic>
    </div>
  );
}

function Topic({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-1.5">
      <h3 className="text-sm font-semibold">{title}</h3>
      {lead && <p className="mb-1 text-muted">{lead}</p>}
      {children}
    </section>
  );
}
