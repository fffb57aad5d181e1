import type { Outputs } from '@pcd/api/router';
import { isAtLeast } from '@pcd/model';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Radar } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, client } from '../api/api';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Modal } from '../ui/dialog';
import { Choice, Fault, Field, Form } from '../ui/form';
import { useRights, useSession } from '../workbench/session';
import type { DeviceProps } from './dialogs';
import { Allowed, type SiteGateway, stateOf, useGateways } from './gateway-state';
import { describeRoute, type DeviceKey, noteRoute } from './route';

type Settings = Outputs['onlineSettings']['get'];

const MODES: [Settings['mode'], title: string, text: string][] = [
  ['simulation', 'Simulation', 'a virtual PCD on the server'],
  ['virtual', 'Virtual PCD at a site', 'on a gateway'],
  ['target', 'Real controller', 'on a line of a gateway'],
];

export function OnlineSettingsDialog({ device }: DeviceProps): ReactNode {
  const { project, showDialog } = useSession();
  const key = { projectId: project.id, deviceId: device.id };
  const saved = useQuery(api.onlineSettings.get.queryOptions(key, { gcTime: 0 }));
  const gateways = useGateways(project.organisationId);
  const route = useQuery(api.onlineSettings.route.queryOptions(key, { gcTime: 0 }));
  const { mayEdit, mayUseCable } = useRights();
  const error = saved.error ?? gateways.error ?? route.error;
  const mayChoose = ({ id, role }: SiteGateway): boolean =>
    isAtLeast(role ?? undefined, 'commissioner') || (mayUseCable && id === saved.data?.gatewayId);
  return (
    <Modal
      title={`Online settings of ${device.name}`}
      lead="Where this device goes online, for everyone in the project."
      isWide
      onClose={showDialog}
    >
      {project.draftOf ? (
        <p>A draft runs only in the simulation. Merge it, and go online from the main line.</p>
      ) : route.data && !(route.data.mayCommand && mayEdit) ? (
        <p>It goes online to {describeRoute(route.data)}. Your role cannot change that.</p>
      ) : route.data && saved.data && gateways.data ? (
        <SettingsForm
          device={key}
          saved={saved.data}
          ownTarget={ownTargetOf(device)}
          gateways={gateways.data.filter(mayChoose)}
        />
      ) : error ? (
        <Fault error={error} />
      ) : (
        <Loading />
      )}
    </Modal>
  );
}

function ownTargetOf({ station, ipAddress }: DeviceProps['device']): string {
  return ipAddress && station !== undefined ? `udp://${ipAddress}/${station}` : '';
}

interface FormProps {
  device: DeviceKey;
  saved: Settings;
  /** By the addresses in the device's properties. It is offered while no target is saved. */
  ownTarget: string;
  gateways: SiteGateway[];
}

function SettingsForm({ device, saved, ownTarget, gateways }: FormProps): ReactNode {
  const { showDialog } = useSession();
  const [mode, setMode] = useState(saved.mode);
  const [chosenId, setChosenId] = useState(saved.gatewayId);
  const [target, setTarget] = useState(saved.target ?? ownTarget);
  const gateway = gateways.find(({ id }) => id === chosenId) ?? gateways[0];

  async function save(): Promise<void> {
    const gatewayId = gateway?.id ?? '';
    const settings = mode === 'simulation' ? { mode } : { mode, gatewayId, target };
    noteRoute(device, await client.onlineSettings.set.mutate({ ...device, settings }));
    showDialog();
  }

  return (
    <Form submitLabel="Save" onSubmit={save}>
      <div role="radiogroup" aria-label="Goes online to" className="flex flex-col gap-2">
        {MODES.map(([value, title, text]) => (
          <label key={value} className="flex items-center gap-2 has-disabled:opacity-60">
            <input
              type="radio"
              name="mode"
              className="size-4 shrink-0 accent-simulated"
              checked={mode === value}
              disabled={value !== 'simulation' && !gateway}
              onChange={() => setMode(value)}
            />
            <span>
              <b className="font-medium">{title}</b> <span className="text-muted">· {text}</span>
            </span>
          </label>
        ))}
      </div>
      {!gateway && (
        <p className="text-muted">
          It takes a commissioner to choose a site. A site needs a gateway, which an admin adds
          under{' '}
          <a href="/gateways" target="_blank" className="text-accent underline">
            Gateways
          </a>
          .
        </p>
      )}
      {gateway && mode !== 'simulation' && (
        <div className="grid gap-4 sm:grid-cols-[1fr_2fr]">
          <Choice
            label="Gateway"
            value={gateway.id}
            options={gateways.map((each) => [each.id, `${each.name} · ${stateOf(each).text}`])}
            onChange={({ target }) => setChosenId(target.value)}
          />
          {mode === 'target' && (
            <Field
              label="Controller"
              hint="Line and station, as in udp://192.168.1.20/10 or serial://COM3/2?baud=38400"
              value={target}
              maxLength={250}
              autoComplete="off"
              spellCheck={false}
              onChange={({ target }) => setTarget(target.value)}
            />
          )}
        </div>
      )}
      {gateway && mode === 'virtual' && gateway.profile?.hostsVirtual === false && (
        <p className="text-warning">This gateway's own settings allow no virtual PCDs.</p>
      )}
      {gateway && mode === 'target' && (
        <Finder key={gateway.id} gateway={gateway} chosen={target} onChoose={setTarget} />
      )}
    </Form>
  );
}

interface FinderProps {
  gateway: SiteGateway;
  chosen: string;
  onChoose(target: string): void;
}

function Finder({ gateway, chosen, onChoose }: FinderProps): ReactNode {
  const { organisationId } = useSession().project;
  const { data, error, isPending, mutate } = useMutation(api.gateways.find.mutationOptions());
  return (
    <div className="flex max-h-48 flex-col gap-2 overflow-auto rounded-lg border bg-panel p-3">
      <div className="flex items-start justify-between gap-3">
        <Allowed gateway={gateway} />
        <Button
          icon={Radar}
          isBusy={isPending}
          disabled={
            isPending ||
            !gateway.isConnected ||
            !isAtLeast(gateway.role ?? undefined, 'commissioner')
          }
          title="Ask the listed stations what they are. It takes a minute at most"
          onClick={() => mutate({ organisationId, gatewayId: gateway.id })}
        >
          Find controllers
        </Button>
      </div>
      {data?.found.map(({ target, name, type, programName, mayWrite }) => (
        <button
          key={target}
          type="button"
          aria-pressed={target === chosen}
          className="rounded-md border bg-surface px-2.5 py-1.5 text-left wrap-anywhere hover:bg-hover aria-pressed:border-accent aria-pressed:bg-selected"
          onClick={() => onChoose(target)}
        >
          <b className="font-medium">{name ?? programName ?? 'Controller'}</b> {target}
          <span className="block text-xs text-muted">
            {[type, programName && `program ${programName}`, !mayWrite && 'read-only']
              .filter(Boolean)
              .join(' · ')}
          </span>
        </button>
      ))}
      {data?.found.length === 0 && <p role="status">None of the listed controllers answers.</p>}
      {data?.problems.map((problem) => (
        <p key={problem} className="text-warning">
          {problem}
        </p>
      ))}
      <Fault error={error} />
    </div>
  );
}
