import type { Image } from '@pcd/compiler/image';
import type { Device } from '@pcd/model';
import { oneLine } from './characters';
import { pcdTypeOf } from '../pcd-types';
import { RANGE_KEYS } from '../range-keys';
import type { Pg5Ranges } from './free-addresses';

// Only keys are written whose meaning real files show. PG5 has many more.

/** That of the oldest real files which these follow. */
const PG5_VERSION = 'V2.1.410';
const LONGEST_VALUE = 200;
const LAST_OLDER_REGISTER = 4095;

const KEYS_OF_RANGES: Record<keyof Pg5Ranges, string> = { ...RANGE_KEYS, 'volatile F': 'VF' };

type Keys = Record<string, string | number | undefined>;

function section(name: string, keys: Keys): string[] {
  const lines = Object.entries(keys).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${oneLine(String(value)).slice(0, LONGEST_VALUE)}`,
  );
  return [`[${name}]`, ...lines, ''];
}

/** `.saia5pj` */
export function projectLines(name: string, devices: string[]): string[] {
  return [
    ...section('Project', { PG5Version: PG5_VERSION, Name: name, NumberOfCpus: devices.length }),
    ...devices.flatMap((Path, at) => section(`CPU${at + 1}`, { Path })),
  ];
}

/** `.saia5pc`. The first file is the program, and the only one that is linked. */
export function deviceLines(name: string, description: string, files: string[]): string[] {
  return [
    ...section('Device', {
      FileRevision: 2,
      PG5Version: PG5_VERSION,
      Name: name,
      Description: description,
      ProgramVersion: '1.0',
      NumberOfFiles: files.length,
    }),
    ...files.flatMap((Name, at) =>
      section(`File${at + 1}`, { Name, Description: '', Linked: Number(at === 0), Flags: 0 }),
    ),
  ];
}

/** `.5hw` */
export function optionLines(
  { station, ipAddress }: Device,
  { controller, options }: Image,
  ranges: Pg5Ranges,
): string[] {
  const { lastTimer, timeBaseMs, volatileFlags } = options;
  const isNewer = Number(controller.last.R > LAST_OLDER_REGISTER);
  const rangeKeys = Object.entries(KEYS_OF_RANGES).flatMap(([type, key]) => {
    const range = ranges[type as keyof Pg5Ranges];
    return [
      [`${key}First`, range?.first],
      [`${key}Last`, range?.last],
    ];
  });
  return [
    ...section('General', { Version: 2 }),
    ...section('Pcd', {
      PcdType: pcdTypeOf(controller.type),
      SystemID: controller.type.split('.')[1],
      NumberOfCpus: 1,
    }),
    ...section('MediaAssignment', {
      ...(Object.fromEntries(rangeKeys) as Keys),
      LastTimer: lastTimer,
      TimerTimebase: timeBaseMs,
      HasVolFlags: Number(volatileFlags > 0),
      LastVolFlag: volatileFlags > 0 ? volatileFlags - 1 : undefined,
      ExtendedCOBPBFB: isNewer,
      RF64K: isNewer,
    }),
    ...(station === undefined ? [] : section('SbusPgu', { SbusUsed: 1, Station: station })),
    ...(ipAddress ? section('IPModule', { IPModuleUsed: 1, IPAddress: ipAddress }) : []),
  ];
}
