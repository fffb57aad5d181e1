import { holdsContent, isFinished } from '@pcd/model';
import clsx from 'clsx';
import {
  ChevronDown,
  ChevronRight,
  CircleDashed,
  CircleX,
  Code,
  GripVertical,
  Info,
  Lock,
  Plus,
  SquarePen,
  TriangleAlert,
  Unlink,
} from 'lucide-react';
import { type DragEvent, memo, type MouseEvent, type ReactNode, useState } from 'react';
import { attempt } from '../../api/api';
import { colourOf } from '../../people/person';
import { countOf } from '../../ui/parts';
import { SYMBOLS_DRAG_TYPE } from '../drag';
import type { ColumnId } from '../rows/columns';
import type { Line } from '../rows/lines';
import { cellText, editContent } from '../sheet/cell-editing';
import type { Visitor } from '../sheet/presence';
import { moveToGroup } from '../sheet/row-edits';
import type { Sheet } from '../sheet/sheet';
import { CellEditor } from './cell-editor';
import { HANDLE_WIDTH, ROW_HEIGHT } from './geometry';
import { type Remark, remarkOn } from './remarks';

const INDENT = 16;

export const REMARK_ICONS: Record<Remark['kind'], ReactNode> = {
  error: <CircleX size={14} className="shrink-0 text-danger" />,
  warning: <TriangleAlert size={14} className="shrink-0 text-warning" />,
  info: <Info size={14} className="shrink-0 text-accent" />,
  unfinished: <CircleDashed size={14} className="shrink-0 text-muted" />,
  unbuilt: <Unlink size={13} className="shrink-0 text-muted" />,
  derived: <Code size={13} className="shrink-0 text-muted" />,
  locked: <Lock size={12} className="shrink-0 text-muted" />,
};

interface RowProps {
  sheet: Sheet;
  line: Line;
  index: number;
  columns: ColumnId[];
  /** The selected columns. In a row outside the selection, these are -1. */
  firstSelected: number;
  lastSelected: number;
  /** -1 outside the active row. */
  activeColumn: number;
  activeId: string;
  hasFillHandle: boolean;
  visitors: Visitor[] | undefined;
}

export const GridRow = memo(function GridRow(props: RowProps): ReactNode {
  const { sheet, line, index, columns, firstSelected, lastSelected, activeColumn } = props;
  const [isDropTarget, setDropTarget] = useState(false);
  const entry = line.kind === 'symbol' ? line.entry : undefined;
  const remark = entry && remarkOn(entry);
  const isFixed = entry !== undefined && (!entry.row || entry.isLocked);

  function onDrag(event: DragEvent): void {
    if (line.kind !== 'group' || !event.dataTransfer.types.includes(SYMBOLS_DRAG_TYPE)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'move';
    setDropTarget(event.type === 'dragover');
    if (event.type === 'drop') void attempt(() => moveToGroup(sheet, line.name));
  }

  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      className="group/row absolute inset-x-0 grid grid-cols-(--columns) contain-size contain-style"
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <div
        role="rowheader"
        aria-label={remark?.text ?? (line.kind === 'new' ? 'New symbol' : 'Handle')}
        title={remark?.text ?? (entry && 'Drag into an editor')}
        draggable={line.kind !== 'new'}
        className={clsx(
          'sticky left-0 z-3 grid place-items-center border-r border-b',
          line.kind !== 'new' && 'cursor-grab',
          firstSelected < 0 ? 'bg-panel' : 'bg-hover',
        )}
      >
        {remark && REMARK_ICONS[remark.kind]}
        {line.kind === 'new' && <Plus size={14} className="text-muted" />}
        {line.kind !== 'new' && !remark && (
          <GripVertical size={14} className="text-outline group-hover/row:text-muted" />
        )}
      </div>
      {columns.map((column, at) => {
        const isSelected = at >= firstSelected && at <= lastSelected;
        const isActive = at === activeColumn;
        const isReadOnly = isFixed || column === 'actual' || (line.kind === 'group' && at > 0);
        const isTinted =
          isDropTarget || (isSelected && !(isActive && firstSelected === lastSelected));
        const visitor = props.visitors?.find((each) => each.column === column);
        return (
          <div
            key={column}
            role="gridcell"
            id={isActive ? props.activeId : undefined}
            aria-selected={isSelected}
            aria-readonly={isReadOnly || undefined}
            aria-invalid={(remark?.kind === 'error' && remark.column === column) || undefined}
            aria-expanded={line.kind === 'group' && at === 0 ? line.isOpen : undefined}
            title={remark?.column === column ? remark.text : undefined}
            style={
              at === 0 ? { left: HANDLE_WIDTH, paddingLeft: 8 + line.depth * INDENT } : undefined
            }
            className={clsx(
              'flex min-w-0 items-center gap-1 border-r border-b px-2',
              at === 0 ? 'sticky z-2' : 'relative',
              isTinted
                ? 'bg-selected'
                : isReadOnly && line.kind !== 'group'
                  ? 'bg-panel'
                  : 'bg-surface',
              (column === 'comment' || column === 'actual') && 'text-muted',
              isActive &&
                'outline-2 -outline-offset-2 outline-outline group-focus-within/grid:outline-accent',
              remark?.column === column && MARKS[remark.kind],
            )}
          >
            <CellContent sheet={sheet} line={line} column={column} />
            {visitor && <VisitorMark visitor={visitor} />}
            {isActive && <CellEditor sheet={sheet} />}
            {props.hasFillHandle && at === lastSelected && !isReadOnly && (
              <span
                data-fill
                title="Drag to fill down"
                className="absolute right-0 bottom-0 hidden size-2 cursor-crosshair border-t border-l border-surface bg-accent group-focus/grid:block"
              />
            )}
          </div>
        );
      })}
    </div>
  );
});

