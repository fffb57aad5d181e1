import { typeOfFBox } from '@pcd/compiler/fupla';
import { fileKind, parsePages } from '@pcd/model';
import { parseGraftec, Structure } from '@pcd/model/graftec';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { api, FRESH_ENOUGH } from '../api/api';
import type { BuildKey } from '../canvas/online/running-build';
import { showStation, type Station, stationAt, useStations } from '../canvas/online/stepping';
import type { BuiltDiagram } from '../canvas/online/use-watched';
import { useSession, useWorkbench } from '../workbench/session';
import { viewById } from '../workbench/views';

/** Names a program line by its source, and leads there. */
export function PlaceLink({ build, line }: { build: BuildKey; line: number }): ReactNode {
  const session = useSession();
  const station = stationAt(useStations(build), line);
  const file = useWorkbench(({ tree }) => viewById(tree, station?.fileId));
  const { data: built } = useQuery(
    api.builds.diagram.queryOptions(
      station?.pageId ? { ...build, fileId: station.fileId } : skipToken,
      FRESH_ENOUGH,
    ),
  );
  const path = file?.path;
  const part = useMemo(() => {
    if (station && !station.pageId) return `line ${station.line}`;
    return station && built && path && nameInDiagram(built, path, station);
  }, [station, built, path]);
  if (!station || !file) return <span className="text-muted">program line {line}</span>;
  const name = [file.title, part].filter(Boolean).join(', ');
  return (
    <button
      type="button"
      title={`${name} (program line ${line})`}
      className="truncate text-accent hover:underline"
      onClick={() => showStation(session, build, station)}
    >
      {name}
    </button>
  );
}

/** By the names that it had in the build. */
function nameInDiagram({ source }: BuiltDiagram, path: string, station: Station): string {
  const { pageId, itemId, line } = station;
  const { pages, definitions } = parsePages(source, path);
  const page = pages.find(({ id }) => id === pageId);
  const item = page?.items.find(({ id }) => id === itemId);
  const fbox = item?.kind === 'fbox' && (item.name ?? typeOfFBox(item, definitions)?.name);
  const charts = fileKind(path) === 'graftec' ? parseGraftec(source, path).charts : [];
  const titles = charts.map((chart) => {
    const structure = Structure.of(chart);
    const element = structure.find(pageId ?? '');
    return element && structure.titleOf(element);
  });
  const owner = titles.find(Boolean) ?? page?.name;
  return [owner, fbox, line && `line ${line}`].filter(Boolean).join(', ');
}
