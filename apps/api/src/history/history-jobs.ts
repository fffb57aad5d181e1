import { buildDevice, type LinkedSymbol } from '@pcd/compiler';
import { readContents, type Scope, withRestored, writeContents } from '@pcd/history';
import { deviceSources, isSame } from '@pcd/model';
import { openerOf } from '../documents/document-store';
import { planEdits, type PlannedEdits } from '../projects/planned-edits';
import { deviceIn } from '../projects/read-project';
import type { StoredState } from '../projects/stored-state';
import { addressesFor } from './addresses-for';
import { pack, type PackedState, unpack } from './packing';

export function packVersion(job: StoredState & { known: Set<string> }): PackedState {
  const contents = readContents(openerOf(job.snapshot));
  return pack({ contents, addresses: job.addresses }, job.known);
}

export function packRestored(job: {
  present: PackedState;
  former: PackedState;
  scope: Scope;
}): PackedState {
  const [present, former] = [unpack(job.present), unpack(job.former)];
  const contents = withRestored(present.contents, former.contents, job.scope);
  const addresses = addressesFor(contents, present.addresses, {
    from: present.addresses,
    to: former.addresses,
    isWhole: job.scope.kind !== 'file',
  });
  return pack({ contents, addresses });
}

export function planRewrite(job: StoredState & { wanted: PackedState }): PlannedEdits {
  const { contents, addresses } = unpack(job.wanted);
  return planEdits(job.snapshot, (open) => {
    writeContents(open, contents, new Date());
    return new Map([...addresses].filter(([id, table]) => !isSame(table, job.addresses.get(id))));
  });
}

/** Even a program with errors has them. */
export function listFormerSymbols(job: { state: PackedState; deviceId: string }): LinkedSymbol[] {
  const { contents, addresses } = unpack(job.state);
  const sources = deviceSources(contents, deviceIn(contents, job.deviceId));
  return buildDevice(sources, { addresses: addresses.get(job.deviceId) }).symbols;
}
