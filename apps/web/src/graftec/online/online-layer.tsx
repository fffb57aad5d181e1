import { changedElements, drawProgress, RunningChart } from '@pcd/diagram/graftec';
import { symbolsDocument } from '@pcd/model/documents';
import { parseGraftec } from '@pcd/model/graftec';
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useMemo } from 'react';
import { breakpointMark } from '../../canvas/online/breakpoint-mark';
import { CommandBar } from '../../canvas/online/command-bar';
import { valueOf } from '../../canvas/online/running-build';
import { isElement, useStop } from '../../canvas/online/stepping';
import {
  type BuiltDiagram,
  parsedOnce,
  useOnlineDevice,
  useWatched,
} from '../../canvas/online/use-watched';
import { useBreakpointStations } from '../../debug/breakpoints';
import { type ChartView, useChart } from '../chart-view';
import { type Live, liveOf, liveStore, useLive } from './live';
import { runToCommands, stepCommands } from './online-commands';
import { OnlineNotices } from './online-notices';
import { PresentSymbols } from './present-symbols';

const chartsIn = parsedOnce(parseGraftec);

/** Brings the shown chart to life while its device is online. */
export function OnlineLayer({ view }: { view: ChartView }): ReactNode {
  const chartId = useChart(view, ({ chart }) => chart?.id);
  const deviceId = useOnlineDevice(view.fileId);
  return (
    deviceId &&
    chartId && <LiveChart key={deviceId} view={view} deviceId={deviceId} chartId={chartId} />
  );
}

interface Props {
  view: ChartView;
  deviceId: string;
  chartId: string;
}

function LiveChart({ view, deviceId, chartId }: Props): ReactNode {
  const { chart, graftec, symbols } = useChart(view, (state) => state);
  const chartOf = useCallback(
    (built: BuiltDiagram): RunningChart | undefined => {
      const { charts, definitions } = chartsIn(built, view.view?.path ?? '');
      const found = charts.find(({ id }) => id === chartId);
      return found && new RunningChart(found, definitions, built.signals);
    },
    [view, chartId],
  );
  const watched = useWatched(deviceId, view.fileId, chartOf);
  const { build, running, reading, isStale } = watched;
  const stop = useStop(view.session, build, reading);
  const breakpoints = useBreakpointStations(build, reading);
  const present = useMemo(
    () => new PresentSymbols(symbols, view.session.documents.open(symbolsDocument(deviceId)).doc),
    [view, deviceId, symbols],
  );
  const changed = useMemo(
    () =>
      running && chart && changedElements(running, chart, graftec.definitions, present.presentName),
    [running, chart, graftec, present],
  );

  useEffect(() => {
    view.store.setState({
      drawValues(layout) {
        const live = liveOf(view);
        if (!live) return [];
        const marks = (live.breakpoints ?? []).flatMap(({ fileId, pageId = '' }) => {
          const node = fileId === view.fileId && layout.shownIn.get(pageId);
          return node ? breakpointMark(node.rect, live.isStale) : [];
        });
        return [...drawProgress(layout, live), ...marks];
      },
    });
    return () => {
      view.store.setState({ drawValues: undefined });
      liveStore(view).setState({ live: undefined });
    };
  }, [view]);

  useLayoutEffect(() => {
    const elementId = stop?.pageId ?? '';
    const isHere = !isStale && stop?.fileId === view.fileId && running?.structure.find(elementId);
    const station = isHere ? stop : undefined;
    const live: Live | undefined = build &&
      running &&
      changed && {
        build,
        built: running.structure,
        progress: reading && running.progress((signal) => valueOf(reading, signal), present),
        changed,
        isStale,
        station,
        breakpoints,
        stop: station && {
          elementId,
          isBefore: station.isBefore && isElement(station),
        },
      };
    liveStore(view).setState({ live });
    view.redraw();
  }, [view, present, build, running, reading, isStale, stop, changed, breakpoints]);

  return (
    <>
      <OnlineBar view={view} />
      <OnlineNotices view={view} watched={watched} stop={stop} />
    </>
  );
}

function OnlineBar({ view }: { view: ChartView }): ReactNode {
  useLive(view);
  useChart(view, ({ selection }) => selection);
  const commands = [...runToCommands(view), ...stepCommands(view)];
  return <CommandBar commands={commands} focus={() => view.focus()} />;
}
