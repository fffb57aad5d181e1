import type { Outputs } from '@pcd/api/router';
import { type Role, ROLES } from '@pcd/model';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { refreshAll } from '../accounts/signed-in';
import { api, attempt, client } from '../api/api';
import { Loading } from '../ui/card-page';
import { Modal } from '../ui/dialog';
import { Fault } from '../ui/form';
import { MemberRow } from './member-row';
import { ROLE_TEXTS, roleOptions, RolePicker } from './roles';

type MemberHere = Outputs['roles']['inProject'][number];

export function ProjectRoles({
  projectId,
  isAdmin,
}: {
  projectId: string;
  isAdmin: boolean;
}): ReactNode {
  const { data, error } = useQuery(api.roles.inProject.queryOptions({ projectId }));
  const give: Give = (userId, role) =>
    client.roles.giveInProject.mutate({ projectId, userId, role });
  return <Roles members={data} error={error} give={isAdmin ? give : undefined} />;
}

interface SiteProps {
  site: { organisationId: string; gatewayId: string };
  name: string;
  onClose(): void;
}

export function SiteRolesDialog({ site, name, onClose }: SiteProps): ReactNode {
  const { data, error } = useQuery(api.roles.atSite.queryOptions(site));
  const give: Give = (userId, role) => client.roles.giveAtSite.mutate({ ...site, userId, role });
  return (
    <Modal
      isWide
      title={`Roles at ${name}`}
      lead="A role given here decides who may command this site's controllers, in every project that they can open."
      onClose={onClose}
    >
      <Roles members={data} error={error} give={give} />
    </Modal>
  );
}

type Give = (userId: string, role: Role | null) => Promise<void>;

interface Props {
  members: MemberHere[] | undefined;
  error: unknown;
  give: Give | undefined;
}

function Roles({ members, error, give }: Props): ReactNode {
  if (!members) return error ? <Fault error={error} /> : <Loading />;
  return (
    <ul aria-label="People" className="divide-y">
      {members
        .filter(({ roleHere }) => give || roleHere)
        .map((member) => (
          <MemberRow key={member.id} member={member}>
            {give && member.role !== 'admin' ? (
              <RolePicker<Role | 'wider'>
                person={member.name}
                value={member.given ?? 'wider'}
                options={[['wider', widerText(member)], ...roleOptions(ROLES)]}
                onPick={(role) =>
                  void attempt(() =>
                    give(member.id, role === 'wider' ? null : role).then(refreshAll),
                  )
                }
              />
            ) : (
              <span className="text-muted">{ROLE_TEXTS[member.roleHere ?? 'guest'].name}</span>
            )}
          </MemberRow>
        ))}
    </ul>
  );
}

function widerText({ role }: MemberHere): string {
  return role === 'guest' ? 'No role here' : `As everywhere: ${role}`;
}
