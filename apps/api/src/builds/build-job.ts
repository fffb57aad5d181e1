import { BuildCache, buildDevice, type Diagnostic, type WrittenRange } from '@pcd/compiler';
import { encodeImage } from '@pcd/compiler/image';
import { type AddressTable, InputError, valuesOfSymbols } from '@pcd/model';
import { readDeviceSources, readTree, TREE_DOCUMENT } from '@pcd/model/documents';
import { openerOf, type Snapshot } from '../documents/document-store';
import type { DeviceKey } from './address-tables';
import { type CodeRow, codeRows } from './built-code';
import { type DiagramRow, diagramRows } from './built-diagrams';
import { type Watchable, watchableValues } from './watchable';

interface BuildJob {
  key: DeviceKey;
  snapshot: Snapshot;
  addresses: AddressTable;
  /** Assemble the unchanged files too. */
  rebuild: boolean;
  standIns?: boolean;
}

interface Built {
  diagnostics: Diagnostic[];
  output?: {
    buildId: string;
    image: Uint8Array;
    standIns: number;
    watchable: Watchable;
    written: WrittenRange[];
    diagrams: DiagramRow[];
    code: CodeRow[];
    addresses: AddressTable;
  };
}

// An engineer builds one device again and again, so the last one's files are worth keeping.
let last = { device: '', cache: new BuildCache() };

export function build({ key, snapshot, addresses, rebuild, standIns }: BuildJob): Built {
  const device = `${key.projectId}/${key.deviceId}`;
  if (rebuild || last.device !== device) last = { device, cache: new BuildCache() };

  const open = openerOf(snapshot);
  const sources = readDeviceSources(open, key.deviceId);
  const result = buildDevice(sources, { addresses, cache: last.cache, standIns });
  if (!result.ok) return { diagnostics: result.diagnostics };
  return {
    diagnostics: result.diagnostics,
    output: {
      buildId: result.buildId,
      image: encodeImage(result.image),
      standIns: result.unknownFBoxes,
      watchable: watchableValues(result),
      written: result.reports.writtenRanges(),
      diagrams: diagramRows(result, sources),
      code: codeRows(result, sources, readTree(open(TREE_DOCUMENT)).commonFiles),
      addresses: result.addresses,
    },
  };
}

/** The values that a device without its source names. */
export function listNames({
  snapshot,
  deviceId,
}: {
  snapshot: Snapshot;
  deviceId: string;
}): Watchable {
  const sources = readDeviceSources(openerOf(snapshot), deviceId);
  const { diagnostics, symbols } = buildDevice(sources, { namesOnly: true });
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new InputError(`Mend the device's symbols first. ${fault.message}`);
  return valuesOfSymbols(symbols);
}
