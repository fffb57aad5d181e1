import { CircleDot, Footprints, Hourglass, type LucideIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { BAR_LOOK } from '../../canvas/sheet';
import { Button } from '../../ui/button';
import { type Action, Menu, MenuActions } from '../../ui/menu';
import type { ChartView } from '../chart-view';
import { type Fact, factsOf } from './facts';
import { useLive } from './live';

const ICONS: Record<Fact['kind'], LucideIcon> = {
  step: CircleDot,
  wait: Hourglass,
  trail: Footprints,
};

/** Names the active steps, which may be out of sight, and leads to them. */
export function ProgressMenu({ view }: { view: ChartView }): ReactNode {
  useLive(view);
  // An open menu holds still, so that nothing moves away under the pointer.
  const [actions, setActions] = useState<Action[]>();
  const facts = factsOf(view);
  const active = facts.filter(({ kind }) => kind === 'step').map(({ title }) => title);
  if (active.length === 0) return null;

  const goTo = ({ kind, elementId, text }: Fact): Action => ({
    label: text,
    icon: ICONS[kind],
    run: () => view.goTo({ pageId: elementId }),
  });
  return (
    <div className={`${BAR_LOOK} max-w-1/2`}>
      <Menu
        open={actions !== undefined}
        onOpenChange={(isOpen) => setActions(isOpen ? facts.map(goTo) : undefined)}
        trigger={
          <Button
            look="quiet"
            icon={CircleDot}
            title="Where the chart stands"
            className="max-w-full"
          >
            <span className="truncate">Active: {active.join(', ')}</span>
          </Button>
        }
      >
        <MenuActions actions={actions ?? []} />
      </Menu>
      {/* Not a live region: a fast chart would never let a screen reader finish. */}
      <ul aria-label="Progress" className="sr-only">
        {facts.map(({ elementId, text }) => (
          <li key={elementId}>{text}</li>
        ))}
      </ul>
    </div>
  );
}
