import { pageMovedTo, slotOf, withoutPage } from '@pcd/diagram';
import type { Page } from '@pcd/model/fupla';
import clsx from 'clsx';
import { type DragEvent, memo, type ReactNode } from 'react';
import { FAULTY, Navigator, useVisitors, Visitors } from '../canvas/navigator';
import { Branch, Row } from '../project/tree-rows';
import { useWorkbench } from '../workbench/session';
import { type Diagram, useDiagram } from './diagram';
import { blockActions, fileActions, pageActions } from './outline-actions';
import { problemsOn } from '../canvas/problems';

const PAGE_DRAG_TYPE = 'application/x-pcd-page';

export function PageNavigator({ diagram }: { diagram: Diagram }): ReactNode {
  const { blocks } = useDiagram(diagram, ({ fupla }) => fupla);
  const shownId = useDiagram(diagram, ({ page }) => page?.id);
  useDiagram(diagram, (state) => state.isReadOnly);
  useWorkbench(({ check }) => check?.diagnostics);
  const errors = problemsOn(diagram).filter(({ severity }) => severity === 'error');
  const faulty = new Set(errors.map(({ diagram: place }) => place?.pageId ?? place?.blockId));
  const visitorsOf = useVisitors(diagram, 'canvas');
  const numbers = new Map(
    blocks.flatMap(({ pages }) => pages).map(({ id }, index) => [id, index + 1]),
  );

  return (
    <Navigator title="Pages" actions={fileActions(diagram)}>
      {blocks.map((block) => (
        <Branch
          key={block.id}
          name={`${block.type} ${block.name}`}
          title={block.comment}
          label={
            <>
              <span className="grow truncate">
                {block.type} {block.name}
              </span>
              {faulty.has(block.id) && FAULTY}
            </>
          }
          actions={() => blockActions(diagram, block)}
        >
          {block.pages.map((page) => (
            <PageRow
              key={page.id}
              {...{ diagram, page, number: numbers.get(page.id) ?? 0 }}
              isShown={page.id === shownId}
              isFaulty={faulty.has(page.id)}
              inks={visitorsOf(page.id)}
            />
          ))}
        </Branch>
      ))}
    </Navigator>
  );
}

interface PageRowProps {
  diagram: Diagram;
  page: Page;
  number: number;
  isShown: boolean;
  isFaulty: boolean;
  /** The colours of the colleagues who are on it. */
  inks: string;
}

const PageRow = memo(function PageRow(props: PageRowProps): ReactNode {
  const { diagram, page, number, isShown, isFaulty, inks } = props;
  const name = page.name || `Page ${number}`;

  function drop(event: DragEvent<HTMLElement>): void {
    const draggedId = event.dataTransfer.getData(PAGE_DRAG_TYPE);
    const { top, height } = event.currentTarget.getBoundingClientRect();
    diagram.edit((fupla) => {
      const slot = slotOf(
        withoutPage(fupla, draggedId),
        page.id,
        Number(event.clientY > top + height / 2),
      );
      return slot ? pageMovedTo(fupla, draggedId, slot) : fupla;
    });
  }

  return (
    <Row
      name={name}
      title={page.comment}
      aria-current={isShown}
      draggable
      actions={() => pageActions(diagram, page)}
      onClick={() => diagram.goTo({ pageId: page.id })}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(PAGE_DRAG_TYPE, page.id)}
      onDragOver={(event) =>
        event.dataTransfer.types.includes(PAGE_DRAG_TYPE) && event.preventDefault()
      }
      onDrop={drop}
    >
      <span className="min-w-3.5 text-muted tabular-nums">{number}</span>
      <span className={clsx('grow truncate', page.disabled && 'text-muted line-through')}>
        {name}
      </span>
      {(page.disabled || page.condition) && (
        <span className="text-xs text-muted">{page.disabled ? 'disabled' : 'if'}</span>
      )}
      <Visitors inks={inks} />
      {isFaulty && FAULTY}
    </Row>
  );
});
