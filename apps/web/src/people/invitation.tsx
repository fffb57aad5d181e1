import { MEMBER_ROLES, type MemberRole, memberRoleSchema, ROLES } from '@pcd/model';
import { useMutation } from '@tanstack/react-query';
import { Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, queryClient } from '../api/api';
import { Button } from '../ui/button';
import { CopyField } from '../ui/copy-field';
import { Choice, Fault, Tick } from '../ui/form';
import { ROLE_TEXTS, roleOptions } from './roles';

export function Invitation(place: { organisationId: string; projectId?: string }): ReactNode {
  const [role, setRole] = useState<MemberRole>('engineer');
  const [isGuest, setGuest] = useState(false);
  const { data, error, isPending, mutate, reset } = useMutation(
    api.invitations.create.mutationOptions({
      onSuccess: () => void queryClient.invalidateQueries(api.invitations.pathFilter()),
    }),
  );
  const roles =
    isGuest && role !== 'guest' ? ({ role: 'guest', projectRole: role } as const) : { role };
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);

  // A link that stayed on show would seem to give what is chosen now.
  return (
    <div className="flex flex-col gap-2">
      <div className="flex flex-wrap items-end gap-x-4 gap-y-2">
        <Choice
          label="Invite as"
          value={role}
          options={roleOptions(place.projectId ? ROLES : MEMBER_ROLES)}
          onChange={({ target }) => {
            setRole(memberRoleSchema.parse(target.value));
            reset();
          }}
        />
        <div className="flex h-9 grow items-center">
          {place.projectId && (
            <Tick
              label="In this project only"
              checked={isGuest}
              onChange={({ target }) => {
                setGuest(target.checked);
                reset();
              }}
            />
          )}
        </div>
        <Button
          look={data ? 'plain' : 'primary'}
          icon={Link}
          className="h-9"
          isBusy={isPending}
          onClick={() => mutate({ ...place, ...roles })}
        >
          {data ? 'Make another link' : 'Make an invitation link'}
        </Button>
      </div>
      <p className="text-xs text-muted">{ROLE_TEXTS[role].may}</p>
      {data && (
        <>
          <CopyField
            label="Invitation link"
            noun="link"
            text={`${location.origin}/invite/${data.token}`}
          />
          <p className="text-xs text-muted">
            It admits one person, with a new account or the one they have, within{' '}
            {data.validForDays} days.
            {isLocal &&
              ' This address works only on this computer: start the server with --host to open it to others.'}
          </p>
        </>
      )}
      <Fault error={error} />
    </div>
  );
}
