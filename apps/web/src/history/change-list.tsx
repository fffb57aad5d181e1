import { type Change, CHANGE_KINDS, orNone } from '@pcd/history';
import { type ReactNode, useMemo } from 'react';
import { DiscussButton, type Discussion } from '../comments/discuss-change';
import { type Column, Table } from '../ui/table';
import { CHANGE_INKS } from './change-marks';

type Row = Change & { number: number | undefined; discussion: Discussion | undefined };

const WHAT: Column<Row> = {
  title: 'What',
  cell: ({ subject, field, itemId, discussion }) => (
    <div className="flex">
      <p className="min-w-0">
        {subject} {field && <span className="text-muted">· {field}</span>}
      </p>
      {discussion && itemId && (
        <DiscussButton subject={subject} onClick={() => discussion.ofItem(itemId, subject)} />
      )}
    </div>
  ),
};

const COLUMNS: Column<Row>[] = [
  {
    title: 'Change',
    look: 'w-48',
    cell: ({ kind, number }) => {
      const colour = `var(--color-${CHANGE_INKS[kind]})`;
      return (
        <span className="flex items-center gap-2 font-medium" style={{ color: colour }}>
          {number && (
            <span
              className="min-w-4.5 rounded-full px-1 text-center text-xs/4.5 text-surface"
              style={{ background: colour }}
            >
              {number}
            </span>
          )}
          {CHANGE_KINDS[kind]}
        </span>
      );
    },
  },
  WHAT,
  {
    title: 'Before',
    look: 'w-1/5 whitespace-pre-line',
    cell: ({ before }) => before !== undefined && orNone(before),
  },
  {
    title: 'After',
    look: 'w-1/5 whitespace-pre-line',
    cell: ({ after }) => after !== undefined && orNone(after),
  },
];

const LISTING: Column<Row>[] = [WHAT, { title: 'Value', cell: ({ after }) => after }];

interface ChangeListProps {
  title: string;
  changes: Change[];
  /** They lead from nothing to what there is, and are shown as just that. */
  isListing: boolean | undefined;
  discussion: Discussion | undefined;
}

export function ChangeList({ title, changes, isListing, discussion }: ChangeListProps): ReactNode {
  const rows = useMemo(
    () =>
      changes.map((change, index) => ({
        ...change,
        discussion,
        number: change.itemId || change.wire ? index + 1 : undefined,
      })),
    [changes, discussion],
  );
  return (
    // A long list renders only the rows that show, and so needs a scroller of its own.
    <div tabIndex={0} className="max-h-[70vh] overflow-auto">
      <Table
        label={isListing ? title : `Changes of ${title}`}
        columns={isListing ? LISTING : COLUMNS}
        rows={rows}
      />
    </div>
  );
}
