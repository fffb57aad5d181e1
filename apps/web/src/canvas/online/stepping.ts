import type { Reading } from '@pcd/link';
import { InputError } from '@pcd/model';
import { queryOptions, skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { api, attempt, client, FRESH_ENOUGH, queryClient } from '../../api/api';
import type { Session } from '../../workbench/session';
import { actOn, type BuildKey } from './running-build';

/** The program lines of an FBox, of a step or transition, or of a line in its IL. */
export interface Station {
  fileId: string;
  pageId: string;
  itemId?: string;
  line?: number | undefined;
  first: number;
  last: number;
}

/** The innermost station at which the program stands. */
export interface Stop extends Station {
  /** False once some of it has run. */
  isBefore: boolean;
}

export function isElement({ itemId, line }: Station): boolean {
  return !itemId && !line;
}

/** What lies within an element comes after it. */
function stationsQuery(build: BuildKey | undefined) {
  async function fetchAll(key: BuildKey): Promise<Station[]> {
    const { elementLines, fboxLines } = client.builds;
    return (await Promise.all([elementLines.query(key), fboxLines.query(key)])).flat();
  }
  return queryOptions({
    // Under the path of the builds, so that a new build makes it stale.
    queryKey: [...api.builds.elementLines.queryKey(build), 'with FBoxes'],
    queryFn: build ? () => fetchAll(build) : skipToken,
    ...FRESH_ENOUGH,
  });
}

/** Whoever steps is taken to each stop, once. A colleague who only looks on is not. */
const steppers = new WeakMap<Session, { lastLine?: number }>();

/** Runs to the first of these that the program comes by. `what` names them, should there be none. */
export function runTo(
  session: Session,
  build: BuildKey,
  what: string,
  isGoal: (station: Station) => boolean,
): void {
  void attempt(async () => {
    const goals = (await queryClient.fetchQuery(stationsQuery(build))).filter(isGoal);
    if (goals.length === 0) throw new InputError(`The running build has no ${what} to stop at.`);
    if (!steppers.has(session)) steppers.set(session, {});
    await actOn(build, { type: 'runTo', lines: goals.map(({ first }) => first) });
  });
}

export function showStation(session: Session, { fileId, pageId, itemId, line }: Station): void {
  session.openView(fileId, { diagram: { pageId, itemId, line } });
}

export function useStop(
  session: Session,
  build: BuildKey | undefined,
  reading: Reading | undefined,
): Stop | undefined {
  const { status, nextLine: line } = reading ?? {};
  const { data: all } = useQuery(stationsQuery(line === undefined ? undefined : build));
  const stop = useMemo(() => {
    if (line === undefined) return undefined;
    const station = all?.findLast(({ first, last }) => first <= line && line <= last);
    return station && { ...station, isBefore: station.first === line };
  }, [all, line]);

  useEffect(() => void (status === 'run' && steppers.delete(session)), [session, status]);
  useEffect(() => {
    const stepper = steppers.get(session);
    if (!stop || !stepper || stepper.lastLine === stop.first) return;
    stepper.lastLine = stop.first;
    showStation(session, stop);
  }, [session, stop]);
  return stop;
}
