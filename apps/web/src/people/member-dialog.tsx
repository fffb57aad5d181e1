import type { Outputs } from '@pcd/api/router';
import { aRole, type MemberRole } from '@pcd/model';
import { type ReactNode, useState } from 'react';
import { refreshAll } from '../accounts/signed-in';
import { client } from '../api/api';
import { CopyField } from '../ui/copy-field';
import { Modal } from '../ui/dialog';
import { Form } from '../ui/form';
import { FormModal } from '../ui/form-modal';

export type MemberTask = { member: { id: string; name: string } } & (
  { kind: 'reset' | 'remove' } | { kind: 'stepDown'; role: MemberRole }
);

interface Props {
  organisationId: string;
  task: MemberTask;
  onClose(): void;
}

export function MemberDialog({ organisationId, task, onClose }: Props): ReactNode {
  const { id: userId, name } = task.member;
  const key = { organisationId, userId };
  const [link, setLink] = useState<Outputs['passwords']['reset']>();

  if (task.kind === 'stepDown') {
    return (
      <FormModal
        title={`Become ${aRole(task.role)}?`}
        lead="Only another admin can make you an admin again."
        submitLabel="Step down"
        onSubmit={() =>
          client.organisations.setRole.mutate({ ...key, role: task.role }).then(refreshAll)
        }
        onClose={onClose}
      />
    );
  }
  if (task.kind === 'remove') {
    return (
      <FormModal
        title={`Remove ${name}?`}
        lead="They are out at once, and any controller that they hold is freed. Their work stays."
        submitLabel="Remove"
        onSubmit={() => client.organisations.removeMember.mutate(key).then(refreshAll)}
        onClose={onClose}
      />
    );
  }
  return link ? (
    <Modal
      title={`Send this link to ${name}`}
      lead={`With it they choose a new password, once, within ${link.validForHours} hours. It is not shown again.`}
      onClose={onClose}
    >
      <CopyField label="Reset link" noun="link" text={`${location.origin}/reset/${link.token}`} />
    </Modal>
  ) : (
    <Modal
      title={`Reset the password of ${name}?`}
      lead="Their password, sessions and API tokens end at once. You get a link to pass on."
      onClose={onClose}
    >
      <Form submitLabel="Reset" onSubmit={() => client.passwords.reset.mutate(key).then(setLink)} />
    </Modal>
  );
}
