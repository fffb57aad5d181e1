import { ChartLine, List, type LucideIcon, Rows2 } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { useWatch, type WatchState, type WatchView } from './watch-view';

const LAYOUTS: [WatchState['layout'], string, LucideIcon][] = [
  ['values', 'Only the values', List],
  ['both', 'Values and trend', Rows2],
  ['trend', 'Only the trend', ChartLine],
];

export function LayoutSwitch({ view }: { view: WatchView }): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      aria-label="Layout"
      value={useWatch(view, ({ layout }) => layout)}
      className="ml-auto flex shrink-0 overflow-hidden rounded-md border border-outline"
      onValueChange={(layout: WatchState['layout'] | '') =>
        layout && view.store.setState({ layout })
      }
    >
      {LAYOUTS.map(([layout, label, Icon]) => (
        <ToggleGroup.Item
          key={layout}
          value={layout}
          aria-label={label}
          title={label}
          className="flex h-6.5 w-7 items-center justify-center text-muted hover:bg-hover data-[state=on]:bg-selected data-[state=on]:text-accent"
        >
          <Icon size={14} />
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
