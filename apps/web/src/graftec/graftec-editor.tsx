import { nodeAt, pagesAround } from '@pcd/diagram/graftec';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { GeneratedIl } from '../canvas/generated-il';
import { type Behaviour, CAPTION_LOOK, Foot, OnceLoaded, Sheet } from '../canvas/sheet';
import { Button } from '../ui/button';
import { Empty } from '../ui/parts';
import { SEPARATOR_LOOK } from '../workbench/panels';
import { useSession, useWorkbench } from '../workbench/session';
import type { FileView } from '../workbench/views';
import { ChartView, useChart } from './chart-view';
import { CodePane } from './code-pane';
import { addChart, chartCommands } from './commands';
import { describeSelection } from './describe';
import { joinWorkbench } from './follow-workbench';
import { Handles } from './handles';
import { followKey } from './keys';
import { mountCanvas } from './mount-canvas';
import { followStepKey } from './online/online-commands';
import { OnlineLayer } from './online/online-layer';
import { ProgressMenu } from './online/progress-menu';
import { selectionCommands } from './selection-commands';

export function GraftecEditor({ view, paneId }: { view: FileView; paneId: number }): ReactNode {
  return (
    <OnceLoaded fileId={view.id}>
      <Editor file={view} paneId={paneId} />
    </OnceLoaded>
  );
}

function Editor({ file, paneId }: { file: FileView; paneId: number }): ReactNode {
  const session = useSession();
  const [view] = useState(() => new ChartView(session, file.id));
  const whole = useRef<HTMLDivElement>(null);
  useEffect(() => view.connect(), [view]);
  useEffect(() => joinWorkbench(view, paneId, () => whole.current), [view, paneId]);
  const damage = useChart(view, (state) => state.damage);
  const hasChart = useChart(view, ({ chart }) => chart !== undefined);
  const showsIl = useChart(view, (state) => state.showsIl);
  const isBelow = useChart(view, (state) => state.showsCodeBelow);

  if (damage) return <Empty text={damage} />;
  if (showsIl) {
    const ids = [view.state.selection?.sequence.first.id, view.state.chart?.id];
    return (
      <GeneratedIl view={view} ids={ids} onBack={() => view.store.setState({ showsIl: false })} />
    );
  }
  if (!hasChart) {
    return (
      <Empty text="This file has no sequential block.">
        <div className="flex gap-2">
          <Button disabled={view.isReadOnly} onClick={() => addChart(view)}>
            Add one
          </Button>
          {view.history.canUndo() && <Button onClick={() => view.undo('undo')}>Undo</Button>}
        </div>
      </Empty>
    );
  }
  return (
    <Group
      elementRef={whole}
      onKeyDownCapture={(event) => followStepKey(view, event)}
      orientation={isBelow ? 'vertical' : 'horizontal'}
    >
      <Panel defaultSize="58%" minSize={80} onFocus={() => view.noteFocus('chart')}>
        <ChartSheet view={view} label={file.path} />
      </Panel>
      <Separator
        aria-label="Resize the code"
        className={`${isBelow ? 'h-px' : 'w-px'} ${SEPARATOR_LOOK}`}
      />
      <Panel minSize={80}>
        <CodePane view={view} />
      </Panel>
    </Group>
  );
}

const BEHAVIOUR: Behaviour<ChartView> = {
  role: 'chart',
  hasGrid: false,
  mount: mountCanvas,
  followKey,
  aimMenu(view, at) {
    const node = at && nodeAt(view.layout, at);
    if (at && !(node && view.state.selection?.nodes.includes(node))) view.select(node?.id);
    return true;
  },
  menuOf: (view) => (view.state.selection ? selectionCommands(view) : chartCommands(view)),
};

function ChartSheet({ view, label }: { view: ChartView; label: string }): ReactNode {
  return (
    <Sheet view={view} behaviour={BEHAVIOUR} label={label} narration={<Narration view={view} />}>
      <Handles view={view} />
      <Trail view={view} />
      <Foot view={view} menuLabel="Menu of the chart" menu={() => chartCommands(view)}>
        <ProgressMenu view={view} />
      </Foot>
      <OnlineLayer view={view} />
    </Sheet>
  );
}

function Narration({ view }: { view: ChartView }): ReactNode {
  useChart(view, ({ selection }) => selection);
  useWorkbench(({ check }) => check?.diagnostics);
  return describeSelection(view);
}

/** The chart and the pages that lead to the open one. */
function Trail({ view }: { view: ChartView }): ReactNode {
  const { structure, pageId } = useChart(view, ({ layout }) => layout);
  const { chart } = structure;
  const pages = pagesAround(new Map(chart.pages.map((page) => [page.id, page])), pageId);
  const places = [{ id: chart.id, name: `SB ${chart.name}` }, ...pages.toReversed()];
  return (
    <p className={CAPTION_LOOK}>
      {places.map(({ id, name }) =>
        id === view.shownId ? (
          name || 'Page'
        ) : (
          <Fragment key={id}>
            <button
              type="button"
              className="text-accent hover:underline"
              onClick={() => {
                view.showPage(id);
                view.focus();
              }}
            >
              {name || 'Page'}
            </button>
            {' › '}
          </Fragment>
        ),
      )}
    </p>
  );
}
