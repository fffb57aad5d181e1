import { useMutation } from '@tanstack/react-query';
import { Copy, Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/api';
import { Button } from '../ui/button';
import { copyText } from '../ui/copy-text';
import { Dialog } from '../ui/dialog';
import { Fault, Field } from '../ui/form';
import { Heading } from '../ui/parts';
import { Avatar } from './person';
import { type Member, useMembers } from './use-members';

interface ShareProps {
  me: Member;
  organisationId: string;
  projectId?: string;
}

export function ShareDialog({ me, ...place }: ShareProps): ReactNode {
  return (
    <Dialog
      trigger={<Button>{place.projectId ? 'Share' : 'People'}</Button>}
      title="Work together"
      lead="Everyone in the organisation can edit all of its projects."
    >
      {me.role === 'admin' ? <Invitation {...place} /> : <p>To invite someone, ask an admin.</p>}
      <Members organisationId={place.organisationId} />
    </Dialog>
  );
}

function Invitation(place: Omit<ShareProps, 'me'>): ReactNode {
  const { data, error, isPending, mutate } = useMutation(api.invitations.create.mutationOptions());
  const link = data && `${location.origin}/invite/${data.token}`;
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);

  return (
    <div className="flex flex-col items-start gap-2">
      {link && (
        <>
          <div className="flex w-full items-end gap-2">
            <Field
              label="Invitation link"
              readOnly
              value={link}
              onFocus={({ target }) => target.select()}
            />
            <Button icon={Copy} className="h-9" onClick={() => void copyText(link, 'link')}>
              Copy
            </Button>
          </div>
          <p className="text-xs text-muted">
            It admits one person, within {data.validForDays} days.
            {isLocal &&
              ' This address works only on this computer: start the server with --host to open it to others.'}
          </p>
        </>
      )}
      <Fault error={error} />
      <Button
        look={link ? 'plain' : 'primary'}
        icon={Link}
        isBusy={isPending}
        onClick={() => mutate(place)}
      >
        {link ? 'Make another link' : 'Make an invitation link'}
      </Button>
    </div>
  );
}

function Members({ organisationId }: { organisationId: string }): ReactNode {
  const members = useMembers(organisationId);
  return (
    <div className="mt-6">
      <Heading>Members</Heading>
      <ul className="mt-2 flex flex-col gap-1">
        {members?.map((member) => (
          <li key={member.id} className="flex items-center gap-2">
            <Avatar person={member} />
            <span className="truncate font-medium">{member.name}</span>
            <span className="grow truncate text-muted">{member.email}</span>
            <span className="text-muted capitalize">{member.role}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
