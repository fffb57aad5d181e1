import { signOut } from 'next-auth/react';
import { type ReactNode, useState } from 'react';
import { attempt } from '../api/api';
import { Button } from '../ui/button';
import { Modal } from '../ui/dialog';
import { forgetUser, type UnsentProject, unsentProjects } from './kept-projects';
import { UnsentList } from './unsent-edits';
import { reloadOtherTabs, setLastUser } from './user-storage';

/** An edit that was only just made gets this long to be saved. */
const SAVE_WAIT_MS = 1000;

/** Ends the session, and takes the user's projects off this computer, except for unsent edits. */
export async function signOutAndForget(userId: string): Promise<void> {
  // Only the server can take back its cookie.
  await signOut({ redirect: false }).catch(() => {
    throw new Error('The server does not answer, so you are still signed in.');
  });
  setLastUser(undefined);
  await forgetUser(userId).catch(() => undefined);
  reloadOtherTabs();
  location.replace('/sign-in');
}

/** Signs out, but asks first if there are unsent edits. The dialog has to be rendered. */
export function useSignOut(userId: string): { start(): void; dialog: ReactNode } {
  const [unsent, setUnsent] = useState<UnsentProject[]>([]);

  async function start(): Promise<void> {
    if ((await unsentProjects(userId)).length > 0)
      await new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MS));
    const projects = await unsentProjects(userId);
    if (projects.length > 0) setUnsent(projects);
    else await signOutAndForget(userId);
  }

  const dialog = unsent.length > 0 && (
    <Modal
      title="Some of your edits are not saved"
      lead="If you sign out, these projects stay in this browser, and the edits are sent when you next sign in here. On a shared computer, download and discard them."
      onClose={() => setUnsent([])}
    >
      <UnsentList userId={userId} projects={unsent} />
      <div className="mt-4 flex justify-end gap-2">
        <Button onClick={() => setUnsent([])}>Stay signed in</Button>
        <Button look="primary" onClick={() => void attempt(() => signOutAndForget(userId))}>
          Keep them and sign out
        </Button>
      </div>
    </Modal>
  );
  return { start: () => void attempt(start), dialog };
}
