import { useMutation } from '@tanstack/react-query';
import { Check, MessageSquarePlus, RotateCcw, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { attempt, client } from '../api/api';
import { LINK_LOOK } from '../builds/place-link';
import { ListButton } from '../history/part-list';
import { EditDialog } from '../project/edit-dialog';
import { Button } from '../ui/button';
import { Fault, Tick } from '../ui/form';
import { Empty, timeOf } from '../ui/parts';
import { useRights, useSession, useWorkbench } from '../workbench/session';
import { useSaveStateIs } from '../workbench/use-save-state';
import { viewById } from '../workbench/views';
import { CommentField } from './comment-field';
import { startThread } from './start-thread';
import { refreshThreads, type Thread } from './threads';

export function CommentsPanel(): ReactNode {
  const session = useSession();
  const threads = useWorkbench((state) => state.threads);
  const threadId = useWorkbench((state) => state.threadId);
  const isOffline = useSaveStateIs('offline');
  const [showsResolved, setShowsResolved] = useState(false);
  const listed = threads.filter(
    ({ id, resolvedBy }) => showsResolved || !resolvedBy || id === threadId,
  );
  const thread = listed.find(({ id }) => id === threadId) ?? listed[0];
  const start = (
    <Button
      icon={MessageSquarePlus}
      title="A comment that is pinned to nothing"
      onClick={() => startThread(session)}
    >
      General comment
    </Button>
  );
  if (threads.length === 0 && isOffline)
    return <Empty text="Comments need the server, and show once that is back." />;
  if (threads.length === 0) {
    return (
      <Empty text='To comment on an FBox, a step or a line, right-click it and choose "Start a comment thread".'>
        {start}
      </Empty>
    );
  }

  return (
    <div className="flex h-full">
      <div className="flex w-68 shrink-0 flex-col border-r">
        <div className="flex items-center justify-between gap-2 border-b px-3 py-1.5">
          {start}
          <Tick
            label="Resolved"
            checked={showsResolved}
            onChange={({ target }) => setShowsResolved(target.checked)}
          />
        </div>
        <nav aria-label="Threads" className="grow overflow-auto">
          {listed.map(({ id, pin, resolvedBy, comments }) => (
            <ListButton
              key={id}
              isSelected={id === thread?.id}
              onClick={() => session.store.setState({ threadId: id })}
            >
              <span className="min-w-0 grow">
                <span className="block truncate">{comments[0]?.text}</span>
                <span className="block truncate text-xs text-muted">{pin?.title ?? 'General'}</span>
              </span>
              {resolvedBy ? (
                <Check size={14} role="img" aria-label="Resolved" className="shrink-0 text-good" />
              ) : (
                <span className="text-xs text-muted">{comments.length}</span>
              )}
            </ListButton>
          ))}
        </nav>
      </div>
      <div className="min-w-0 grow">
        {thread ? (
          <Conversation key={thread.id} thread={thread} />
        ) : (
          <Empty text="Every thread is resolved." />
        )}
      </div>
    </div>
  );
}

function Conversation({ thread }: { thread: Thread }): ReactNode {
  const session = useSession();
  const { mayEdit } = useRights();
  const me = useWorkbench((state) => state.me);
  const { pin, resolvedBy, comments } = thread;
  const view = useWorkbench(({ tree }) => viewById(tree, pin?.fileId));
  const key = { projectId: session.project.id, threadId: thread.id };
  const change = (work: Promise<unknown>): Promise<void> =>
    work.then(() => refreshThreads(key.projectId));
  const reply = useMutation({
    mutationFn: (text: string) => change(client.comments.reply.mutate({ ...key, text })),
  });
  const list = useRef<HTMLOListElement>(null);
  useEffect(
    () => void list.current?.scrollTo({ top: list.current.scrollHeight }),
    [comments.length],
  );

  return (
    <section
      aria-label="Thread"
      className="flex h-full flex-col"
      // A colleague's new thread must not take the place of the one that is being answered.
      onFocus={() => session.store.setState({ threadId: thread.id })}
    >
      <div className="flex items-center gap-3 border-b px-3 py-1.5">
        <p className="flex h-7 min-w-0 grow items-center">
          {pin && view ? (
            <button
              type="button"
              className={`${LINK_LOOK} truncate`}
              onClick={() => session.openView(view.id, { pin })}
            >
              {view.title} › {pin.title}
            </button>
          ) : (
            <span className="truncate">{pin ? `${pin.title}, in a deleted file` : 'General'}</span>
          )}
        </p>
        {resolvedBy && <span className="shrink-0 text-good">Resolved by {resolvedBy}</span>}
        {(mayEdit || thread.authorId === me.id) && (
          <Button
            icon={resolvedBy ? RotateCcw : Check}
            onClick={() =>
              void attempt(() =>
                change(client.comments.resolve.mutate({ ...key, isResolved: !resolvedBy })),
              )
            }
          >
            {resolvedBy ? 'Reopen' : 'Resolve'}
          </Button>
        )}
      </div>
      <ol ref={list} tabIndex={0} className="min-h-0 grow overflow-auto px-3">
        {comments.map(({ id, text, authorId, authorName, createdAt }) => (
          <li key={id} className="group flex gap-2 py-1">
            <div className="min-w-0 grow">
              <b className="font-semibold">{authorName}</b>{' '}
              <span className="text-xs text-muted">{timeOf(createdAt)}</span>
              <p className="wrap-anywhere whitespace-pre-wrap">{text}</p>
            </div>
            {(authorId === me.id || me.role === 'admin') && (
              <Button
                look="quiet"
                icon={Trash2}
                aria-label="Delete the comment"
                className="opacity-0 group-hover:opacity-100 focus-visible:opacity-100"
                onClick={() =>
                  session.showDialog(
                    <EditDialog
                      title="Delete this comment?"
                      lead="It cannot be brought back."
                      submitLabel="Delete the comment"
                      onSubmit={() =>
                        change(client.comments.remove.mutate({ ...key, commentId: id }))
                      }
                    />,
                  )
                }
              />
            )}
          </li>
        ))}
      </ol>
      <form
        className="flex items-start gap-2 border-t px-3 py-1.5"
        onSubmit={(event) => {
          event.preventDefault();
          const form = event.currentTarget;
          reply.mutate(String(new FormData(form).get('text')), { onSuccess: () => form.reset() });
        }}
      >
        <div className="grid grow *:field-sizing-content *:max-h-24">
          <CommentField label="Your reply" rows={1} />
          <Fault error={reply.error} />
        </div>
        <Button type="submit" isBusy={reply.isPending} disabled={reply.isPending}>
          Reply
        </Button>
      </form>
    </section>
  );
}
