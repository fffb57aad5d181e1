import type { AddressTable, AttachedFile } from '@pcd/model';
import type { MacroCount } from '../fupla';
import { isPasswordName } from '../passwords';
import type { Warning } from '../warning';
import type { FileList } from './file-list';
import type { ImportedDevice } from './import-device';
import type { Importing } from './importing';
import { type ImportReport, placeOf } from './report';

interface Results {
  name: string;
  devices: ImportedDevice[];
  common: FileList;
  addresses: Map<string, AddressTable>;
  attachments: AttachedFile[];
}

export function reportOf(
  importing: Importing,
  { name, devices, common, addresses, attachments }: Results,
): ImportReport {
  return {
    name,
    devices: devices.map(({ device: { id, name, controller, station, ipAddress }, list }) => {
      const keptAddresses = addresses.get(id)?.entries.length ?? 0;
      return { name, controller, station, ipAddress, keptAddresses, files: list.reports };
    }),
    commonFiles: common.reports,
    templates: importing.templates.map((template) => template.name),
    attachments: attachments.length,
    unknownFboxes: countMacros(importing.macros, 'unknown'),
    inferredFboxes: countMacros(importing.macros, 'inferred'),
    codePage: importing.options.codePage ?? 1252,
    foreignWords: [...importing.foreignWords],
    warnings: withoutPasswords(importing.warnings),
  };
}

function countMacros(
  macros: MacroCount[],
  certainty: MacroCount['certainty'],
): Record<string, number> {
  const counts = new Map<string, number>();
  for (const { macro, count } of macros.filter((each) => each.certainty === certainty))
    counts.set(macro, (counts.get(macro) ?? 0) + count);
  return Object.fromEntries([...counts].sort(([, a], [, b]) => b - a));
}

/** A message about a damaged row may quote it, so none stands where a password does. */
function withoutPasswords(warnings: Warning[]): Warning[] {
  const secret = new Set(warnings.filter(({ kind }) => kind === 'password').map(placeOf));
  const mayQuote = (warning: Warning): boolean =>
    isPasswordName(/^\S+(?=: )/.exec(warning.message)?.[0] ?? '') ||
    (warning.kind === 'damaged' && warning.line !== undefined && secret.has(placeOf(warning)));
  const distinct = new Map(warnings.map((each) => [`${placeOf(each)} ${each.message}`, each]));
  return [...distinct.values()].map((warning) =>
    mayQuote(warning) ? { ...warning, message: 'This line cannot be read.' } : warning,
  );
}
