import { downloadWarnings, isVirtualPcd } from '@pcd/link';
import { client } from '../api/api';
import { shortBuildId } from '../builds/wording';
import type { DeviceKey } from '../gateways/route';

/** With the route that was on the screen. */
type Device = DeviceKey & { routeKey: string };

/** Checks what can be checked without touching the device, and gives what is then to be done. */
type Prepare = (device: Device) => Promise<() => Promise<string>>;

const reached =
  (work: (device: Device) => Promise<unknown>, done: string): Prepare =>
  async (device) => {
    await client.configurator.survey.query(device);
    return () => work(device).then(() => done);
  };

/** What can be sent to many devices in a row. Each gives a few words on how it went. */
export const DEVICE_COMMANDS = {
  'Test the connection': async (device) => async () => {
    const { product, type, status } = await client.configurator.survey.query(device);
    return `${product?.name ?? type}, in ${status}`;
  },

  Download: async (device) => {
    const { buildId } = await client.builds.run.mutate(device);
    if (!buildId) throw new Error('Its program has errors.');
    const build = { ...device, buildId };
    const options = { ...(await client.downloads.options.query(device)), run: false };
    const { found, deviceName } = await client.downloads.plan.query(build);
    if (!isVirtualPcd(found))
      throw new Error('A real PCD gets its program from PG5. Download this device on its own.');
    const warning = downloadWarnings(found, deviceName, options).find(
      ({ code }) => code !== 'running',
    );
    if (warning) throw new Error(`${warning.text} Download this device on its own.`);
    return async () => {
      await client.downloads.start.mutate({ ...build, options, accepted: ['running'] });
      return `Has build ${shortBuildId(buildId)}, and is in stop`;
    };
  },

  Run: reached(
    (device) => client.online.act.mutate({ ...device, action: { type: 'run' } }),
    'Runs',
  ),
  Stop: reached(
    (device) => client.online.act.mutate({ ...device, action: { type: 'stop' } }),
    'Stopped',
  ),
  'Set the clock': reached(
    (device) => client.configurator.setClock.mutate(device),
    "Has its gateway's time",
  ),
} satisfies Record<string, Prepare>;

export type DeviceCommand = keyof typeof DEVICE_COMMANDS;
