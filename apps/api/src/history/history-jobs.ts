import { buildDevice, type LinkedSymbol } from '@pcd/compiler';
import {
  documentsHolding,
  readContents,
  refuseMarked,
  type Scope,
  withIdsOf,
  withRestored,
  writeContents,
} from '@pcd/history';
import {
  type AddressTable,
  deviceSources,
  emptyAddressTable,
  InputError,
  isSame,
} from '@pcd/model';
import { clearTables, isDamaged } from '@pcd/model/documents';
import * as Y from 'yjs';
import { openerOf } from '../documents/document-store';
import { planEdits, type PlannedEdits } from '../projects/planned-edits';
import { deviceIn } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';
import { addressesFor } from './addresses-for';
import { pack, type PackedState, type ProjectState, unpack } from './packing';

export function packVersion(job: StoredState & { known: Set<string> }): PackedState {
  const contents = readContents(openerOf(job.snapshot));
  return pack({ contents, addresses: job.addresses }, job.known);
}

export function packRestored(job: {
  present: PackedState;
  former: PackedState;
  scope: Scope;
  isDraft: boolean;
}): PackedState {
  const [present, former] = [unpack(job.present), unpack(job.former)];
  const contents = withRestored(present.contents, former.contents, job.scope);
  const addresses = addressesFor(contents, present.addresses, {
    from: present.addresses,
    // A draft's table is replaced at each update, so a former one tells nothing of renames.
    to: job.isDraft ? present.addresses : former.addresses,
    isWhole: job.scope.kind !== 'file',
  });
  return pack({ contents, addresses });
}

/** What is read-only in `marked` must stay as it is there. */
export function planRewrite(
  job: StoredState & { wanted: PackedState; marked: PackedState | undefined },
): PlannedEdits {
  const { contents, addresses } = unpack(job.wanted);
  if (job.marked) refuseMarked(unpack(job.marked).contents, contents);
  return planEdits(job.snapshot, (open) => {
    writeContents(open, contents, new Date());
    return new Map([...addresses].filter(([id, table]) => !isSame(table, job.addresses.get(id))));
  });
}

export function planRepair(job: StoredState & { newest: PackedState }): PlannedEdits {
  const former = documentsHolding(unpack(job.newest).contents);
  return planEdits(job.snapshot, (open) => {
    const damaged = new Set(
      [...job.snapshot.documents.keys()].filter((name) => isDamaged(name, open(name))),
    );
    if (damaged.size === 0) throw new InputError('Nothing in this project is damaged.');
    for (const name of damaged) clearTables(open(name));
    const contents = readContents((name) => (damaged.has(name) && former.get(name)) || open(name));
    writeContents(open, contents, new Date());
    return new Map();
  });
}

/** Even a program with errors has them. */
export function listFormerSymbols(job: { state: PackedState; deviceId: string }): LinkedSymbol[] {
  const { contents, addresses } = unpack(job.state);
  const sources = deviceSources(contents, deviceIn(contents, job.deviceId));
  return buildDevice(sources, { addresses: addresses.get(job.deviceId) }).symbols;
}

/**
 * A folder's address table counts only if it extends the project's: plants and supervision systems
 * depend on that one. `otherAddresses` names the devices whose folder says something else.
 */
export function packPushed(job: { present: PackedState; pushed: ProjectState }): {
  wanted: PackedState;
  otherAddresses: string[];
} {
  const [present, { pushed }] = [unpack(job.present), job];
  // Through documents, a file that was written by hand gets the form that the project's files have.
  const documents = documentsHolding(pushed.contents);
  const content = readContents((name) => documents.get(name) ?? new Y.Doc());
  const contents = withIdsOf(present.contents, content);

  const addresses = new Map(present.addresses);
  const otherAddresses: string[] = [];
  const startsWith = (whole: AddressTable, start: AddressTable): boolean =>
    isSame(whole.entries.slice(0, start.entries.length), start.entries);
  contents.devices.forEach(({ id, name }, index) => {
    const own = addresses.get(id) ?? emptyAddressTable();
    const offered = pushed.addresses.get(content.devices[index]?.id ?? '') ?? emptyAddressTable();
    if (startsWith(own, offered)) return;
    if (startsWith(offered, own)) addresses.set(id, offered);
    else otherAddresses.push(name);
  });
  return { wanted: pack({ contents, addresses }), otherAddresses };
}
