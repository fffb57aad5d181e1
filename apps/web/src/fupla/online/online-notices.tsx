import { type ReactNode, useMemo } from 'react';
import { nameOfBox } from '../describe';
import { type Diagram, useDiagram } from '../diagram';
import { type FBoxLines, showFBox } from './stepping';
import { MOST_PAGE_VALUES, type WatchedPage } from './use-running-page';

const LACKS = {
  fetch: 'The server did not say where the running build keeps its values.',
  file: 'The running build has no values of this file. Download to see them.',
  page: 'This page is not in the running build. Download to see its values.',
  room: `Only the first ${MOST_PAGE_VALUES} values of this page are watched.`,
};

interface Props {
  diagram: Diagram;
  watched: WatchedPage;
  stop: FBoxLines | undefined;
}

/** Says in words why the page may not show what the controller does now. */
export function OnlineNotices({ diagram, watched, stop }: Props): ReactNode {
  const { running, reading, isStale, lack } = watched;
  const layout = useDiagram(diagram, () => diagram.layout);
  const remark = useMemo(() => {
    if (running?.differsFrom(layout))
      return 'This page differs from the running build. Dashed wires are not live.';
    const isShared = [...layout.routes.values()].some(
      ({ wire }) => running && running.signalOf(layout, wire.from) === undefined,
    );
    return isShared && !layout.page.disabled
      ? 'Dashed wires have no address of their own, and are not live.'
      : undefined;
  }, [running, layout]);
  const isStopped = !isStale && reading?.buildId && reading.status === 'stop';
  const box = stop?.fileId === diagram.fileId ? layout.boxes.get(stop.itemId) : undefined;
  const where = stop?.first === reading?.nextLine ? 'before' : 'within';

  return (
    <div
      role="status"
      aria-label="State of the page"
      className="pointer-events-none absolute inset-x-2 bottom-12 flex flex-col items-center gap-1 text-xs"
    >
      {isStale && reading && <Notice>No connection. These are the last known values.</Notice>}
      {lack ? <Notice>{LACKS[lack]}</Notice> : remark && <Notice>{remark}</Notice>}
      {isStopped && !stop && (
        <Notice>
          Stopped {reading.nextLine === undefined ? 'between two cycles' : 'outside any FBox'}.
        </Notice>
      )}
      {isStopped && stop && (
        <Notice>
          Stopped {where} {box ? nameOfBox(box) : 'an FBox that is not on this page'}.{' '}
          <button
            type="button"
            className="pointer-events-auto font-medium underline"
            onClick={() => showFBox(diagram.session, stop)}
          >
            Show it
          </button>
        </Notice>
      )}
    </div>
  );
}

function Notice({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="rounded-md border border-warning bg-surface px-2 py-1 text-warning">{children}</p>
  );
}
