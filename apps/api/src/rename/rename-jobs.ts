import type { AddressTable } from '@pcd/model';
import * as Y from 'yjs';
import { openerOf } from '../documents/document-store';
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

export interface RenamePlan {
  /** By document. They merge with what was typed since the snapshot, as a colleague's edits do. */
  updates: Map<string, Uint8Array>;
  /** The tables that change, by device id. */
  addresses: ReadonlyMap<string, AddressTable>;
  /** By device id. */
  renamed: Map<string, Renamed>;
}

export function planRename(job: DeviceJob & { renames: Rename[] }): RenamePlan {
  const load = openerOf(job.snapshot);
  const documents = new Map<string, Y.Doc>();
  const edited = new Map<string, { document: Y.Doc; since: Uint8Array }>();
  function open(name: string): Y.Doc {
    const known = documents.get(name);
    if (known) return known;
    const document = load(name);
    const since = Y.encodeStateVector(document);
    document.once('update', () => edited.set(name, { document, since }));
    documents.set(name, document);
    return document;
  }

  const renamed = new Map<string, Renamed>();
  const addresses = renameInProject(open, job.addresses, job.deviceId, job.renames, (id, names) =>
    renamed.set(id, names),
  );
  const updates = new Map(
    [...edited].map(([name, { document, since }]) => [
      name,
      Y.encodeStateAsUpdate(document, since),
    ]),
  );
  return { updates, addresses, renamed };
}

export function findReferences(job: DeviceJob & { symbol: SymbolReference | Cursor }): References {
  const names = new ProjectNames(readProject(job.snapshot), job.addresses);
  return referencesTo(names, job.deviceId, job.symbol);
}

export function tryMove(job: StoredState & SymbolMove): CutOffSymbol[] {
  return cutOffByMove(new ProjectNames(readProject(job.snapshot), job.addresses), job);
}
