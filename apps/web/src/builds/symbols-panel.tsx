import type { LinkedSymbol } from '@pcd/compiler';
import type { ReactNode } from 'react';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useWorkbench } from '../workbench/session';
import { PlaceLink } from './place-link';
import { placeOfSymbol } from './wording';

const COLUMNS: Column<LinkedSymbol>[] = [
  { title: 'Symbol', look: 'w-1/5', cell: ({ name }) => name },
  {
    title: 'Address or value',
    look: 'w-36',
    cell: (symbol) => (
      <>
        {placeOfSymbol(symbol)}{' '}
        {symbol.dynamic && <span className="text-xs text-muted">dynamic</span>}
      </>
    ),
  },
  { title: 'Comment', look: 'text-muted', cell: ({ comment }) => comment },
  { title: 'Declared in', look: 'w-40', cell: (symbol) => <PlaceLink place={symbol} /> },
];

export function SymbolsPanel(): ReactNode {
  const symbols = useWorkbench(({ check }) => check?.symbols);
  if (!symbols) return <Loading label="Reading the program" />;
  if (symbols.length === 0) {
    return <Empty text="No symbols yet. Declare one in the program, as in: Button EQU I 0" />;
  }
  return <Table label="Symbols" columns={COLUMNS} rows={symbols} />;
}
