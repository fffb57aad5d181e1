import type { Outputs } from '@pcd/api/router';
import { MAX_LOGGED_VALUES } from '@pcd/link';
import { type Address, formatAddress, InputError } from '@pcd/model';
import { useQuery } from '@tanstack/react-query';
import { api, client, queryClient } from '../../api/api';
import { download } from '../../api/transfer';
import { runTests } from '../../tests/run-tests';
import type { Span } from '../trend/series';
import {
  deviceStateOf,
  rowsByDevice,
  useIsShown,
  type WatchState,
  type WatchView,
} from '../watch-view';
import { createFile } from '../windows';

const REFRESH_MS = 2000;

export type Log = Outputs['logs']['list'][number];

export const PERIODS: [ms: number, text: string][] = [
  [100, '0.1 s'],
  [1000, '1 s'],
  [10_000, '10 s'],
  [60_000, '1 min'],
  [600_000, '10 min'],
];

function keyOf({ session, file }: WatchView): { projectId: string; fileId: string } {
  return { projectId: session.project.id, fileId: file.id };
}

export function useLogs(view: WatchView): Log[] {
  const polling = { enabled: useIsShown(view), refetchInterval: REFRESH_MS };
  return useQuery(api.logs.list.queryOptions(keyOf(view), polling)).data ?? [];
}

/** The addresses that the rows of each device have now. */
export function addressesOfRows(state: WatchState): Map<string, Address[]> {
  return new Map(
    [...rowsByDevice(state.rows)].map(([deviceId, rows]) => [
      deviceId,
      rows.flatMap((row) => deviceStateOf(state, row).symbols.find(row.target)?.address ?? []),
    ]),
  );
}

/** One log for each device that answers. Gives the ids of the others. */
export async function startLogs(
  view: WatchView,
  { periodMs, withProgram }: { periodMs: number; withProgram: boolean },
): Promise<string[]> {
  const { state } = view;
  const skipped: string[] = [];
  await view.session.documents.untilSaved();
  for (const [deviceId, ofRows] of addressesOfRows(state)) {
    const device = state.devices[deviceId];
    if (!device?.reading || device.isStale || ofRows.length === 0) {
      skipped.push(deviceId);
      continue;
    }
    const own = unique(ofRows);
    const ofProgram = withProgram ? device.symbols.values.map(({ address }) => address) : [];
    const points = ofProgram.filter(({ medium }) => medium === 'I' || medium === 'O');
    const addresses = unique([...own, ...points, ...ofProgram]).slice(
      0,
      Math.max(own.length, MAX_LOGGED_VALUES),
    );
    const origin = { buildId: device.reading.buildId, routeKey: device.route?.key };
    await client.logs.start.mutate({ ...keyOf(view), deviceId, addresses, periodMs, ...origin });
  }
  if (skipped.length === rowsByDevice(state.rows).size)
    throw new InputError('No row has a value now, so there is nothing to log.');
  await refreshLogs();
  return skipped;
}

function unique(addresses: Address[]): Address[] {
  return [...new Map(addresses.map((address) => [formatAddress(address), address])).values()];
}

export async function stopLogs(view: WatchView): Promise<void> {
  await client.logs.stop.mutate(keyOf(view));
  await refreshLogs();
}

export async function removeLog({ session }: WatchView, logId: string): Promise<void> {
  await client.logs.remove.mutate({ projectId: session.project.id, logId });
  await refreshLogs();
}

function refreshLogs(): Promise<void> {
  return queryClient.invalidateQueries(api.logs.pathFilter());
}

export function stretchOf(
  view: WatchView,
  deviceId: string,
  { from, to }: Span,
): { projectId: string; fileId: string; deviceId: string; since: number; until: number } {
  return { ...keyOf(view), deviceId, since: Math.max(0, Math.floor(from)), until: Math.ceil(to) };
}

/** With the decimal mark that the user's spreadsheet is likely to expect. */
export async function exportCsv(view: WatchView, deviceId: string, span: Span): Promise<void> {
  const { projectId, fileId, since, until } = stretchOf(view, deviceId, span);
  const decimalMark = (0.5).toLocaleString().includes(',') ? ',' : '.';
  const query = new URLSearchParams({
    fileId,
    deviceId,
    since: `${since}`,
    until: `${until}`,
    decimalMark,
  });
  const { tree } = view.session.store.getState();
  const device = tree?.devices.find(({ id }) => id === deviceId)?.name;
  const name = `${device} ${view.file.view?.title.replace(/\.watch$/i, '')}.csv`;
  await view.session.documents.untilSaved();
  await download('Exporting the log', `/api/projects/${projectId}/log?${query}`, name);
}

/** The tests run at once, as a replay that cannot start where the plant stood would fail. */
export async function makeTest(view: WatchView, deviceId: string, span: Span): Promise<void> {
  const { title, text } = await client.logs.asTest.query(stretchOf(view, deviceId, span));
  createFile(view.session, deviceId, `${title.replaceAll(':', '-')}.test.yaml`, text);
  await runTests(view.session);
}
