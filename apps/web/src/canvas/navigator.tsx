import { type ReactNode, useDeferredValue, useSyncExternalStore } from 'react';
import { MenuButton } from '../project/tree-rows';
import { type Action, Menu, MenuActions } from '../ui/menu';
import { Heading } from '../ui/parts';
import type { CanvasView } from './canvas-view';
import { type Channel, colleaguesIn } from './presence';

interface NavigatorProps {
  title: string;
  actions: Action[];
  children: ReactNode;
}

/** The outline of a diagram's file, below the project tree. */
export function Navigator({ title, actions, children }: NavigatorProps): ReactNode {
  // The diagram is drawn first: a file can have hundreds of pages.
  const isListed = useDeferredValue(true, false);
  return (
    <nav aria-label={title} className="flex h-full flex-col bg-panel">
      <div className="flex h-8 shrink-0 items-center justify-between pr-1 pl-3">
        <Heading>{title}</Heading>
        {actions.length > 0 && (
          <Menu trigger={<MenuButton name={`the ${title.toLowerCase()}`} />}>
            <MenuActions actions={actions} />
          </Menu>
        )}
      </div>
      <div className="min-h-0 grow overflow-auto pb-3">{isListed && children}</div>
    </nav>
  );
}

export const FAULTY = (
  <span role="img" aria-label="Has errors" className="font-bold text-danger">
    !
  </span>
);

/** Gives the colours of the colleagues on a page. Cursors move all the time, so they are text. */
export function useVisitors({ file }: CanvasView, channel: Channel): (pageId: string) => string {
  const { awareness } = file.provider;
  const text = useSyncExternalStore(
    (onChange) => {
      awareness.on('change', onChange);
      return () => awareness.off('change', onChange);
    },
    () => JSON.stringify(colleaguesIn(awareness, channel).map(({ pageId, ink }) => [pageId, ink])),
  );
  const visitors = JSON.parse(text) as [pageId: string, ink: string][];
  return (id) => visitors.flatMap(([pageId, ink]) => (pageId === id ? ink : [])).join();
}

export function Visitors({ inks }: { inks: string }): ReactNode {
  return [...new Set(inks.split(',').filter(Boolean))].map((ink) => (
    <span
      key={ink}
      className="size-2 shrink-0 rounded-full"
      style={{ background: `var(--color-${ink})` }}
    />
  ));
}
