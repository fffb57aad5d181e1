import { pageTitle } from '@pcd/diagram';
import {
  ArrowRightFromLine,
  ArrowRightToLine,
  Ellipsis,
  type LucideIcon,
  Maximize,
  SquarePlus,
  Type,
} from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import { Button } from '../ui/button';
import { Menu, MenuActions, MenuSeparator } from '../ui/menu';
import { pageCommands, startPlacing } from './commands';
import { type Diagram, useDiagram } from './diagram';

export const BAR_LOOK =
  'pointer-events-auto flex gap-0.5 rounded-lg border bg-surface p-0.5 shadow-sm';

/** Which page this is, and whether it runs. */
export function PageCaption({ diagram }: { diagram: Diagram }): ReactNode {
  const { fupla, page, block, symbols } = useDiagram(diagram, (state) => state);
  if (!page || !block) return null;
  const remark = symbols.whenRuns(block, page);
  return (
    <p className="pointer-events-none absolute top-0 left-0 max-w-full truncate rounded-br-md bg-surface px-2 py-1 text-xs text-muted">
      {block.type} {block.name} · {pageTitle(fupla, page)}
      {remark && <b className="font-medium text-warning"> · {remark}</b>}
    </p>
  );
}

export function Tools({ diagram }: { diagram: Diagram }): ReactNode {
  const { camera } = diagram;
  const isReadOnly = useDiagram(diagram, (state) => state.isReadOnly);
  const zoom = useStore(camera.store, ({ viewport }) => viewport.zoom);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const tool = (label: string, icon: LucideIcon, title: string, run: () => void): ReactNode => (
    <Button look="quiet" icon={icon} aria-label={label} title={title} onClick={run}>
      <span className="@max-xl:hidden">{label}</span>
    </Button>
  );
  const andFocus = (run: () => void) => (): void => {
    run();
    diagram.focus();
  };

  return (
    <div className="pointer-events-none absolute inset-x-2 bottom-2 flex flex-wrap justify-between gap-1">
      <div
        role="toolbar"
        aria-label="Add to the page"
        className={isReadOnly ? 'invisible' : BAR_LOOK}
      >
        {tool('FBox', SquarePlus, 'Add an FBox, or just type its name', () =>
          diagram.keyboard.type('', camera.centre),
        )}
        {tool('Read', ArrowRightFromLine, 'Add a read connector', () =>
          startPlacing(diagram, 'read'),
        )}
        {tool('Write', ArrowRightToLine, 'Add a write connector', () =>
          startPlacing(diagram, 'write'),
        )}
        {tool('Comment', Type, 'Add a comment', () => startPlacing(diagram, 'comment'))}
      </div>
      <div role="toolbar" aria-label="View" className={BAR_LOOK}>
        <Button
          look="quiet"
          title="Zoom to 100 %"
          className="w-14 tabular-nums"
          onClick={andFocus(() => camera.zoomTo(1))}
        >
          {Math.round(zoom * 100)} %
        </Button>
        {tool(
          'Fit',
          Maximize,
          'Fit the page (Ctrl+0)',
          andFocus(() => camera.fit(diagram.layout.bounds)),
        )}
        <Menu
          open={isMenuOpen}
          onOpenChange={setMenuOpen}
          trigger={<Button look="quiet" icon={Ellipsis} aria-label="Menu of the diagram" />}
        >
          {isMenuOpen &&
            pageCommands(diagram).map((actions, index) => (
              <Fragment key={index}>
                {index > 0 && <MenuSeparator />}
                <MenuActions actions={actions} />
              </Fragment>
            ))}
        </Menu>
      </div>
    </div>
  );
}
