import { InputError } from '@pcd/model';
import type { Transaction } from '../database/database';
import type { Draft } from '../database/generated/client';
import type { StateKey } from '../history/packing';

export interface LoadedDraft extends Draft {
  name: string;
  /** The id of the project that it is a draft of. */
  mainId: string;
  base: StateKey;
}

export async function loadDraft(database: Transaction, projectId: string): Promise<LoadedDraft> {
  const { name, draftOfId, draft } = await database.project.findUniqueOrThrow({
    where: { id: projectId },
    include: { draft: true },
  });
  if (!draft || !draftOfId) throw new InputError('This is no draft.');
  const base = { outlineHash: draft.baseOutlineHash, addressesHash: draft.baseAddressesHash };
  return { ...draft, name, mainId: draftOfId, base };
}

export function asBase(state: StateKey): Pick<Draft, 'baseOutlineHash' | 'baseAddressesHash'> {
  return { baseOutlineHash: state.outlineHash, baseAddressesHash: state.addressesHash };
}

export function requireOpen({ state }: Draft): void {
  if (state === 'merged') throw new InputError('This draft has been merged. Reopen it to go on.');
}
