import type { AddressTable, DeviceSources } from '@pcd/model';
import type { DeviceBuild } from './device-build';

/** Keep one for each device, and only the files that changed are assembled again. */
export class BuildCache {
  readonly files = new Map<string, unknown>();
}

export interface BuildSettings {
  addresses?: AddressTable;
  cache?: BuildCache;
}

/** Synchronous and pure. Faults in the sources are reported as diagnostics, never thrown. */
export function buildDevice(sources: DeviceSources, settings: BuildSettings = {}): DeviceBuild {
  throw new Error('The assembler is not there yet.', { cause: { sources, settings } });
}
