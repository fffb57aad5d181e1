import type { Outputs } from '@pcd/api/router';
import type { Reading } from '@pcd/link';
import type { Address } from '@pcd/model';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { api, FRESH_ENOUGH } from '../../api/api';
import { useReading } from '../../online/use-reading';
import { useSession, useWorkbench } from '../../workbench/session';
import { viewById } from '../../workbench/views';
import type { BuildKey } from './running-build';

/** Of the 4,096 that a controller can have watched, some are left for other views and people. */
export const MOST_WATCHED = 3000;
const NO_ADDRESSES: Address[] = [];

export type BuiltDiagram = NonNullable<Outputs['builds']['diagram']>;

export interface Watched<Running> {
  build: BuildKey | undefined;
  running: Running | undefined;
  /** Of that very build. */
  reading: Reading | undefined;
  isStale: boolean;
  /** Why there are no values, or not all. */
  lack: 'fetch' | 'file' | 'part' | 'room' | undefined;
}

/** The device that runs this file, while it is online. A hidden tab watches nothing. */
export function useOnlineDevice(fileId: string): string | undefined {
  return useWorkbench(({ isOnline, panes, tree, deviceId }) => {
    if (!isOnline || !panes.some(({ viewId }) => viewId === fileId)) return undefined;
    const view = viewById(tree, fileId);
    return (view?.device?.id ?? deviceId) === deviceId ? deviceId : undefined;
  });
}

/**
 * Follows the build that the controller runs. Its readings tell which that is, and what is to be
 * read depends on it, so `usePart` stands between the two.
 */
export function useRunningBuild<Part extends { addresses: Address[] }>(
  deviceId: string,
  usePart: (build: BuildKey | undefined) => Part,
): Part & Pick<Watched<unknown>, 'build' | 'reading' | 'isStale'> {
  const projectId = useSession().project.id;
  const [buildId, setBuildId] = useState<string | null>(null);
  const build = useMemo(
    () => (buildId ? { projectId, deviceId, buildId } : undefined),
    [projectId, deviceId, buildId],
  );
  const part = usePart(build);
  const { reading, isStale } = useReading(part.addresses);
  if (reading && reading.buildId !== buildId) setBuildId(reading.buildId);
  return { ...part, build, isStale, reading: reading?.buildId === buildId ? reading : undefined };
}

/**
 * Watches a part of a file at the addresses of the build that runs, whatever the sources say by now.
 * Keep `partOf` the same function while it is the same part.
 */
export function useWatched<Running extends { addresses: Address[] }>(
  deviceId: string,
  fileId: string,
  partOf: (built: BuiltDiagram) => Running | undefined,
): Watched<Running> {
  return useRunningBuild(deviceId, function usePart(build) {
    return useBuiltPart(build, fileId, partOf);
  });
}

function useBuiltPart<Running extends { addresses: Address[] }>(
  build: BuildKey | undefined,
  fileId: string,
  partOf: (built: BuiltDiagram) => Running | undefined,
): Pick<Watched<Running>, 'running' | 'lack'> & { addresses: Address[] } {
  const { data: built, isError } = useQuery(
    api.builds.diagram.queryOptions(build ? { ...build, fileId } : skipToken, FRESH_ENOUGH),
  );
  const running = useMemo(() => (built ? partOf(built) : undefined), [built, partOf]);
  const wanted = useMemo(() => running?.addresses ?? NO_ADDRESSES, [running]);

  let lack: Watched<Running>['lack'];
  if (built === undefined) lack = isError ? 'fetch' : undefined;
  else if (!running) lack = built ? 'part' : 'file';
  else if (wanted.length > MOST_WATCHED) lack = 'room';
  return { running, lack, addresses: useMemo(() => wanted.slice(0, MOST_WATCHED), [wanted]) };
}

/** Parses each built file once, however many of its parts are shown in turn. */
export function parsedOnce<Parsed>(
  parse: (source: string, path: string) => Parsed,
): (built: BuiltDiagram, path: string) => Parsed {
  const known = new WeakMap<BuiltDiagram, Parsed>();
  return (built, path) => {
    const parsed = known.get(built) ?? parse(built.source, path);
    known.set(built, parsed);
    return parsed;
  };
}
