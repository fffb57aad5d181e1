import { selectionOf } from '@pcd/diagram';
import type { Point } from '@pcd/model/fupla';
import { type ReactNode, useEffect, useState } from 'react';
import { GeneratedIl } from '../canvas/generated-il';
import { type Behaviour, OnceLoaded, Sheet } from '../canvas/sheet';
import { Button } from '../ui/button';
import { Empty } from '../ui/parts';
import { useSession } from '../workbench/session';
import type { FileView } from '../workbench/views';
import { pageCommands } from './commands';
import { selectionCommands } from './selection-commands';
import { describeSelection } from './describe';
import { Diagram, useDiagram } from './diagram';
import { joinWorkbench } from './follow-workbench';
import { followKey } from './keys';
import { mountCanvas } from './mount-canvas';
import { OnlineLayer } from './online/online-layer';
import { addPage } from './outline-actions';
import { Prompt } from './prompts';
import { PageCaption, Tools } from './tools';

export function FuplaEditor({ view, paneId }: { view: FileView; paneId: number }): ReactNode {
  return (
    <OnceLoaded fileId={view.id}>
      <Editor view={view} paneId={paneId} />
    </OnceLoaded>
  );
}

function Editor({ view, paneId }: { view: FileView; paneId: number }): ReactNode {
  const session = useSession();
  const [diagram] = useState(() => new Diagram(session, view.id));
  useEffect(() => diagram.connect(), [diagram]);
  useEffect(() => joinWorkbench(diagram, paneId), [diagram, paneId]);
  const damage = useDiagram(diagram, (state) => state.damage);
  const hasPage = useDiagram(diagram, ({ page }) => page !== undefined);
  const showsIl = useDiagram(diagram, (state) => state.showsIl);
  const isReadOnly = useDiagram(diagram, (state) => state.isReadOnly);

  if (damage) return <Empty text={damage} />;
  if (showsIl) {
    const ids = [...diagram.state.selection.items, diagram.shownId];
    const back = (): void => diagram.store.setState({ showsIl: false });
    return <GeneratedIl view={diagram} ids={ids} onBack={back} />;
  }
  if (hasPage) return <PageSheet diagram={diagram} label={view.path} />;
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

const BEHAVIOUR: Behaviour<Diagram> = {
  role: 'diagram',
  hasGrid: true,
  mount: mountCanvas,
  followKey,
  aimMenu,
  menuOf(diagram, at) {
    const own = selectionCommands(diagram, at);
    return own.length > 1 ? own : [...own, ...pageCommands(diagram)];
  },
};

function aimMenu({ editor }: Diagram, at: Point | undefined): boolean {
  if (editor.isBusy) {
    editor.cancel();
    return false;
  }
  const hit = at && editor.hitAt(at);
  if (hit?.kind === 'pin') editor.selectPin(hit.pin);
  else if (hit?.kind === 'wire') editor.select(selectionOf([], [hit.route.wire.to]));
  else if (hit && (editor.selection.pin || !editor.selection.items.has(hit.box.item.id))) {
    editor.select(selectionOf([hit.box.item.id]));
  }
  return true;
}

export function PageSheet({ diagram, label }: { diagram: Diagram; label: string }): ReactNode {
  const isBlank = useDiagram(
    diagram,
    ({ page, isReadOnly }) => page?.items.length === 0 && !isReadOnly,
  );
  return (
    <Sheet
      view={diagram}
      behaviour={BEHAVIOUR}
      label={label}
      narration={<Narration diagram={diagram} />}
    >
      <PageCaption diagram={diagram} />
      {isBlank && (
        <div className="pointer-events-none absolute inset-0">
          <Empty text="Type the name of an FBox or a symbol, or drag one here from the side or from below." />
        </div>
      )}
      <Tools diagram={diagram} />
      <OnlineLayer diagram={diagram} />
      <Prompt diagram={diagram} />
    </Sheet>
  );
}

function Narration({ diagram }: { diagram: Diagram }): ReactNode {
  useDiagram(diagram, (state) => state);
  return describeSelection(diagram);
}
