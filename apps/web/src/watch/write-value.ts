import type { Action } from '@pcd/link';
import { InputError, type WatchableValue } from '@pcd/model';
import { client } from '../api/api';
import { stallGuard } from '../api/commands';
import { confirmOnPlant } from '../gateways/confirm-on-plant';
import type { Session } from '../workbench/session';
import { symbolsOfBuild } from './live-device';
import { wordOf } from './value-text';
import type { Row } from './watch-view';

/** A row as it was when the user began to type, whatever colleagues do meanwhile. */
export interface ValueEdit {
  row: Row;
  deviceId: string;
  value: WatchableValue;
  /** Set if the row names a symbol, whose address holds for this build only. */
  forBuild: string | undefined;
  routeKey: string | undefined;
}

export async function writeValue(session: Session, edit: ValueEdit, typed: string): Promise<void> {
  const { row, deviceId, value, forBuild, routeKey } = edit;
  const { address } = value;
  const device = { projectId: session.project.id, deviceId };
  const word = wordOf(typed, value, row.format);
  const requireNoStall = stallGuard();
  const now = forBuild ? (await symbolsOfBuild(device, forBuild)).find(row.target) : value;
  requireNoStall();
  if (meaningOf(now) !== meaningOf(value))
    throw new InputError(`${row.target} has just been changed. Nothing was written.`);

  const action: Action =
    address.medium === 'I'
      ? { type: 'setInput', input: address.number, on: word === 1 }
      : { type: 'write', address, value: word };
  const what = `Write ${typed.trim()} to ${row.target}`;
  const confirmed = await confirmOnPlant(device, what);
  if (confirmed) await client.online.act.mutate({ ...confirmed, routeKey, action, forBuild });
}

function meaningOf(value: WatchableValue | undefined): string {
  return JSON.stringify([value?.address, value?.format, value?.scale]);
}
