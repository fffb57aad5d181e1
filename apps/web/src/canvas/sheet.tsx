import { toPage } from '@pcd/diagram';
import { fileDocument } from '@pcd/model/documents';
import type { Point } from '@pcd/model/fupla';
import clsx from 'clsx';
import { Ellipsis, type LucideIcon, Maximize } from 'lucide-react';
import {
  Fragment,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { useStore } from 'zustand';
import { OpeningFile } from '../documents/opening-file';
import { CanvasPins } from '../comments/canvas-pins';
import { Button } from '../ui/button';
import { type Action, Menu, MenuActions, MenuSeparator } from '../ui/menu';
import { useSession } from '../workbench/session';
import type { CanvasView } from './canvas-view';
import { pixelOf } from './pointer';

export const BAR_LOOK =
  'pointer-events-auto flex gap-0.5 rounded-lg border bg-surface p-0.5 shadow-sm';
export const CAPTION_LOOK =
  'absolute top-0 left-0 max-w-full truncate rounded-br-md bg-surface px-2 py-1 text-xs text-muted';

export function OnceLoaded({
  fileId,
  children,
}: {
  fileId: string;
  children: ReactNode;
}): ReactNode {
  const { documents } = useSession();
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(fileId)).isLoaded,
  );
  return isLoaded ? children : <OpeningFile fileId={fileId} />;
}

/** How a kind of view answers on its sheet. */
export interface Behaviour<View> {
  role: string;
  hasGrid: boolean;
  mount(host: HTMLDivElement, view: View, signal: AbortSignal): void;
  /** Tells whether the key was one of the canvas. */
  followKey(view: View, event: KeyboardEvent): boolean;
  /** Before the menu opens; from the keyboard there is no place. Tells whether it should. */
  aimMenu(view: View, at: Point | undefined): boolean;
  menuOf(view: View, at: Point): Action[][];
}

interface SheetProps<View> {
  view: View;
  behaviour: Behaviour<View>;
  label: string;
  /** What a screen reader is told of the selection. */
  narration: ReactNode;
  children: ReactNode;
}

/** A canvas with its keys and its menu, and whatever floats over it. */
export function Sheet<View extends CanvasView>(props: SheetProps<View>): ReactNode {
  const { view, behaviour, label, narration, children } = props;
  const host = useRef<HTMLDivElement>(null);
  const [menuAt, setMenuAt] = useState<Point>();
  const onPage = (pixel: Point): Point => toPage(view.camera.viewport, pixel);
  useEffect(() => {
    const life = new AbortController();
    if (host.current) behaviour.mount(host.current, view, life.signal);
    return () => life.abort();
  }, [view, behaviour]);

  function openMenu(event: MouseEvent<HTMLElement>): void {
    event.preventDefault();
    const pixel = pixelOf(event.currentTarget, event.nativeEvent);
    if (behaviour.aimMenu(view, event.button === 2 ? onPage(pixel) : undefined)) setMenuAt(pixel);
  }

  function closeMenu(): void {
    setMenuAt(undefined);
    // Once the menu has let go of it, and unless a command has asked for something.
    setTimeout(() => document.activeElement === document.body && view.focus());
  }

  return (
    <div className="@container relative h-full overflow-clip">
      <div
        ref={host}
        role="application"
        aria-label={label}
        aria-roledescription={behaviour.role}
        tabIndex={0}
        className={clsx(
          'absolute inset-0 touch-none outline-none select-none data-panning:cursor-grab!',
          !behaviour.hasGrid && 'bg-none!',
        )}
        onKeyDown={(event) => behaviour.followKey(view, event) && event.preventDefault()}
        onContextMenu={openMenu}
      />
      <p role="status" aria-label="Selection" className="sr-only">
        {narration}
      </p>
      <CanvasPins view={view} />
      {children}
      {menuAt && (
        <Menu
          open
          trigger={
            <span
              className="absolute"
              aria-label="Commands"
              style={{ left: menuAt.x, top: menuAt.y }}
            />
          }
          onOpenChange={closeMenu}
        >
          <MenuGroups groups={behaviour.menuOf(view, onPage(menuAt))} />
        </Menu>
      )}
    </div>
  );
}

function MenuGroups({ groups }: { groups: Action[][] }): ReactNode {
  return groups
    .filter((actions) => actions.length > 0)
    .map((actions, index) => (
      <Fragment key={index}>
        {index > 0 && <MenuSeparator />}
        <MenuActions actions={actions} />
      </Fragment>
    ));
}

interface ToolProps {
  label: string;
  icon: LucideIcon;
  title: string;
  onClick(): void;
}

export function Tool({ label, ...button }: ToolProps): ReactNode {
  return (
    <Button look="quiet" aria-label={label} {...button}>
      <span className="@max-xl:hidden">{label}</span>
    </Button>
  );
}

interface FootProps {
  view: CanvasView;
  menuLabel: string;
  menu(): Action[][];
  /** The bar at the left. */
  children?: ReactNode;
}

export function Foot({ view, menuLabel, menu, children }: FootProps): ReactNode {
  const { camera } = view;
  const zoom = useStore(camera.store, ({ viewport }) => viewport.zoom);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const andFocus = (run: () => void) => (): void => {
    run();
    view.focus();
  };

  return (
    <div className="pointer-events-none absolute inset-x-2 bottom-2 flex flex-wrap gap-1">
      {children}
      <div role="toolbar" aria-label="View" className={`ml-auto ${BAR_LOOK}`}>
        <Button
          look="quiet"
          title="Zoom to 100 %"
          className="w-14 tabular-nums"
          onClick={andFocus(() => camera.zoomTo(1))}
        >
          {Math.round(zoom * 100)} %
        </Button>
        <Tool
          label="Fit"
          icon={Maximize}
          title="Fit the page (Ctrl+0)"
          onClick={andFocus(() => camera.fit(view.layout.bounds))}
        />
        <Menu
          open={isMenuOpen}
          onOpenChange={setMenuOpen}
          trigger={<Button look="quiet" icon={Ellipsis} aria-label={menuLabel} />}
        >
          {isMenuOpen && <MenuGroups groups={menu()} />}
        </Menu>
      </div>
    </div>
  );
}
