import { controllerLimits } from '@pcd/compiler';
import {
  type BuildOptions,
  buildOptionsSchema,
  DEFAULT_CONTROLLER,
  type DeviceEntry,
  deviceEntrySchema,
} from '@pcd/model';
import type { BinaryFile } from '@pcd/model/zip';
import type { z } from 'zod';
import { pcdTypeOf } from '../pcd-types';
import { RANGE_KEYS } from '../range-keys';
import { type DeviceConfiguration, readDeviceConfiguration } from './device-configuration';
import type { Importing } from './importing';
import { type Ini, type IniSection, sectionOf, settingOf, valueOf } from './ini';
import { endingOf, folderOf, stemOf } from './source-folder';

export type DeviceSettings = Pick<
  DeviceEntry,
  'controller' | 'buildOptions' | 'station' | 'ipAddress'
>;

const FAMILIES = ['PCD1', 'PCD2', 'PCD3', 'PCD4', 'PCD6', 'PCD7', 'PCS1'];

/** From the `.5hw` and the `.saiadev` beside a device's file. The latter wins where both speak. */
export function readDeviceSettings(importing: Importing, device: BinaryFile): DeviceSettings {
  const [optionsFile, configurationFile] = ['5hw', 'saiadev'].map((ending) =>
    beside(importing, device, ending),
  );
  const ini = optionsFile ? importing.iniOf(optionsFile) : { sections: [], strayLines: [] };
  const configuration = configurationFile && configurationIn(importing, configurationFile);
  const item = (name: string): string | undefined =>
    configuration?.items.find((each) => each.name === name)?.value;

  const controller = controllerIn(item('configntpcdtype'), configuration?.objectName, ini);
  if (!controller) {
    const message = `The controller type is not stated, or not known. ${DEFAULT_CONTROLLER} is taken: check it in the device's properties.`;
    importing.warn('changed', configurationFile ?? optionsFile ?? device, message);
  }
  const options = sectionOf(ini, 'MediaAssignment');
  if (!options) {
    const message =
      'The build options are not here, so the defaults are taken. Check the time base.';
    importing.warn('missing', optionsFile ?? device, message);
  }
  return {
    controller: controller ?? DEFAULT_CONTROLLER,
    buildOptions: optionsFile && options ? buildOptionsIn(importing, optionsFile, options) : {},
    ...addressesIn(ini, item, (message) =>
      importing.warn('changed', configurationFile ?? optionsFile ?? device, message),
    ),
  };
}

function addressesIn(
  ini: Ini,
  item: (name: string) => string | undefined,
  warn: (message: string) => void,
): Pick<DeviceEntry, 'station' | 'ipAddress'> {
  function checked<T>(schema: z.ZodType<T>, value: unknown): T | undefined {
    const { data, error } = schema.safeParse(value);
    if (error) warn(`An address of the controller is left out. ${error.issues[0]?.message}.`);
    return data;
  }
  const [sbus, ip] = [sectionOf(ini, 'SbusPgu'), sectionOf(ini, 'IPModule')];
  const station =
    item('sbusstation') || (valueOf(sbus, 'SbusUsed') === '0' ? '' : valueOf(sbus, 'Station'));
  const written =
    valueOf(ip, 'IPModuleUsed') === '0' ? '' : item('ipaddress') || valueOf(ip, 'IPAddress');
  const ipAddress = written.replace(/\b0+(?=\d)/g, '');
  const { shape } = deviceEntrySchema;
  return {
    station: station ? checked(shape.station, Number(station)) : undefined,
    ipAddress:
      ipAddress && ipAddress !== '0.0.0.0' ? checked(shape.ipAddress, ipAddress) : undefined,
  };
}

/** A folder may hold such files of a former name too. A single one counts under any name. */
function beside(importing: Importing, device: BinaryFile, ending: string): BinaryFile | undefined {
  const [folder, wanted] = [folderOf(device.path), `${stemOf(device.path)}.${ending}`];
  const found = importing.source.find(wanted, folder);
  const [only, other] = importing.source
    .filesIn(folder)
    .filter(({ path }) => endingOf(path) === ending);
  if (found || !only || other) return found;
  importing.warn(
    'changed',
    only,
    `There is no ${wanted}, so the settings are taken from this file.`,
  );
  return only;
}

function configurationIn(importing: Importing, file: BinaryFile): DeviceConfiguration | undefined {
  importing.fates.set(file, 'attached');
  const text = importing.textOf(file);
  const configuration = text === undefined ? undefined : readDeviceConfiguration(text);
  if (configuration?.damagedAt !== undefined)
    importing.warn(
      'damaged',
      file,
      'This XML is damaged or cut off here.',
      configuration.damagedAt,
    );
  return configuration;
}

function controllerIn(stated: string | undefined, objectName = '', ini: Ini): string | undefined {
  const pcd = sectionOf(ini, 'Pcd');
  // A `.5hw` has the model without its family, which the type's number tells.
  const inOptions = FAMILIES.map((family) => `${family}.${valueOf(pcd, 'SystemID')}`).find(
    (type) => pcdTypeOf(type.toUpperCase()) === Number(valueOf(pcd, 'PcdType')),
  );
  const candidates = [stated, objectName.replace(/^.*\.(pc[ds]\d)/i, '$1.'), inOptions];
  return candidates.map((name = '') => controllerLimits(name)?.type).find(Boolean);
}

function buildOptionsIn(importing: Importing, file: BinaryFile, section: IniSection): BuildOptions {
  let options: BuildOptions = {};
  function take(keys: string[], option: (...numbers: number[]) => BuildOptions): void {
    const settings = keys.flatMap((key) => settingOf(section, key) ?? []);
    const numbers = keys.map((key) => Number(valueOf(section, key) || NaN));
    const { data, error } = buildOptionsSchema.safeParse({ ...options, ...option(...numbers) });
    if (data) options = data;
    else {
      const cause = settings.length < keys.length ? 'Not here' : error.issues[0]?.message;
      const message = `${keys.join(' and ')}: ${cause}. The default is taken.`;
      importing.warn('damaged', file, message, settings[0]?.line ?? section.line);
    }
  }

  take(['LastTimer'], (lastTimer) => ({ lastTimer }));
  take(['TimerTimebase'], (timeBaseMs) => ({ timeBaseMs }));
  if (valueOf(section, 'HasVolFlags') === '1')
    take(['LastVolFlag'], (last) => ({ volatileFlags: last + 1 }));
  if (valueOf(section, 'AutoCallSBs') === '0') options.callSequentialBlocks = false;
  for (const [type, key] of Object.entries(RANGE_KEYS)) {
    const keys = [`${key}First`, `${key}Last`];
    if (keys.some((each) => settingOf(section, each)))
      take(keys, (first, last) => ({
        dynamicRanges: { ...options.dynamicRanges, [type]: { first, last } },
      }));
  }
  return options;
}
