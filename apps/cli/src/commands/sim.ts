import { isIPv6 } from 'node:net';
import { describeStandIns } from '@pcd/compiler';
import { type Endpoint, hostVirtualPcd } from '@pcd/gateway-agent';
import { openSerialPort } from '@pcd/gateway-agent/lines';
import { InputError } from '@pcd/model';
import { describeUnsimulated } from '@pcd/runtime/testing';
import { BAUD_RATES, formatTarget, serveSerial } from '@pcd/sbus';
import { buildDevices, buildOutcome } from '../build-devices';
import { type LoadedDevice, loadPath, selectDevices } from '../load-path';
import { type Outcome, UsageError } from '../outcome';

interface SimOptions {
  device?: string;
  listen: string;
  station: number;
  serial?: string;
  baud: number;
  serialNumber?: string;
  standIns?: boolean;
}

const LAST_PORT = 65535;

const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: 'another program uses this port',
  EACCES: 'this account may not use this port',
  EADDRNOTAVAIL: 'this computer does not have that address',
  ENOTFOUND: 'there is no such host',
};

/** Returns when the virtual PCD is ready. Its socket then keeps the process alive. */
export async function sim(path: string, options: SimOptions): Promise<Outcome> {
  const { listen, station, serial, baud, serialNumber } = options;
  if (serialNumber !== undefined && !/^[\da-f]{8}$/i.test(serialNumber))
    throw new UsageError('A serial number has eight hexadecimal digits.');
  if (!BAUD_RATES.includes(baud))
    throw new UsageError(`The baud rate is one of ${BAUD_RATES.join(', ')}.`);
  const endpoint = parseEndpoint(listen);
  const devices = selectDevices(await loadPath(path), options.device);
  requireOne(devices);
  const built = buildDevices(devices, options.standIns);
  const build = built[0]?.build;
  if (!build?.ok) return buildOutcome(built);

  for (const caveat of [describeStandIns(build), describeUnsimulated(build)]) {
    if (caveat) process.stderr.write(`${caveat}\n`);
  }

  const { image, buildId, unknownFBoxes: standIns } = build;
  const pcd = await hostVirtualPcd({ ...endpoint, station, image, serialNumber }).catch(
    (error: unknown) => {
      throw explainListenFailure(error, listen);
    },
  );
  try {
    if (serial) serveSerial(pcd.slave, await openSerialPort(serial, baud), baud);
  } catch (error) {
    pcd.close();
    throw error;
  }
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());

  const { host, port } = pcd.endpoint;
  const target = formatTarget({ kind: 'udp', host, port, station });
  return {
    ok: true,
    text: `${image.name} runs at ${target}${serial ? ` and on ${serial}` : ''}. Ctrl+C ends it.`,
    json: { ok: true, device: image.name, buildId, standIns, host, port, station, target },
  };
}

function parseEndpoint(text: string): Endpoint {
  const [, ipv6, name, port] = /^(?:\[(.+)\]|([\w.-]+)):(\d+)$/.exec(text.trim()) ?? [];
  const host = ipv6 && isIPv6(ipv6) ? ipv6 : name;
  if (host && Number(port) <= LAST_PORT) return { host, port: Number(port) };
  throw new UsageError(
    `Give --listen as HOST:PORT with a port up to ${LAST_PORT}, such as 127.0.0.1:5050.`,
  );
}

function requireOne(devices: LoadedDevice[]): void {
  if (devices.length === 0) throw new InputError('This project has no device to run.');
  if (devices.length === 1) return;
  const names = devices.map(({ sources }) => sources.device.name).join(', ');
  throw new UsageError(`This project has several devices. Choose one with --device: ${names}.`);
}

function explainListenFailure(error: unknown, listen: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const reason = LISTEN_FAILURES[String(error.code)] ?? error.message;
  return new Error(`Cannot listen on ${listen}: ${reason}.`, { cause: error });
}
