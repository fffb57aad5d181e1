import type { RunningPage } from '@pcd/diagram';
import { type ReactNode, useMemo } from 'react';
import { Notices, StopNotice } from '../../canvas/online/notices';
import type { Stop } from '../../canvas/online/stepping';
import type { Watched } from '../../canvas/online/use-watched';
import { nameOfBox } from '../describe';
import { type Diagram, useDiagram } from '../diagram';

interface Props {
  diagram: Diagram;
  watched: Watched<RunningPage>;
  stop: Stop | undefined;
}

export function OnlineNotices({ diagram, watched, stop }: Props): ReactNode {
  const { running } = watched;
  const layout = useDiagram(diagram, () => diagram.layout);
  const part = diagram.elementId ? 'code' : 'page';
  const remark = useMemo(() => {
    if (running?.differsFrom(layout))
      return `This ${part} differs from the running build. Dashed wires are not live.`;
    const isShared = [...layout.routes.values()].some(
      ({ wire }) => running && running.signalOf(layout, wire.from) === undefined,
    );
    return isShared && !layout.page.disabled
      ? 'Dashed wires have no address of their own, and are not live.'
      : undefined;
  }, [running, layout, part]);
  const box = stop?.fileId === diagram.fileId ? layout.boxes.get(stop.itemId ?? '') : undefined;
  const code = stop?.pageId ? 'the code of a chart' : 'a line of IL';
  const elsewhere = stop?.itemId ? 'an FBox that is not on this page' : code;

  // The chart beside an element's code tells the rest.
  if (diagram.elementId) {
    return layout.page.items.length > 0 && <Notices {...{ part, watched, remark }} />;
  }
  return (
    <Notices part="page" watched={watched} remark={remark}>
      <StopNotice
        watched={watched}
        stop={stop}
        name={box ? nameOfBox(box) : elsewhere}
        unit="FBox"
      />
    </Notices>
  );
}
