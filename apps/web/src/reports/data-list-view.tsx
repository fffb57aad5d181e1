import { type ReactNode, useMemo, useState } from 'react';
import { LINK_LOOK, PlaceLink } from '../builds/place-link';
import { placeOfSymbol } from '../builds/wording';
import { Modal } from '../ui/dialog';
import { INPUT_LOOK, SearchField, Tick } from '../ui/form';
import { countOf, Empty, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSession } from '../workbench/session';
import { plain, USE_COLUMNS, WRITTEN } from './cross-reference-list';
import { type DataItem, isWrite } from './data-list';

const placeOf = ({ symbol, type, address }: DataItem): string =>
  symbol ? placeOfSymbol(symbol) : `${type} ${address}`;
const scopeOf = ({ symbol }: DataItem): string => symbol?.scope ?? 'absolute';
const nameOf = ({ symbol }: DataItem): string => symbol?.name ?? '';
const commentOf = ({ symbol }: DataItem): string => symbol?.comment ?? '';
const typeOf = ({ type }: DataItem): string => (type === 'CONST' ? 'Constant' : type);

const COLUMNS: Column<DataItem>[] = [
  { title: 'Symbol', cell: nameOf, sortKey: nameOf },
  { title: 'Address', look: 'w-24', cell: placeOf, sortKey: placeOf },
  { title: 'Scope', look: 'w-20 text-muted', cell: scopeOf, sortKey: scopeOf },
  {
    title: 'Uses',
    look: 'w-34',
    cell: (item) => <Uses item={item} />,
    sortKey: ({ uses }) => uses?.length ?? -1,
  },
  {
    title: 'Comment',
    look: 'text-muted',
    cell: (item) => (
      <p title={commentOf(item)} className="truncate">
        {commentOf(item)}
      </p>
    ),
    sortKey: commentOf,
  },
  {
    title: 'Declared in',
    look: 'w-40',
    cell: ({ symbol }) => symbol && <PlaceLink place={symbol} />,
    sortKey: ({ symbol }) => (symbol ? `${symbol.file} ${symbol.line}` : ''),
  },
];

export function DataListView({ items }: { items: DataItem[] }): ReactNode {
  const [filter, setFilter] = useState('');
  const [type, setType] = useState('');
  const [hidesUnused, setHidesUnused] = useState(false);
  const types = useMemo(() => [...new Set(items.map(typeOf))], [items]);
  const rows = useMemo(
    () =>
      items.filter(
        (item) =>
          (!type || typeOf(item) === type) &&
          !(hidesUnused && item.uses?.length === 0) &&
          [nameOf, placeOf, commentOf].some((of) => plain(of(item)).includes(plain(filter))),
      ),
    [items, filter, type, hidesUnused],
  );

  return (
    <Toolbar
      tools={
        <>
          <SearchField
            label="Symbol, address or comment"
            className="w-56 min-w-20"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
          <select
            aria-label="Type"
            className={`h-7 ${INPUT_LOOK}`}
            value={type}
            onChange={({ target }) => setType(target.value)}
          >
            <option value="">All types</option>
            {[...new Set([...types, type])]
              .filter(Boolean)
              .sort()
              .map((each) => (
                <option key={each}>{each}</option>
              ))}
          </select>
          <Tick
            label="Hide unused"
            checked={hidesUnused}
            onChange={({ target }) => setHidesUnused(target.checked)}
          />
          <span className="ml-auto shrink-0 text-muted tabular-nums">
            {rows.length} of {items.length}
          </span>
        </>
      }
    >
      {rows.length > 0 ? (
        <div className="min-w-176">
          <Table label="Data list" columns={COLUMNS} rows={rows} />
        </div>
      ) : (
        <Empty text="Nothing matches that." />
      )}
    </Toolbar>
  );
}

function Uses({ item }: { item: DataItem }): ReactNode {
  const { showDialog } = useSession();
  const { uses } = item;
  if (!uses) return null;
  if (uses.length === 0) return <span className="text-muted">unused</span>;

  const crossReference = (
    <Modal
      title={`Cross-reference of ${nameOf(item) || placeOf(item)}`}
      lead={item.symbol && [placeOf(item), commentOf(item)].filter(Boolean).join(': ')}
      onClose={showDialog}
    >
      {/* Each button in it leads to a place, which the dialog would hide. */}
      <div
        className="-mx-3 max-h-[50vh] overflow-auto"
        onClick={({ target }) => target instanceof HTMLButtonElement && showDialog()}
      >
        {item.symbol && (
          <p className="px-3 pb-2">
            Declared in <PlaceLink place={item.symbol} />
          </p>
        )}
        <Table label="Uses" columns={USE_COLUMNS} rows={uses.map((use) => ({ use }))} />
      </div>
    </Modal>
  );
  return (
    <>
      <button type="button" className={LINK_LOOK} onClick={() => showDialog(crossReference)}>
        {countOf(uses.length, 'use')}
      </button>{' '}
      {uses.some(isWrite) && WRITTEN}
    </>
  );
}
