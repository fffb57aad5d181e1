import type { ReactNode } from 'react';
import { CommandButton } from '../workbench/command-button';
import { useCommands } from '../workbench/commands';
import { useWorkbench } from '../workbench/session';
import { type DeviceState, UNREAD } from './live-device';
import { rowsByDevice, useWatch, type WatchView } from './watch-view';

const NO_PROGRAM = 'has no program.';

/** For each device that is not simply running, why its values stand still. */
export function DeviceNotices({ view }: { view: WatchView }): ReactNode {
  const rows = useWatch(view, (state) => state.rows);
  return [...rowsByDevice(rows).keys()].map((id) => <Notice key={id} view={view} deviceId={id} />);
}

function Notice({ view, deviceId }: { view: WatchView; deviceId: string }): ReactNode {
  const name = useWorkbench(({ tree }) => tree?.devices.find(({ id }) => id === deviceId)?.name);
  const isActive = useWorkbench((state) => state.deviceId === deviceId);
  const notice = useWatch(view, ({ devices }) => noticeFor(devices[deviceId] ?? UNREAD));
  const { simulate } = useCommands();
  if (!notice) return null;
  return (
    <p className="flex min-h-8 items-center gap-3 border-b bg-panel px-3 py-1 text-warning">
      {name} {notice}
      {notice === NO_PROGRAM && isActive && <CommandButton command={simulate} />}
    </p>
  );
}

function noticeFor(state: DeviceState): string | undefined {
  const { reading, isStale, refusal } = state;
  if (state === UNREAD) return undefined;
  if (refusal) return `cannot be watched. ${refusal}`;
  if (!reading) return 'cannot be reached.';
  if (isStale) return 'cannot be reached. These are the last known values.';
  if (reading.status === 'halt') return 'is in halt.';
  if (reading.status === 'stop') return reading.buildId ? 'is stopped.' : NO_PROGRAM;
  return reading.buildId ? undefined : 'runs an unknown program, so only addresses show.';
}
