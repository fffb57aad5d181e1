import { formatAddress } from '@pcd/model';
import type { ReactNode } from 'react';
import { useSafety } from '../safety/safety';
import { CommandButton } from '../workbench/command-button';
import { useCommands } from '../workbench/commands';
import { useWorkbench } from '../workbench/session';
import { type DeviceState, UNREAD } from './live-device';
import { rowsByDevice, useWatch, type WatchView } from './watch-view';

const NO_PROGRAM = 'has no program.';
const UNCONFIRMED = 'runs a program for which its names are not confirmed, so only addresses show.';

/** Which devices are real, what is overridden on the active one, and why the values of any stand still. */
export function DeviceNotices({ view }: { view: WatchView }): ReactNode {
  const rows = useWatch(view, (state) => state.rows);
  return (
    <div className="flex shrink-0 flex-wrap gap-x-3 gap-y-1 border-b bg-panel px-3 py-1 empty:hidden">
      {[...rowsByDevice(rows).keys()].map((id) => (
        <Notice key={id} view={view} deviceId={id} />
      ))}
    </div>
  );
}

function Notice({ view, deviceId }: { view: WatchView; deviceId: string }): ReactNode {
  const name = useWorkbench(({ tree }) => tree?.devices.find(({ id }) => id === deviceId)?.name);
  const isActive = useWorkbench((state) => state.deviceId === deviceId);
  const isWithoutSource = useWorkbench(
    ({ tree }) => tree?.devices.find(({ id }) => id === deviceId)?.withoutSource,
  );
  const notice = useWatch(view, ({ devices }) =>
    noticeFor(devices[deviceId] ?? UNREAD, isWithoutSource),
  );
  const { simulate, identifyProgram } = useCommands();
  const site = useWatch(view, ({ devices }) => devices[deviceId]?.route?.site);
  const hasValues = useWatch(view, ({ devices }) => Boolean(devices[deviceId]?.reading));
  // The workbench's frame tells this only of the device with which it is online.
  const isFramed = useWorkbench(({ isOnline }) => isOnline && isActive);
  const kind = site ? `real plant at ${site}` : hasValues && !isFramed && 'simulated';
  const overrides = useSafety()?.overrides;
  const symbols = useWatch(view, ({ devices }) => (devices[deviceId] ?? UNREAD).symbols);
  const held = (isActive && overrides) || [];
  if (!notice && !kind && held.length === 0) return null;
  return (
    <p className="flex flex-wrap items-center gap-x-3 text-warning">
      {kind && (
        <b
          className={`rounded px-1.5 font-semibold text-on-colour ${site ? 'bg-plant' : 'bg-simulated'}`}
        >
          {name}: {kind}
        </b>
      )}
      {notice && `${name} ${notice}`}
      {notice === NO_PROGRAM && isActive && !site && <CommandButton command={simulate} />}
      {notice === UNCONFIRMED && isActive && <CommandButton command={identifyProgram} />}
      {isWithoutSource && symbols.values.length > 0 && (
        <span>The names are only as right as the map.</span>
      )}
      {held.length > 0 && (
        <span>Overridden: {held.map(({ address }) => nameAt(symbols, address)).join(', ')}</span>
      )}
    </p>
  );
}

function nameAt({ values }: DeviceState['symbols'], address: string): string {
  return values.find((value) => formatAddress(value.address) === address)?.name ?? address;
}

function noticeFor(state: DeviceState, isWithoutSource = false): string | undefined {
  const { reading, isStale, failure, route, symbols } = state;
  if (isWithoutSource && route && !route.site)
    return 'is without its source. Lead it to the plant in its online settings.';
  if (failure?.refusal) return `cannot be watched. ${failure.refusal}`;
  if (!reading) return failure && 'cannot be reached.';
  if (isStale) return 'cannot be reached. These are the last known values.';
  if (isWithoutSource && symbols.values.length === 0) return UNCONFIRMED;
  if (reading.status === 'halt') return 'is in halt.';
  if (reading.status === 'stop') return reading.buildId ? 'is stopped.' : NO_PROGRAM;
  return reading.buildId ? undefined : 'runs an unknown program, so only addresses show.';
}
