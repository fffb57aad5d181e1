import { selectionOf, toPage } from '@pcd/diagram';
import { fileDocument } from '@pcd/model/documents';
import type { Point } from '@pcd/model/fupla';
import {
  Fragment,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { pixelOf } from '../canvas/pointer';
import { Button } from '../ui/button';
import { Loading } from '../ui/card-page';
import { Menu, MenuActions, MenuSeparator } from '../ui/menu';
import { Empty } from '../ui/parts';
import { useSession } from '../workbench/session';
import type { FileView } from '../workbench/views';
import { pageCommands } from './commands';
import { selectionCommands } from './selection-commands';
import { describeSelection } from './describe';
import { Diagram, useDiagram } from './diagram';
import { followWorkbench } from './follow-workbench';
import { GeneratedIl } from './generated-il';
import { followKey } from './keys';
import { mountCanvas } from './mount-canvas';
import { OnlineLayer } from './online/online-layer';
import { addPage } from './outline-actions';
import { Prompt } from './prompts';
import { PageCaption, Tools } from './tools';

export function FuplaEditor({ view, paneId }: { view: FileView; paneId: number }): ReactNode {
  const { documents } = useSession();
  const isLoaded = useSyncExternalStore(
    documents.onStateChange,
    () => documents.open(fileDocument(view.id)).isLoaded,
  );
  return isLoaded ? <Editor view={view} paneId={paneId} /> : <Loading label="Opening the file" />;
}

function Editor({ view, paneId }: { view: FileView; paneId: number }): ReactNode {
  const session = useSession();
  const [diagram] = useState(() => new Diagram(session, view.id));
  useEffect(() => diagram.connect(), [diagram]);
  useEffect(() => followWorkbench(diagram, paneId), [diagram, paneId]);
  const damage = useDiagram(diagram, (state) => state.damage);
  const hasPage = useDiagram(diagram, ({ page }) => page !== undefined);
  const showsIl = useDiagram(diagram, (state) => state.showsIl);
  const isReadOnly = useDiagram(diagram, (state) => state.isReadOnly);

  if (damage) return <Empty text={damage} />;
  if (showsIl) return <GeneratedIl diagram={diagram} />;
  if (hasPage) return <Sheet diagram={diagram} path={view.path} />;
  return (
    <Empty text="This file has no pages.">
      <div className="flex gap-2">
        <Button disabled={isReadOnly} onClick={() => addPage(diagram)}>
          Add a page
        </Button>
        {diagram.history.canUndo() && <Button onClick={() => diagram.undo('undo')}>Undo</Button>}
      </div>
    </Empty>
  );
}

function Sheet({ diagram, path }: { diagram: Diagram; path: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [menuAt, setMenuAt] = useState<Point>();
  useEffect(() => (host.current ? mountCanvas(host.current, diagram) : undefined), [diagram]);

  function openMenu(event: MouseEvent<HTMLElement>): void {
    const { editor, camera } = diagram;
    event.preventDefault();
    if (editor.isBusy) return editor.cancel();
    const pixel = pixelOf(event.currentTarget, event.nativeEvent);
    // From the keyboard, the menu is about the selection wherever it opens.
    const hit = event.button === 2 ? editor.hitAt(toPage(camera.viewport, pixel)) : undefined;
    if (hit?.kind === 'pin') editor.selectPin(hit.pin);
    else if (hit?.kind === 'wire') editor.select(selectionOf([], [hit.route.wire.to]));
    else if (hit && (editor.selection.pin || !editor.selection.items.has(hit.box.item.id))) {
      editor.select(selectionOf([hit.box.item.id]));
    }
    setMenuAt(pixel);
  }

  return (
    <div className="@container relative h-full overflow-hidden">
      <div
        ref={host}
        role="application"
        aria-label={path}
        aria-roledescription="diagram"
        tabIndex={0}
        className="absolute inset-0 touch-none outline-none select-none data-panning:cursor-grab!"
        onKeyDown={(event) => followKey(diagram, event) && event.preventDefault()}
        onContextMenu={openMenu}
      />
      <PageCaption diagram={diagram} />
      <Narration diagram={diagram} />
      <Tools diagram={diagram} />
      <OnlineLayer diagram={diagram} />
      <Prompt diagram={diagram} />
      {menuAt && (
        <ContextMenu diagram={diagram} pixel={menuAt} onClose={() => setMenuAt(undefined)} />
      )}
    </div>
  );
}

/** Tells a screen reader what is selected, and anyone what to do on an empty page. */
function Narration({ diagram }: { diagram: Diagram }): ReactNode {
  const { page, isReadOnly } = useDiagram(diagram, (state) => state);
  return (
    <>
      <p role="status" aria-label="Selection" className="sr-only">
        {describeSelection(diagram)}
      </p>
      {page?.items.length === 0 && !isReadOnly && (
        <div className="pointer-events-none absolute inset-0">
          <Empty text="Type the name of an FBox or a symbol, or drag one here from the side or from below." />
        </div>
      )}
    </>
  );
}

interface ContextMenuProps {
  diagram: Diagram;
  pixel: Point;
  onClose(): void;
}

function ContextMenu({ diagram, pixel, onClose }: ContextMenuProps): ReactNode {
  const own = selectionCommands(diagram, toPage(diagram.camera.viewport, pixel));
  const groups = own.length > 1 ? own : [...own, ...pageCommands(diagram)];
  return (
    <Menu
      open
      trigger={
        <span className="absolute" aria-label="Commands" style={{ left: pixel.x, top: pixel.y }} />
      }
      onOpenChange={() => {
        onClose();
        // Once the menu has let go of it, and unless a command has asked for something.
        setTimeout(() => document.activeElement === document.body && diagram.focus());
      }}
    >
      {groups.map((actions, index) => (
        <Fragment key={index}>
          {index > 0 && <MenuSeparator />}
          <MenuActions actions={actions} />
        </Fragment>
      ))}
    </Menu>
  );
}
