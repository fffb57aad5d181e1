import type { Reading } from '@pcd/link';
import { InputError } from '@pcd/model';
import { CircleDot, CircleOff } from 'lucide-react';
import { useMemo } from 'react';
import { attempt } from '../api/api';
import { actOn, type BuildKey } from '../canvas/online/running-build';
import {
  fetchStations,
  followStops,
  type Station,
  stationAt,
  useStations,
} from '../canvas/online/stepping';
import type { Action } from '../ui/menu';
import type { Session } from '../workbench/session';

export const ONLY_VIRTUAL =
  'Breakpoints and steps need a virtual PCD: the telegrams for them on a real one are not published.';

/** The program lines that have one. Nothing if the controller can have none. */
export function useBreakpointLines(reading: Reading | undefined): number[] | undefined {
  const lines = reading?.simulation?.breakpoints.flatMap((each) =>
    'line' in each ? each.line : [],
  );
  // Each reading brings a new list.
  const key = lines && JSON.stringify(lines);
  return useMemo(() => (key ? (JSON.parse(key) as number[]) : undefined), [key]);
}

/** Likewise, as the FBoxes, elements and lines that they are in. */
export function useBreakpointStations(
  build: BuildKey | undefined,
  reading: Reading | undefined,
): Station[] | undefined {
  const lines = useBreakpointLines(reading);
  const all = useStations(lines?.length ? build : undefined);
  return useMemo(() => lines?.flatMap((line) => stationAt(all, line) ?? []), [all, lines]);
}

export async function setBreakpoints(
  session: Session,
  build: BuildKey,
  lines: number[],
  on: boolean,
): Promise<void> {
  if (lines.length === 0) throw new InputError('The running build has no code here to stop at.');
  if (on) followStops(session);
  await actOn(
    build,
    ...lines.map((line) => ({ type: 'setBreakpoint' as const, breakpoint: { line }, on })),
  );
}

export function breakpointAction(isSet: boolean, toggle: () => Promise<void>): Action {
  return {
    label: isSet ? 'Remove the breakpoint' : 'Set a breakpoint',
    icon: isSet ? CircleOff : CircleDot,
    keys: ['F9'],
    run: () => void attempt(toggle),
  };
}

/** For an FBox or an element of a chart. */
export function breakpointCommand(
  session: Session,
  { build, breakpoints }: { build: BuildKey; breakpoints: Station[] | undefined },
  isHere: (station: Station) => boolean,
): Action {
  const isSet = breakpoints?.some(isHere) ?? false;
  return breakpointAction(isSet, async () => {
    if (!breakpoints) throw new InputError(ONLY_VIRTUAL);
    const stations = await fetchStations(build);
    const lines = stations.filter(isHere).map(({ first }) => first);
    await setBreakpoints(session, build, lines, !isSet);
  });
}
