import type { SerialSettings } from './master/serial-line';
import { BAUD_RATES } from './wire/serial-timing';
import { LAST_STATION } from './wire/telegram';

export const DEFAULT_PORT = 5050;
const DEFAULT_BAUD = 9600;

/** The way to a line of stations. */
export type Channel =
  | { kind: 'udp'; host: string; port: number }
  | ({ kind: 'serial'; path: string } & Omit<SerialSettings, 'timeoutMs'>)
  | { kind: 'usb'; vendorId: number; productId: number };

/** One controller. */
export type Target = Channel & { station: number };

export class TargetError extends Error {
  override readonly name = 'TargetError';
}

const FORMS =
  'udp://HOST[:PORT]/STATION, serial://PORT/STATION[?baud=9600&mode=secure] or usb://VENDOR:PRODUCT/STATION';

/** Throws a `TargetError` that names the cause. */
export function parseTarget(text: string): Target {
  const [, scheme = '', place = '', digits, query = ''] =
    /^(\w+):\/\/(.+)\/(\d+)\/?(?:\?(.*))?$/.exec(text.trim()) ?? [];
  const kind = scheme.toLowerCase();
  if (!['udp', 'serial', 'usb'].includes(kind))
    throw new TargetError(`Give the controller as ${FORMS}.`);
  const station = Number(digits);
  if (station > LAST_STATION) throw new TargetError(`Stations go from 0 to ${LAST_STATION}.`);
  if (kind === 'serial') return { ...serialChannel(place, query), station };
  if (query) throw new TargetError('Only a serial port takes settings after a question mark.');
  return { ...(kind === 'udp' ? udpChannel(place) : usbChannel(place)), station };
}

function udpChannel(place: string): Channel {
  const [, ipv6, name, digits = DEFAULT_PORT] =
    /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d+))?$/i.exec(place) ?? [];
  const [host, port] = [ipv6 ?? name, Number(digits)];
  if (!host) throw new TargetError(`${place} is no host. An IPv6 address goes in brackets.`);
  if (port < 1 || port > 0xffff) throw new TargetError('Ports go from 1 to 65535.');
  return { kind: 'udp', host: host.toLowerCase(), port };
}

function serialChannel(path: string, query: string): Channel {
  const entries = [...new URLSearchParams(query.toLowerCase())];
  const { baud = DEFAULT_BAUD, mode = 'data', ...others } = Object.fromEntries(entries);
  const [stray] = Object.keys(others);
  if (stray) throw new TargetError(`A serial port takes baud and mode, and no ${stray}.`);
  if (!BAUD_RATES.includes(Number(baud)))
    throw new TargetError(`The baud rate is one of ${BAUD_RATES.join(', ')}.`);
  if (mode !== 'data' && mode !== 'secure') {
    throw new TargetError(
      'The mode is data or secure. Parity mode and break mode are not supported.',
    );
  }
  return { kind: 'serial', path, baud: Number(baud), mode };
}

function usbChannel(place: string): Channel {
  const [, vendor, product = ''] = /^([\da-f]{4}):([\da-f]{4})$/i.exec(place) ?? [];
  if (!vendor)
    throw new TargetError('Give the vendor and the product as four hexadecimal digits each.');
  return { kind: 'usb', vendorId: parseInt(vendor, 16), productId: parseInt(product, 16) };
}

/** One spelling for each target, which `parseTarget` reads back. */
export function formatTarget(target: Target): string {
  const { station } = target;
  if (target.kind === 'serial')
    return `serial://${target.path}/${station}?baud=${target.baud}&mode=${target.mode}`;
  if (target.kind === 'usb') {
    const ids = [target.vendorId, target.productId].map((id) => id.toString(16).padStart(4, '0'));
    return `usb://${ids.join(':')}/${station}`;
  }
  const { host, port } = target;
  return `udp://${host.includes(':') ? `[${host}]` : host}:${port}/${station}`;
}
