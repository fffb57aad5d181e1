import { pageTitle } from '@pcd/model/fupla';
import { ArrowRightFromLine, ArrowRightToLine, SquarePlus, Type } from 'lucide-react';
import type { ReactNode } from 'react';
import { BAR_LOOK, CAPTION_LOOK, Foot, Tool } from '../canvas/sheet';
import { pageCommands, startPlacing } from './commands';
import { type Diagram, useDiagram } from './diagram';

/** Which page this is, and whether it runs. */
export function PageCaption({ diagram }: { diagram: Diagram }): ReactNode {
  const { fupla, page, block, symbols } = useDiagram(diagram, (state) => state);
  if (!page || !block || diagram.elementId) return null;
  const remark = symbols.whenRuns(block, page);
  return (
    <p className={`pointer-events-none ${CAPTION_LOOK}`}>
      {block.type} {block.name} · {pageTitle(fupla, page)}
      {remark && <b className="font-medium text-warning"> · {remark}</b>}
    </p>
  );
}

export function Tools({ diagram }: { diagram: Diagram }): ReactNode {
  const isReadOnly = useDiagram(diagram, (state) => state.isReadOnly);
  return (
    <Foot view={diagram} menuLabel="Menu of the diagram" menu={() => pageCommands(diagram)}>
      <div role="toolbar" aria-label="Add to the page" className={isReadOnly ? 'hidden' : BAR_LOOK}>
        <Tool
          label="FBox"
          icon={SquarePlus}
          title="Add an FBox, or just type its name"
          onClick={() => diagram.keyboard.type('', diagram.camera.centre)}
        />
        <Tool
          label="Read"
          icon={ArrowRightFromLine}
          title="Add a read connector"
          onClick={() => startPlacing(diagram, 'read')}
        />
        <Tool
          label="Write"
          icon={ArrowRightToLine}
          title="Add a write connector"
          onClick={() => startPlacing(diagram, 'write')}
        />
        <Tool
          label="Comment"
          icon={Type}
          title="Add a comment"
          onClick={() => startPlacing(diagram, 'comment')}
        />
      </div>
    </Foot>
  );
}
