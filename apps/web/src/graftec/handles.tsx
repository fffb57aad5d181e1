import { centreOf, toScreen } from '@pcd/diagram';
import { summaryOf, targetsOf } from '@pcd/diagram/graftec';
import { type Element, isStep } from '@pcd/model/graftec';
import { type ReactNode, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { DiagramCommand } from '../canvas/commands';
import { Chooser, Floating } from '../canvas/floating';
import { afterPaint } from '../ui/after-paint';
import { type ChartView, useChart } from './chart-view';
import { handleCommands, linkTo, runOnSelection } from './selection-commands';

const MOST_CHOICES = 100;

/** The edits that are legal at the selection, as buttons beside it. */
export function Handles({ view }: { view: ChartView }): ReactNode {
  const { selection, layout, isReadOnly, linkFromId } = useChart(view, (state) => state);
  const viewport = useStore(view.camera.store, (state) => state.viewport);
  // Finding the legal ones takes a walk through the chart, which must not hold up its drawing.
  const [found, setFound] = useState<{ at: string | undefined; commands: DiagramCommand[] }>();
  const at = selection?.ends.join();
  useEffect(
    () => afterPaint(() => setFound({ at, commands: handleCommands(view) })),
    [view, selection, at],
  );
  const from = layout.structure.find(linkFromId);
  if (from) return <TargetChooser view={view} from={from} />;
  const { rect } = layout.shownIn.get(selection?.sequence.last.id ?? '') ?? {};
  if (!rect || isReadOnly || !found || found.at !== at) return null;

  const { x, y } = toScreen(viewport, { x: centreOf(rect).x, y: rect.y + rect.height + 0.5 });
  return (
    <div
      role="toolbar"
      aria-label="Add to the chart"
      // To the left of the line, where nothing is written.
      className="absolute flex -translate-x-full -translate-y-1/2 flex-row-reverse gap-0.5"
      style={{ left: x + 11, top: y }}
    >
      {found.commands.map(({ label, icon: Icon, keys: [key = ''] = [] }) => (
        <button
          key={label}
          type="button"
          aria-label={label}
          title={`${label} (${key})`}
          className="grid size-5.5 place-items-center rounded-full border border-accent bg-surface text-accent hover:bg-selected"
          onClick={() => {
            view.focus();
            runOnSelection(view, key);
          }}
        >
          <Icon size={12} />
        </button>
      ))}
    </div>
  );
}

function TargetChooser({ view, from }: { view: ChartView; from: Element }): ReactNode {
  const [text, setText] = useState('');
  const { layout, symbols } = view.state;
  const { structure } = layout;
  const { x = 0, y = 0, width = 0 } = layout.shownIn.get(from.id)?.rect ?? {};
  const options = targetsOf(structure, from)
    .map((element) => ({ element, label: structure.titleOf(element) }))
    .filter(({ label }) => label.toLowerCase().includes(text.trim().toLowerCase()))
    .slice(0, MOST_CHOICES)
    .map(({ element, label }) => ({
      label,
      lead: isStep(element) ? 'To' : 'Join at',
      detail: element.comment ?? summaryOf(element, symbols),
      run: () => linkTo(view, element),
    }));
  return (
    <Floating
      camera={view.camera}
      at={{ x: x + width / 2 + 6, y }}
      onClose={() => linkTo(view, undefined)}
    >
      <Chooser
        label="Where it leads"
        hint="Or click one that is marked in the chart."
        {...{ text, options }}
        onType={setText}
        onDone={() => view.focus()}
      />
    </Floating>
  );
}
