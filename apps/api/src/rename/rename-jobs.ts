import type { Plan } from '../projects/commit-plan';
import { planEdits } from '../projects/planned-edits';
import { readProject } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';
import { cutOffByMove, type CutOffSymbol, type SymbolMove } from './move-symbols';
import type { Renamed } from './present-names';
import { ProjectNames } from './project-names';
import { type References, referencesTo } from './references';
import { renameInProject } from './rename-in-project';
import type { Cursor, Rename, SymbolReference } from './symbol-reference';

interface DeviceJob extends StoredState {
  deviceId: string;
}

export function planRename(job: DeviceJob & { renames: Rename[] }): Plan {
  const renamed = new Map<string, Renamed>();
  const edits = planEdits(job.snapshot, (open) =>
    renameInProject(open, job.addresses, job.deviceId, job.renames, (id, names) =>
      renamed.set(id, names),
    ),
  );
  return { ...edits, renamed };
}

export function findReferences(job: DeviceJob & { symbol: SymbolReference | Cursor }): References {
  const names = new ProjectNames(readProject(job.snapshot), job.addresses);
  return referencesTo(names, job.deviceId, job.symbol);
}

export function tryMove(job: StoredState & SymbolMove): CutOffSymbol[] {
  return cutOffByMove(new ProjectNames(readProject(job.snapshot), job.addresses), job);
}
