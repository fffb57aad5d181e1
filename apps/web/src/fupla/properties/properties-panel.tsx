import type { Diagnostic } from '@pcd/compiler';
import type { Box } from '@pcd/diagram';
import type { ReactNode } from 'react';
import { showReferences } from '../../rename/references';
import { Button } from '../../ui/button';
import { Empty, Facts } from '../../ui/parts';
import { useWorkbench } from '../../workbench/session';
import { describeSelection } from '../describe';
import { type Diagram, useDiagram } from '../diagram';
import { problemsOn, withoutPlace } from '../../canvas/problems';
import { UnknownProperties } from '../unknown/unknown-properties';
import { FBoxProperties } from './fbox-properties';
import { BlockProperties, PageProperties } from './outline-properties';
import { Title } from '../../ui/setting';

/** Of the selected item, or else of the page and its block. */
export function PropertiesPanel({ diagram }: { diagram: Diagram }): ReactNode {
  const { page, block, fupla, chosenBlockId, selection, isReadOnly } = useDiagram(
    diagram,
    (state) => state,
  );
  useWorkbench(({ check }) => check?.diagnostics);
  const boxes = diagram.editor.selectedBoxes;
  const [box] = boxes;
  const chosen = fupla.blocks.find(({ id }) => id === chosenBlockId);
  if (!chosen && (boxes.length > 1 || selection.wires.size > 0)) {
    return <Empty text={`${describeSelection(diagram)}. A right click shows what can be done.`} />;
  }

  const shownBlock = chosen ?? (box ? undefined : block);
  const problems = problemsOn(diagram).filter(({ diagram: place = {} }) =>
    shownBlock
      ? !place.itemId &&
        place.blockId === shownBlock.id &&
        (!place.pageId || place.pageId === page?.id)
      : place.itemId === box?.item.id,
  );
  return (
    <fieldset
      key={chosen?.id ?? box?.item.id ?? page?.id}
      disabled={isReadOnly}
      className="flex min-w-0 flex-col gap-2 p-3"
    >
      {!chosen && box && <ItemProperties diagram={diagram} box={box} />}
      {!chosen && !box && page && <PageProperties diagram={diagram} page={page} />}
      {shownBlock && <BlockProperties diagram={diagram} block={shownBlock} />}
      {problems.map((problem, index) => (
        <Problem key={index} problem={problem} />
      ))}
    </fieldset>
  );
}

export function Problem({ problem }: { problem: Diagnostic }): ReactNode {
  return (
    <p className="mt-1">
      <span className={problem.severity === 'error' ? 'text-danger' : 'text-warning'}>
        {withoutPlace(problem)}
      </span>{' '}
      <span className="text-muted">{problem.suggestion}</span>
    </p>
  );
}

function ItemProperties({ diagram, box }: { diagram: Diagram; box: Box }): ReactNode {
  const { item } = box;
  if (item.kind === 'fbox' && box.shape?.type.vendor)
    return <UnknownProperties diagram={diagram} item={item} shape={box.shape} />;
  if (item.kind === 'fbox')
    return <FBoxProperties diagram={diagram} item={item} shape={box.shape} />;
  const symbol = item.kind === 'comment' ? undefined : diagram.state.symbols.symbolOf(item.symbol);
  return (
    <>
      {item.kind === 'comment' ? (
        <Title name="Comment" />
      ) : (
        <Title name={box.symbol?.text || 'Empty'} kind={`${item.kind} connector`} />
      )}
      {symbol && (
        <Facts
          facts={[
            [
              'Address or value',
              `${box.symbol?.address ?? ''}${symbol.dynamic ? ', dynamic' : ''}`,
            ],
            ['Scope', symbol.scope],
            ['Comment', symbol.comment],
          ]}
        />
      )}
      <div className="flex gap-2">
        <Button onClick={() => diagram.editor.host.ask({ kind: 'edit', itemId: item.id })}>
          Edit text
        </Button>
        {symbol && (
          <Button
            onClick={() =>
              void showReferences(
                diagram.session,
                symbol.symbolId
                  ? { id: symbol.symbolId }
                  : { file: symbol.file, name: symbol.name },
              )
            }
          >
            Show its uses
          </Button>
        )}
      </div>
    </>
  );
}
