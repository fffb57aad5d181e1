import { type ReactNode, useEffect, useLayoutEffect } from 'react';
import { useWorkbench } from '../../workbench/session';
import { type Diagram, useDiagram } from '../diagram';
import { type Live, liveStore } from './live';
import { OnlineBar } from './online-bar';
import { OnlineNotices } from './online-notices';
import { useStop } from './stepping';
import { useRunningPage } from './use-running-page';
import { valuePainter } from './value-painter';
import { ValuePrompt } from './value-prompt';

/** Brings the shown page to life while its device is online. A hidden tab watches nothing. */
export function OnlineLayer({ diagram }: { diagram: Diagram }): ReactNode {
  const pageId = useDiagram(diagram, ({ page }) => page?.id);
  const deviceId = useWorkbench(({ isOnline, panes, deviceId: activeId }) => {
    const isShown = isOnline && panes.some(({ viewId }) => viewId === diagram.fileId);
    return isShown && (diagram.view?.device?.id ?? activeId) === activeId ? activeId : undefined;
  });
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

  useEffect(() => {
    diagram.store.setState({ drawValues: valuePainter(diagram) });
    return () => {
      diagram.store.setState({ drawValues: undefined });
      liveStore(diagram).setState({ live: undefined });
    };
  }, [diagram]);
  useEffect(() => () => liveStore(diagram).setState({ editedId: undefined }), [diagram, pageId]);

  useLayoutEffect(() => {
    const label = stop?.first === reading?.nextLine ? 'Runs next' : 'Stopped within';
    const isHere = stop?.fileId === diagram.fileId && stop.pageId === pageId && !isStale;
    const live: Live | undefined = build &&
      running && {
        build,
        pageId,
        running,
        isStale,
        values: reading?.values ?? {},
        stop: isHere ? { itemId: stop.itemId, label } : undefined,
      };
    liveStore(diagram).setState({ live });
    diagram.redraw();
  }, [diagram, build, pageId, running, reading, isStale, stop]);

  return (
    <>
      <OnlineBar diagram={diagram} />
      <OnlineNotices diagram={diagram} watched={watched} stop={stop} />
      <ValuePrompt diagram={diagram} />
    </>
  );
}
