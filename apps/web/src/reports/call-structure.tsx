import type { CallTreeRow } from '@pcd/compiler';
import type { ReactNode } from 'react';
import { PlaceLink } from '../builds/place-link';
import { type Column, Table } from '../ui/table';

const COLUMNS: Column<CallTreeRow>[] = [
  {
    title: 'Block',
    cell: ({ block, symbol, depth }) => (
      <div style={{ paddingLeft: 16 * depth }}>
        <span className="font-medium">{block}</span> {symbol}
      </div>
    ),
  },
  { title: 'Remark', look: 'w-56 text-muted', cell: ({ remarks }) => remarks.join(', ') },
  { title: 'Place', look: 'w-44', cell: ({ source }) => source && <PlaceLink place={source} /> },
];

export function CallStructure({ rows }: { rows: CallTreeRow[] }): ReactNode {
  return <Table label="Block calls" columns={COLUMNS} rows={rows} />;
}