const MARKS: Partial<Record<Remark['kind'], string>> = {
  error: 'shadow-[inset_0_-2px_var(--color-danger)]',
  warning: 'shadow-[inset_0_-2px_var(--color-warning)]',
};

function CellContent({
  sheet,
  line,
  column,
}: {
  sheet: Sheet;
  line: Line;
  column: ColumnId;
}): ReactNode {
  const text = cellText(line, column);
  if (line.kind === 'new') return column === 'name' && <Hint>Name R 10 ;comment</Hint>;
  if (line.kind === 'group') {
    const Chevron = line.isOpen ? ChevronDown : ChevronRight;
    if (column === 'comment') return <Hint>{countOf(line.count, 'symbol')}</Hint>;
    return (
      column === 'name' && (
        <>
          <Chevron
            size={20}
            className="-mr-1 -ml-1.5 shrink-0 cursor-pointer p-0.75 text-muted"
            onClick={() => sheet.fold([line.key], line.isOpen)}
            onDoubleClick={(event) => event.stopPropagation()}
          />
          <span className="truncate font-semibold">{text}</span>
        </>
      )
    );
  }

  const { fields, row, linked } = line.entry;
  if (column === 'tags') {
    return (
      <span className="flex gap-1 overflow-hidden">
        {fields.tags?.map((tag) => (
          <span key={tag} className="rounded bg-hover px-1.5 text-xs whitespace-nowrap">
            {tag}
          </span>
        ))}
      </span>
    );
  }
  const isDynamic = column === 'value' && !text && isFinished(fields) && linked?.dynamic;
  return (
    <>
      {isDynamic ? (
        <Hint>dynamic</Hint>
      ) : (
        <span className="truncate" onMouseEnter={titleIfCut}>
          {text}
        </span>
      )}
      {column === 'value' && row && holdsContent(row.type) && (
        <button
          type="button"
          tabIndex={-1}
          aria-label="Edit content"
          title="Edit content"
          className="-mr-2 ml-auto grid size-6 shrink-0 place-items-center text-accent"
          onClick={() => editContent(sheet, row)}
        >
          <SquarePen size={13} />
        </button>
      )}
    </>
  );
}

function titleIfCut({ currentTarget: text }: MouseEvent<HTMLElement>): void {
  if (text.scrollWidth > text.clientWidth) text.title = text.innerText;
  else text.removeAttribute('title');
}

function Hint({ children }: { children: ReactNode }): ReactNode {
  return <span className="truncate text-xs text-muted">{children}</span>;
}

function VisitorMark({ visitor: { person } }: { visitor: Visitor }): ReactNode {
  const colour = colourOf(person);
  return (
    <span className="pointer-events-none absolute inset-0 border-2" style={{ borderColor: colour }}>
      <span
        className="absolute top-0 right-0 max-w-2/3 truncate rounded-bl px-1 text-[10px] leading-3.5 font-medium text-on-colour"
        style={{ background: colour }}
      >
        {person.name}
      </span>
    </span>
  );
}
