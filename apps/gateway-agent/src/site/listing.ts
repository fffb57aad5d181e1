import { type Channel, formatTarget, parseTarget, type Target, TargetError } from '@pcd/sbus';

const LAST_STATION = 254;
const LAST_OCTET = 255;

/** The controllers that one line of the settings stands for. */
export interface Listing {
  /** As it was typed. */
  text: string;
  channels: Channel[];
  channelIds: ReadonlySet<string>;
  first: number;
  last: number;
}

/** Reads a target whose station may be `1-20` or `*`, and whose IPv4 address may end in `20-40`. */
export function parseListing(typed: string): Listing {
  const text = typed.trim();
  const [, place = text, stations, query = ''] =
    /^(\w+:\/\/.+)\/(\*|\d+(?:\s*[-–]\s*\d+)?)\/?(\?.*)?$/.exec(text) ?? [];
  if (!stations) {
    const example = 'udp://192.168.1.20/10 or serial://COM3/1-8?baud=38400';
    throw new TargetError(`Give the line and the station, or * for any, as in ${example}.`);
  }
  const [first, last] = stations === '*' ? [0, LAST_STATION] : rangeOf(stations);
  const channels = hostsOf(place).map((host) => parseTarget(`${host}/${last}${query}`));
  return { text, channels, channelIds: new Set(channels.map(channelId)), first, last };
}

function hostsOf(place: string): string[] {
  const [, digits = '', octets, port = ''] =
    /^udp:\/\/(\d+\.\d+\.\d+)\.(\d+(?:\s*[-–]\s*\d+)?)(:\d+)?$/i.exec(place) ?? [];
  if (!octets) return [place];
  const [first, last] = rangeOf(octets);
  // Leading zeros go, as the system would take such a number for octal.
  const network = digits.split('.').map(Number);
  if (Math.max(...network, last) > LAST_OCTET)
    throw new TargetError('An IPv4 address has numbers up to 255.');
  return Array.from(
    { length: last - first + 1 },
    (_, n) => `udp://${[...network, first + n].join('.')}${port}`,
  );
}

function rangeOf(text: string): [first: number, last: number] {
  const [first = 0, last = first] = text.split(/[-–]/).map(Number);
  if (last < first) throw new TargetError(`The range ${text} runs backwards.`);
  return [first, last];
}

export function isForAnyStation({ first, last }: Listing): boolean {
  return first === 0 && last === LAST_STATION;
}

export function sizeOf({ channels, first, last }: Listing): number {
  return channels.length * (last - first + 1);
}

export function covers({ channelIds, first, last }: Listing, target: Target): boolean {
  return target.station >= first && target.station <= last && channelIds.has(channelId(target));
}

/** The same for all stations of one line. */
export function channelId(channel: Channel): string {
  return formatTarget({ ...channel, station: 0 });
}
