import { type ReactNode, useEffect, useLayoutEffect } from 'react';
import { useStop } from '../../canvas/online/stepping';
import { useOnlineDevice } from '../../canvas/online/use-watched';
import { useBreakpointStations } from '../../debug/breakpoints';
import { type Diagram, useDiagram } from '../diagram';
import { type Live, liveStore } from './live';
import { OnlineBar } from './online-bar';
import { OnlineNotices } from './online-notices';
import { useRunningPage } from './use-running-page';
import { valuePainter } from './value-painter';
import { ValuePrompt } from './value-prompt';

/** Brings the shown page to life while its device is online. */
export function OnlineLayer({ diagram }: { diagram: Diagram }): ReactNode {
  const pageId = useDiagram(diagram, ({ page }) => page?.id);
  const deviceId = useOnlineDevice(diagram.fileId);
  return (
    deviceId &&
    pageId && <LivePage key={deviceId} diagram={diagram} deviceId={deviceId} pageId={pageId} />
  );
}

interface Props {
  diagram: Diagram;
  deviceId: string;
  pageId: string;
}

function LivePage({ diagram, deviceId, pageId }: Props): ReactNode {
  const watched = useRunningPage(diagram, deviceId, pageId);
  const { build, running, reading, isStale } = watched;
  const stop = useStop(diagram.session, build, reading);
  const breakpoints = useBreakpointStations(build, reading);

  useEffect(() => {
    diagram.store.setState({ drawValues: valuePainter(diagram) });
    return () => {
      diagram.store.setState({ drawValues: undefined });
      liveStore(diagram).setState({ live: undefined });
    };
  }, [diagram]);
  useEffect(() => () => liveStore(diagram).setState({ editedId: undefined }), [diagram, pageId]);

  useLayoutEffect(() => {
    const label = stop?.isBefore ? 'Runs next' : 'Stopped within';
    const isHere = stop?.fileId === diagram.fileId && stop.pageId === pageId && !isStale;
    const live: Live | undefined = build &&
      running && {
        build,
        pageId,
        running,
        isStale,
        breakpoints,
        values: reading?.values ?? {},
        stop: isHere && stop.itemId ? { itemId: stop.itemId, label } : undefined,
      };
    liveStore(diagram).setState({ live });
    diagram.redraw();
  }, [diagram, build, pageId, running, reading, isStale, stop, breakpoints]);

  return (
    <>
      <OnlineBar diagram={diagram} />
      <OnlineNotices diagram={diagram} watched={watched} stop={stop} />
      <ValuePrompt diagram={diagram} />
    </>
  );
}
