import { ValueIndex, valuesOfSymbols } from '@pcd/model';
import { api, FRESH_ENOUGH, queryClient } from '../api/api';
import type { Session } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';

type Symbols = Parameters<typeof valuesOfSymbols>[0];

const indexes = new WeakMap<Symbols, ValueIndex>();

function indexOf(symbols: Symbols): ValueIndex {
  const index = indexes.get(symbols) ?? new ValueIndex(valuesOfSymbols(symbols));
  indexes.set(symbols, index);
  return index;
}

/** The browser's own check knows only the active device. */
export function checkedSymbols(
  { check, deviceId }: WorkbenchState,
  wanted: string | undefined,
): ValueIndex | undefined {
  return check && deviceId === wanted ? indexOf(check.symbols) : undefined;
}

/** What a device's sources declare now, whatever its controller runs. */
export async function sourceSymbols(session: Session, deviceId: string): Promise<ValueIndex> {
  const key = { projectId: session.project.id, deviceId };
  return (
    checkedSymbols(session.store.getState(), deviceId) ??
    indexOf(await queryClient.fetchQuery(api.tests.symbols.queryOptions(key, FRESH_ENOUGH)))
  );
}
