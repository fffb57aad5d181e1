'use client';

import type { Outputs } from '@pcd/api/router';
import { MEMBER_ROLES, type MemberRole } from '@pcd/model';
import { useQuery } from '@tanstack/react-query';
import { Ellipsis, KeyRound, UserMinus, UserPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { refreshAll } from '../accounts/signed-in';
import { api, attempt, client } from '../api/api';
import { OrganisationPage, type OrganisationProps } from '../start/organisation-page';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Dialog } from '../ui/dialog';
import { Fault } from '../ui/form';
import { Menu, MenuActions } from '../ui/menu';
import { Empty, Facts, timeOf } from '../ui/parts';
import { Invitation } from './invitation';
import { MemberDialog, type MemberTask } from './member-dialog';
import { MemberRow } from './member-row';
import { ROLE_TEXTS, roleOptions, RolePicker } from './roles';

const CARD_LOOK = 'divide-y rounded-lg border bg-surface px-4';

export function PeoplePage(): ReactNode {
  return <OrganisationPage Content={People} />;
}

function People(props: OrganisationProps): ReactNode {
  const { organisationId, role } = props;
  if (role === 'guest')
    return <Empty text="As a guest, you see your colleagues under Share in each project." />;
  return (
    <>
      <div className="flex items-center gap-2">
        <h1 className="grow text-xl font-semibold">People</h1>
        {role === 'admin' && (
          <Dialog
            title="Invite someone"
            lead="To let a contractor into one project only, use Share in that project."
            trigger={
              <Button look="primary" icon={UserPlus}>
                Invite
              </Button>
            }
          >
            <Invitation organisationId={organisationId} />
          </Dialog>
        )}
      </div>
      <Members {...props} />
      {role === 'admin' && <OpenInvitations organisationId={organisationId} />}
      <h2 className="mt-4 text-base font-semibold">Roles</h2>
      <Facts facts={Object.values(ROLE_TEXTS).map(({ name, may }) => [name, may])} />
      <p className="text-muted">
        A role at one project is given under Share in it, and one at a site under Gateways.
      </p>
    </>
  );
}

function Members({ organisationId, role, me }: OrganisationProps): ReactNode {
  const { data: members, error } = useQuery(
    api.organisations.members.queryOptions({ organisationId }),
  );
  const { data: given = [] } = useQuery(api.roles.list.queryOptions({ organisationId }));
  const [task, setTask] = useState<MemberTask>();
  if (!members) return error ? <Fault error={error} /> : <Loading />;

  function setRole(member: MemberTask['member'], role: MemberRole): void {
    if (member.id === me.id) return setTask({ kind: 'stepDown', member, role });
    const change = { organisationId, userId: member.id, role };
    void attempt(() => client.organisations.setRole.mutate(change).then(refreshAll));
  }
  return (
    <>
      <ul aria-label="Members" className={CARD_LOOK}>
        {members.map((member) => (
          <MemberRow key={member.id} member={member} remark={placesOf(member.id, given)}>
            {role === 'admin' ? (
              <>
                <RolePicker
                  person={member.name}
                  value={member.role}
                  options={roleOptions(MEMBER_ROLES)}
                  onPick={(role) => setRole(member, role)}
                />
                <Menu
                  trigger={
                    <Button
                      look="quiet"
                      icon={Ellipsis}
                      aria-label={`Menu of ${member.name}`}
                      disabled={member.id === me.id}
                    />
                  }
                >
                  <MenuActions
                    actions={[
                      {
                        label: 'Reset the password',
                        icon: KeyRound,
                        run: () => setTask({ kind: 'reset', member }),
                      },
                      {
                        label: 'Remove',
                        icon: UserMinus,
                        run: () => setTask({ kind: 'remove', member }),
                      },
                    ]}
                  />
                </Menu>
              </>
            ) : (
              <span className="text-muted">{ROLE_TEXTS[member.role].name}</span>
            )}
          </MemberRow>
        ))}
      </ul>
      {task && (
        <MemberDialog
          organisationId={organisationId}
          task={task}
          onClose={() => setTask(undefined)}
        />
      )}
    </>
  );
}

function placesOf(userId: string, given: Outputs['roles']['list']): string {
  return given
    .filter((each) => each.userId === userId)
    .map(({ role, isSite, name }) => `${ROLE_TEXTS[role].name} ${isSite ? 'at' : 'in'} ${name}`)
    .join(' · ');
}

function OpenInvitations({ organisationId }: { organisationId: string }): ReactNode {
  const { data: open = [] } = useQuery(api.invitations.list.queryOptions({ organisationId }));
  const { data: projects } = useQuery(api.projects.list.queryOptions({ organisationId }));
  if (open.length === 0) return null;

  const nameOf = (projectId: string | null): string =>
    projects?.find(({ id }) => id === projectId)?.name ?? 'one project';
  const withdraw = (invitationId: string): Promise<void> =>
    client.invitations.withdraw.mutate({ organisationId, invitationId }).then(refreshAll);
  return (
    <>
      <h2 className="mt-4 text-base font-semibold">Open invitations</h2>
      <ul aria-label="Open invitations" className={CARD_LOOK}>
        {open.map(({ id, role, projectId, projectRole, expiresAt }) => (
          <li key={id} className="flex items-center gap-4 py-2">
            <span className="grow truncate font-medium">
              {ROLE_TEXTS[projectRole ?? role].name} {projectRole && `in ${nameOf(projectId)}`}
            </span>
            <span className="text-muted tabular-nums">Until {timeOf(expiresAt)}</span>
            <Button onClick={() => void attempt(() => withdraw(id))}>Withdraw</Button>
          </li>
        ))}
      </ul>
    </>
  );
}
