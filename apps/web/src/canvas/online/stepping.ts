import type { Reading } from '@pcd/link';
import { InputError } from '@pcd/model';
import { fileDocument, sharedText } from '@pcd/model/documents';
import { queryOptions, skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { api, attempt, client, FRESH_ENOUGH, queryClient } from '../../api/api';
import { matchLines } from '../../il/online/match-lines';
import type { Session } from '../../workbench/session';
import { actOn, type BuildKey } from './running-build';

/** The program lines of an FBox, of a step or transition, or of a line of IL. */
export interface Station {
  fileId: string;
  /** None in an IL file. */
  pageId?: string;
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
    const [elements, fboxes, files] = await Promise.all([
      client.builds.elementLines.query(key),
      client.builds.fboxLines.query(key),
      client.builds.statements.query(key),
    ]);
    const lines = files.flatMap(({ fileId, statements }) =>
      statements.map((statement) => ({ ...statement, fileId })),
    );
    return [...elements, ...fboxes, ...lines];
  }
  return queryOptions({
    // Under the path of the builds, so that a new build makes it stale.
    queryKey: [...api.builds.elementLines.queryKey(build), 'with FBoxes'],
    queryFn: build ? () => fetchAll(build) : skipToken,
    ...FRESH_ENOUGH,
  });
}

export function fetchStations(build: BuildKey): Promise<Station[]> {
  return queryClient.fetchQuery(stationsQuery(build));
}

export function useStations(build: BuildKey | undefined): Station[] | undefined {
  return useQuery(stationsQuery(build)).data;
}

export function stationAt(stations: Station[] | undefined, line: number): Station | undefined {
  return stations?.findLast(({ first, last }) => first <= line && line <= last);
}

/** Whoever steps is taken to each stop, once. A colleague who only looks on is not. */
const steppers = new WeakMap<Session, { lastLine?: number }>();

export function followStops(session: Session): void {
  if (!steppers.has(session)) steppers.set(session, {});
}

/** Runs to the first of these that the program comes by. `what` names them, should there be none. */
export function runTo(
  session: Session,
  build: BuildKey,
  what: string,
  isGoal: (station: Station) => boolean,
): void {
  void attempt(async () => {
    const goals = (await fetchStations(build)).filter(isGoal);
    if (goals.length === 0) throw new InputError(`The running build has no ${what} to stop at.`);
    followStops(session);
    await actOn(build, { type: 'runTo', lines: goals.map(({ first }) => first) });
  });
}

export function showStation(session: Session, build: BuildKey, station: Station): void {
  const { fileId, pageId, itemId, line = 1 } = station;
  if (pageId) return session.openView(fileId, { diagram: { pageId, itemId, line: station.line } });
  void attempt(async () => {
    const query = api.builds.code.queryOptions({ ...build, fileId }, FRESH_ENOUGH);
    const built = await queryClient.fetchQuery(query);
    const { doc, isLoaded } = session.documents.open(fileDocument(fileId));
    const match = built && isLoaded && matchLines(built.source, sharedText(doc).toString());
    session.openView(fileId, { line: (match && match.presentOf.get(line)) || line, column: 1 });
  });
}

export function useStop(
  session: Session,
  build: BuildKey | undefined,
  reading: Reading | undefined,
): Stop | undefined {
  const { status, nextLine: line } = reading ?? {};
  const all = useStations(line === undefined ? undefined : build);
  const stop = useMemo(() => {
    if (line === undefined) return undefined;
    const station = stationAt(all, line);
    return station && { ...station, isBefore: station.first === line };
  }, [all, line]);

  useEffect(() => void (status === 'run' && steppers.delete(session)), [session, status]);
  useEffect(() => {
    const stepper = steppers.get(session);
    if (!build || !stop || !stepper || stepper.lastLine === stop.first) return;
    stepper.lastLine = stop.first;
    showStation(session, build, stop);
  }, [session, build, stop]);
  return stop;
}
