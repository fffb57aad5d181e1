import { typeOfFBox } from '@pcd/compiler/fupla';
import { presentTitle, type RunningChart } from '@pcd/diagram/graftec';
import type { ReactNode } from 'react';
import { Notices, StopNotice } from '../../canvas/online/notices';
import type { Stop } from '../../canvas/online/stepping';
import { MOST_WATCHED, type Watched } from '../../canvas/online/use-watched';
import type { ChartView } from '../chart-view';
import { type Live, useLive } from './live';

/** Each step takes two values, and the clock one. */
const MOST_STEPS = Math.floor((MOST_WATCHED - 1) / 2);

interface Props {
  view: ChartView;
  watched: Watched<RunningChart>;
  stop: Stop | undefined;
}

export function OnlineNotices({ view, watched, stop }: Props): ReactNode {
  const live = useLive(view);
  const { running, reading, lack } = watched;
  const remark = live && running && remarkOn(view, running, live, reading?.status === 'run');
  const name =
    running && live?.station
      ? nameOfStop(view, running, live.station)
      : 'code that is not in this chart';
  return (
    <Notices part="chart" watched={{ ...watched, lack: remark ? undefined : lack }} remark={remark}>
      <StopNotice watched={watched} stop={stop} name={name} unit="step or transition" />
    </Notices>
  );
}

function remarkOn(
  view: ChartView,
  { marks, chart }: RunningChart,
  { changed, progress }: Live,
  isRunning: boolean,
): string | undefined {
  if (marks.length === 0) {
    return 'The build ran short of dynamic registers, so its steps leave no marks and are not live.';
  }
  if (marks.length > MOST_WATCHED) return `A chart of over ${MOST_STEPS} steps is not live.`;
  if (changed.size > 0) return 'The dashed elements differ from the running build.';
  if (chart.elements.length !== view.state.chart?.elements.length) {
    return 'The running build has elements that are no longer in this chart.';
  }
  return isRunning && progress?.steps.length === 0
    ? 'No step has run since the cold start: nothing has called this SB.'
    : undefined;
}

function nameOfStop(
  view: ChartView,
  running: RunningChart,
  { pageId = '', itemId, line }: Stop,
): string {
  const element = running.structure.find(pageId);
  const title = element ? presentTitle(element, view.layout.structure, running.structure) : '';
  if (line) return `line ${line} of ${title}`;
  const item = element?.fupla?.items.find(({ id }) => id === itemId);
  if (item?.kind !== 'fbox') return title;
  return `${item.name ?? typeOfFBox(item, running.definitions)?.name} in ${title}`;
}
