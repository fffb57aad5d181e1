import type { CrossReference } from '@pcd/compiler';
import { type ReactNode, useState } from 'react';
import { PlaceLink } from '../builds/place-link';
import { SearchField, Tick } from '../ui/form';
import { Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { isWrite, type Use } from './data-list';

interface Row {
  entry: CrossReference;
  use: Use;
  isFirst: boolean;
}

export const WRITTEN = (
  <span className="rounded bg-warning/10 px-1.5 font-medium text-warning print:bg-transparent print:px-0">
    Written
  </span>
);

export const EFFECTS: Record<Use['effect'], ReactNode> = {
  read: 'Read',
  write: WRITTEN,
  modify: WRITTEN,
  call: 'Called',
  define: 'Defined',
  name: 'Named',
};

export const USE_COLUMNS: Column<{ use: Use }>[] = [
  { title: 'Use', look: 'w-24', cell: ({ use }) => EFFECTS[use.effect] },
  { title: 'By', look: 'w-36 text-muted', cell: ({ use }) => `${use.mnemonic} in ${use.block}` },
  { title: 'Place', look: 'w-44', cell: ({ use }) => <PlaceLink place={use.via ?? use} /> },
];

const COLUMNS: Column<Row>[] = [
  { title: 'Address', look: 'w-24', cell: ({ entry, isFirst }) => isFirst && addressOf(entry) },
  { title: 'Symbol', cell: ({ entry, isFirst }) => isFirst && entry.symbols.join(', ') },
  ...USE_COLUMNS,
];

/** So that `o32` finds `O 32`. */
export function plain(text: string): string {
  return text.toLowerCase().replaceAll(' ', '');
}

function addressOf({ type, address }: CrossReference): string {
  return `${type} ${address}`;
}

export function CrossReferenceList({ entries }: { entries: CrossReference[] }): ReactNode {
  const [filter, setFilter] = useState('');
  const [onlyWrites, setOnlyWrites] = useState(false);

  const rows = entries
    .filter((entry) =>
      [addressOf(entry), ...entry.symbols].some((name) => plain(name).includes(plain(filter))),
    )
    .flatMap((entry) =>
      entry.uses
        .filter((use) => !onlyWrites || isWrite(use))
        .map((use, index) => ({ entry, use, isFirst: index === 0 })),
    );

  return (
    <Toolbar
      tools={
        <>
          <SearchField
            label="Symbol or address"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
          <Tick
            label="Only writes"
            checked={onlyWrites}
            onChange={({ target }) => setOnlyWrites(target.checked)}
          />
        </>
      }
    >
      <Table label="Cross-reference" columns={COLUMNS} rows={rows} />
    </Toolbar>
  );
}
