import { confirmOnPlant } from '../gateways/confirm-on-plant';
import type { DeviceKey } from '../gateways/route';
import { useController } from '../online/controller';
import { activeDevice, useSession, useWorkbench } from '../workbench/session';

/** The active device, as the online tools need it. */
export interface Commanding {
  device: DeviceKey;
  name: string;
  /** Its name, and its site's if it has one. */
  place: string;
  mayCommand: boolean;
  /** Asks first on a real plant, and tells whether it went ahead. `what` is an order. */
  command(what: string, send: (confirmed: DeviceKey) => Promise<unknown>): Promise<boolean>;
}

export function useCommanding(): Commanding {
  const projectId = useSession().project.id;
  const { id: deviceId = '', name = '' } = useWorkbench(activeDevice) ?? {};
  const { site, mayCommand } = useController();
  const device = { projectId, deviceId };
  return {
    device,
    name,
    mayCommand,
    place: site ? `${name} at ${site}` : name,
    async command(what, send) {
      const confirmed = await confirmOnPlant(device, what);
      if (confirmed) await send(confirmed);
      return confirmed !== undefined;
    },
  };
}
