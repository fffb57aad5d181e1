import type { Pin } from '@pcd/model';
import { MessageSquarePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { client } from '../api/api';
import { EditDialog } from '../project/edit-dialog';
import type { Action } from '../ui/menu';
import { type Session, useSession } from '../workbench/session';
import { CommentField } from './comment-field';
import { newPin, refreshThreads, showThread } from './threads';

export function startThread(session: Session, place?: Omit<Pin, 'format'>): void {
  session.showDialog(<ThreadDialog pin={place && newPin(place)} />);
}

export function commentCommand(session: Session, place: Omit<Pin, 'format'>): Action {
  return {
    label: 'Start a comment thread',
    icon: MessageSquarePlus,
    run: () => startThread(session, place),
  };
}

function ThreadDialog({ pin }: { pin: Pin | undefined }): ReactNode {
  const session = useSession();
  const { id: projectId, name } = session.project;

  async function start(field: (name: string) => string): Promise<void> {
    const { threadId } = await client.comments.start.mutate({
      projectId,
      pin,
      text: field('text'),
    });
    await refreshThreads(projectId);
    showThread(session, threadId);
  }

  return (
    <EditDialog
      title="New comment"
      lead={`On ${pin?.title ?? name}`}
      submitLabel="Post the comment"
      onSubmit={start}
    >
      <CommentField label="Your comment" rows={4} />
    </EditDialog>
  );
}
