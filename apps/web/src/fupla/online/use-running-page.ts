import { blankPage, RunningPage } from '@pcd/diagram';
import { parsePages } from '@pcd/model';
import { useCallback, useMemo } from 'react';
import {
  type BuiltDiagram,
  parsedOnce,
  useWatched,
  type Watched,
} from '../../canvas/online/use-watched';
import type { Diagram } from '../diagram';

const pagesIn = parsedOnce(parsePages);

/** A page that was never built runs as an empty one, so that all its wires show as not live. */
export function useRunningPage(
  diagram: Diagram,
  deviceId: string,
  pageId: string,
): Watched<RunningPage> {
  const path = diagram.view?.path ?? '';
  const pageOf = useCallback(
    (built: BuiltDiagram): RunningPage | undefined => {
      const { pages, definitions } = pagesIn(built, path);
      const page = pages.find(({ id }) => id === pageId);
      return page && new RunningPage(page, definitions, built.signals);
    },
    [path, pageId],
  );
  const watched = useWatched(deviceId, diagram.fileId, pageOf);
  const empty = useMemo(() => new RunningPage(blankPage(pageId), [], {}), [pageId]);
  const isMissing = watched.lack === 'file' || watched.lack === 'part';
  return isMissing ? { ...watched, running: empty } : watched;
}
