'use client';

import { PACKAGE_PATH } from '@pcd/link';
import clsx from 'clsx';
import { Ban, Ellipsis, KeyRound, Link2, Pencil, Plus, Trash2, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { SiteRolesDialog } from '../people/roles-here';
import { OrganisationPage, type OrganisationProps } from '../start/organisation-page';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Fault } from '../ui/form';
import { Menu, MenuActions } from '../ui/menu';
import { countOf, Empty, timeOf } from '../ui/parts';
import { GatewayDialog, type Task } from './gateway-dialog';
import { Allowed, type SiteGateway, stateOf, useGateways } from './gateway-state';

export function GatewaysPage(): ReactNode {
  return <OrganisationPage Content={Gateways} />;
}

function Gateways({ organisationId: id, role }: OrganisationProps): ReactNode {
  const { data: gateways, error } = useGateways(id);
  const [task, setTask] = useState<Task>();
  const [staffed, setStaffed] = useState<SiteGateway>();
  const isAdmin = role === 'admin';
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="grow text-xl font-semibold">Gateways</h1>
        {isAdmin && (
          <Button look="primary" icon={Plus} onClick={() => setTask({ kind: 'add' })}>
            Add gateway
          </Button>
        )}
      </div>
      <p className="text-muted">
        A gateway is a small program on a computer at the site. It connects outward to this server,
        and reaches only what the site allows.{' '}
        <a href={PACKAGE_PATH} download className="text-accent underline">
          Download it
        </a>{' '}
        with a service file and a container recipe.
      </p>
      <Fault error={error} />
      {!gateways && !error && <Loading />}
      {gateways?.length === 0 && (
        <Empty
          text={`There is no gateway yet. ${isAdmin ? 'Add' : 'An admin can add'} one for each site.`}
        />
      )}
      <ul className="flex flex-col gap-3">
        {gateways?.map((gateway) => (
          <Card
            key={gateway.id}
            gateway={gateway}
            onTask={setTask}
            onRoles={() => setStaffed(gateway)}
          />
        ))}
      </ul>
      {task && <GatewayDialog organisationId={id} task={task} onTask={setTask} />}
      {staffed && (
        <SiteRolesDialog
          site={{ organisationId: id, gatewayId: staffed.id }}
          name={staffed.name}
          onClose={() => setStaffed(undefined)}
        />
      )}
    </>
  );
}

interface CardProps {
  gateway: SiteGateway;
  onTask(task: Task): void;
  onRoles(): void;
}

function Card({ gateway, onTask, onRoles }: CardProps): ReactNode {
  const { name, isConnected, lastSeenAt, keyMadeAt, hasOpenCode, profile, deviceCount } = gateway;
  const state = stateOf(gateway);
  const facts = [
    !isConnected && lastSeenAt && `Last seen ${timeOf(lastSeenAt)}`,
    profile && `Version ${profile.software}`,
    profile && (profile.hostsVirtual ? 'Hosts virtual PCDs' : 'No virtual PCDs'),
    keyMadeAt && `Key of ${timeOf(keyMadeAt)}`,
    `Used by ${countOf(deviceCount, 'device')}`,
  ];
  const tasks = [
    ['pair', keyMadeAt ? 'Pair again' : 'Pair', Link2, true],
    ['rotate', 'Rotate key', KeyRound, isConnected],
    ['revoke', 'Revoke key', Ban, Boolean(keyMadeAt) || hasOpenCode],
    ['rename', 'Rename', Pencil, true],
    ['remove', 'Remove', Trash2, true],
  ] as const;

  return (
    <li aria-label={name} className="flex flex-col gap-2 rounded-xl border bg-surface p-4">
      <div className="flex items-center gap-2">
        <h2 className="min-w-0 grow truncate text-base font-semibold">{name}</h2>
        <span className={clsx('size-2 shrink-0 rounded-full', state.lamp)} />
        <span className="shrink-0">{state.text}</span>
        {gateway.role === 'admin' && (
          <Menu trigger={<Button look="quiet" icon={Ellipsis} aria-label={`Menu of ${name}`} />}>
            <MenuActions actions={[{ label: 'Roles at this site', icon: Users, run: onRoles }]} />
            <MenuActions
              actions={tasks.map(([kind, label, icon, isEnabled]) => ({
                ...{ label, icon, isEnabled },
                run: () => onTask({ kind, gateway }),
              }))}
            />
          </Menu>
        )}
      </div>
      <Allowed gateway={gateway} />
      <p className="text-xs text-muted">{facts.filter(Boolean).join(' · ')}</p>
    </li>
  );
}
