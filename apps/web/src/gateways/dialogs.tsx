import type { TreeDevice } from '@pcd/model/documents';
import { Cable, Fingerprint, Network } from 'lucide-react';
import type { ComponentType } from 'react';
import { attempt, client } from '../api/api';
import { EditDialog } from '../project/edit-dialog';
import type { Command } from '../workbench/commands';
import { activeDevice, type Session } from '../workbench/session';
import { noteRoute, routeOf } from './route';

export interface DeviceProps {
  device: TreeDevice;
}

// Their code is fetched when it is first needed: it brings all of S-Bus along.
const DIALOGS = {
  settings: async () => (await import('./online-settings-dialog')).OnlineSettingsDialog,
  cable: async () => (await import('./cable-dialog')).CableDialog,
  program: async () => (await import('./program-dialog')).ProgramDialog,
} satisfies Record<string, () => Promise<ComponentType<DeviceProps>>>;

export function openDialog(
  session: Session,
  name: keyof typeof DIALOGS,
  device: TreeDevice | undefined = activeDevice(session.store.getState()),
): void {
  void attempt(async () => {
    const Dialog = await DIALOGS[name]();
    if (device) session.showDialog(<Dialog device={device} />);
  });
}

export type RouteCommands = Record<'onlineSettings' | 'connectCable' | 'identifyProgram', Command>;

type Situation = Record<'hasDevice' | 'isPlant' | 'mayCommand' | 'mayUseCable', boolean>;

export function routeCommands(
  session: Session,
  { hasDevice, isPlant, mayCommand, mayUseCable }: Situation,
): RouteCommands {
  return {
    onlineSettings: {
      label: 'Online settings',
      hint: 'Choose between the simulation and a controller at a site',
      icon: Network,
      isEnabled: hasDevice,
      run: () => openDialog(session, 'settings'),
    },
    connectCable: {
      label: 'Connect by cable',
      hint: "Reach a controller on this computer's serial or USB port",
      icon: Cable,
      isEnabled: hasDevice && mayCommand && mayUseCable && !session.project.draftOf,
      run: () => openDialog(session, 'cable'),
    },
    identifyProgram: {
      label: 'Identify the program',
      hint: 'Confirm which build a real controller has, to see it by symbol',
      icon: Fingerprint,
      isEnabled: isPlant && mayCommand,
      run: () => openDialog(session, 'program'),
    },
  };
}

/** A device that leads to a plant must first be set to simulation, and the user is asked. */
export function awayFromPlant(session: Session, simulate: () => void): void {
  const device = activeDevice(session.store.getState());
  if (!device) return;
  const key = { projectId: session.project.id, deviceId: device.id };
  void attempt(async () => {
    const { site } = await routeOf(key);
    if (!site) return simulate();
    session.showDialog(
      <EditDialog
        title={`Simulate ${device.name}?`}
        lead={`It goes online to the real plant at ${site}, which is left as it is. Its online settings change to simulation, for everyone.`}
        submitLabel="Change to simulation"
        onSubmit={async () => {
          const settings = { mode: 'simulation' } as const;
          noteRoute(key, await client.onlineSettings.set.mutate({ ...key, settings }));
          simulate();
        }}
      />,
    );
  });
}
