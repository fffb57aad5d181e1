import { blankPage, RunningPage } from '@pcd/diagram';
import type { Reading } from '@pcd/link';
import type { Address } from '@pcd/model';
import { pagesOf, parseFupla } from '@pcd/model/fupla';
import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { api, FRESH_ENOUGH } from '../../api/api';
import { useReading } from '../../online/use-reading';
import type { Diagram } from '../diagram';
import type { BuildKey } from './live';

/** Of the 4,096 that a controller can have watched, some are left for other views and people. */
export const MOST_PAGE_VALUES = 3000;
const NO_ADDRESSES: Address[] = [];

export interface WatchedPage {
  build: BuildKey | undefined;
  /** Nothing until the build's diagram has been fetched. */
  running: RunningPage | undefined;
  /** Of that very build. */
  reading: Reading | undefined;
  isStale: boolean;
  /** Why there are no values, or not all. */
  lack: 'fetch' | 'file' | 'page' | 'room' | undefined;
}

/** Watches one page at the addresses of the build that runs, whatever the sources say by now. */
export function useRunningPage(
  { session, fileId }: Diagram,
  deviceId: string,
  pageId: string,
): WatchedPage {
  const projectId = session.project.id;
  const [buildId, setBuildId] = useState<string | null>(null);
  const build = useMemo(
    () => (buildId ? { projectId, deviceId, buildId } : undefined),
    [projectId, deviceId, buildId],
  );
  const { data: built, isError } = useQuery(
    api.builds.diagram.queryOptions(build ? { ...build, fileId } : skipToken, FRESH_ENOUGH),
  );
  const fupla = useMemo(() => built && parseFupla(built.source, fileId), [built, fileId]);
  const page = useMemo(
    () => fupla && pagesOf(fupla).find(({ id }) => id === pageId),
    [fupla, pageId],
  );
  const running = useMemo(
    () =>
      built === undefined
        ? undefined
        : new RunningPage(
            page ?? blankPage(pageId),
            fupla?.definitions ?? [],
            built?.signals ?? {},
          ),
    [built, fupla, page, pageId],
  );
  const wanted = useMemo(() => running?.addresses ?? NO_ADDRESSES, [running]);

  const { reading, isStale } = useReading(
    useMemo(() => wanted.slice(0, MOST_PAGE_VALUES), [wanted]),
  );
  if (reading && reading.buildId !== buildId) setBuildId(reading.buildId);

  let lack: WatchedPage['lack'];
  if (built === undefined) lack = isError ? 'fetch' : undefined;
  else if (!page) lack = built ? 'page' : 'file';
  else if (wanted.length > MOST_PAGE_VALUES) lack = 'room';
  return {
    build,
    running,
    reading: reading?.buildId === buildId ? reading : undefined,
    isStale,
    lack,
  };
}
