import type { Outputs } from '@pcd/api/router';
import { PACKAGE_PATH } from '@pcd/link';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { api, client, queryClient } from '../api/api';
import { CopyField } from '../ui/copy-field';
import { Modal } from '../ui/dialog';
import { Field, Form } from '../ui/form';
import { countOf } from '../ui/parts';
import type { SiteGateway } from './gateway-state';

type Code = Outputs['gateways']['newCode'];

export type Task =
  | { kind: 'add' }
  | { kind: 'pair' | 'rotate' | 'revoke' | 'rename' | 'remove'; gateway: SiteGateway }
  | ({ kind: 'showCode'; name: string } & Code);

interface Step {
  title: string;
  lead?: string;
  submitLabel: string;
  /** Set if it asks for a name. */
  name?: string;
  /** May give the task that follows. */
  run(name: string): Promise<Task | undefined>;
}

interface Props {
  organisationId: string;
  task: Task;
  onTask(task?: Task): void;
}

export function GatewayDialog({ organisationId, task, onTask }: Props): ReactNode {
  if (task.kind === 'showCode') return <CodeDialog {...task} onClose={onTask} />;
  const { title, lead, submitLabel, name, run } = stepOf(organisationId, task);
  return (
    <Modal title={title} lead={lead} onClose={onTask}>
      <Form
        submitLabel={submitLabel}
        onSubmit={async (field) => {
          const next = await run(field('name'));
          await queryClient.invalidateQueries(api.gateways.pathFilter());
          onTask(next);
        }}
      >
        {name !== undefined && (
          <Field
            label="Site"
            name="name"
            defaultValue={name}
            maxLength={100}
            autoComplete="off"
            hint="Engineers see this name before anything is sent to a machine there."
          />
        )}
      </Form>
    </Modal>
  );
}

function stepOf(organisationId: string, task: Exclude<Task, { kind: 'showCode' }>): Step {
  const { gateways } = client;
  if (task.kind === 'add') {
    return {
      title: 'Add a gateway',
      submitLabel: 'Add',
      name: '',
      run: async (name) => ({
        ...(await gateways.add.mutate({ organisationId, name })),
        ...{ kind: 'showCode', name },
      }),
    };
  }

  const { id: gatewayId, name, deviceCount } = task.gateway;
  const ids = { organisationId, gatewayId };
  switch (task.kind) {
    case 'pair':
      return {
        title: `Pair ${name}`,
        lead: 'A new code replaces any earlier one. A key in use holds until the code is used.',
        submitLabel: 'Make a code',
        run: async () => ({ kind: 'showCode', name, ...(await gateways.newCode.mutate(ids)) }),
      };
    case 'rotate':
      return {
        title: `Rotate the key of ${name}?`,
        lead: 'The gateway stores a new key and stays connected. If its key may have been stolen, revoke it and pair again instead.',
        submitLabel: 'Rotate key',
        async run() {
          await gateways.rotateKey.mutate(ids);
          toast.success(`${name} has a new key.`);
        },
      };
    case 'revoke':
      return {
        title: `Revoke the key of ${name}?`,
        lead: 'The gateway is cut off and stops, while its controllers run on. Someone at the site must then pair it again.',
        submitLabel: 'Revoke key',
        run: async () => void (await gateways.revoke.mutate(ids)),
      };
    case 'rename':
      return {
        title: `Rename ${name}`,
        submitLabel: 'Rename',
        name,
        run: async (name) => void (await gateways.rename.mutate({ ...ids, name })),
      };
    case 'remove':
      return {
        title: `Remove ${name}?`,
        lead: `Its key is revoked${deviceCount > 0 ? `, and ${countOf(deviceCount, 'device')} will go back to simulation` : ''}.`,
        submitLabel: 'Remove',
        run: async () => void (await gateways.remove.mutate(ids)),
      };
  }
}

function CodeDialog(props: Code & { name: string; onClose(): void }): ReactNode {
  const { name, code, validForHours, onClose } = props;
  const { origin, hostname, protocol } = location;
  const isLocal = /^(localhost|127\.|\[::1\])/.test(hostname);
  return (
    <Modal
      title={`Pair ${name}`}
      lead="Run these on a computer at the site that has Node.js 20.19 or later."
      isWide
      onClose={onClose}
    >
      <div className="flex flex-col gap-4">
        <CopyField
          noun="command"
          label="Install"
          text={`npm install --global ${origin}${PACKAGE_PATH}`}
        />
        <CopyField
          noun="command"
          label="Pair"
          text={`pcd-gateway pair --server ${origin} ${code}`}
        />
        <CopyField
          noun="command"
          label="List its controllers in the file that it names, and start it"
          text="pcd-gateway"
        />
        <p className="text-xs text-muted">
          The code works once, within {validForHours} hours, and is not shown again.
          {isLocal && ' This address works only on this computer.'}
          {!isLocal && protocol === 'http:' && ' Without HTTPS, the key travels in the clear.'}
        </p>
      </div>
    </Modal>
  );
}
