import type { LinkedSymbol } from '@pcd/compiler';
import { type Address, formatAddress, ValueIndex } from '@pcd/model';
import { createContext, type ReactNode, use, useMemo, useState } from 'react';
import { OverrideMark } from '../safety/override-mark';
import { valueInUnits } from '../symbols/rows/numbers';
import { Empty } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { AddMenu } from '../watch/add-menu';
import { useWorkbench } from '../workbench/session';
import type { WatchableValue } from './controller';
import { NO_READING, useReading } from './use-reading';
import { StaleNotice, WhenOnline } from './when-online';

/** Only the values around the screen are polled. That window moves in steps of so many rows. */
const STEP = 200;

export function WatchPanel(): ReactNode {
  return (
    <WhenOnline purpose="The virtual PCD's values show here, by symbol.">
      {(values) => <Values values={values} />}
    </WhenOnline>
  );
}

function Values({ values }: { values: WatchableValue[] }): ReactNode {
  const [start, setStart] = useState(0);
  const addresses = useMemo(
    () => values.slice(start, start + 2 * STEP).map(({ address }) => address),
    [values, start],
  );
  const index = useMemo(() => new ValueIndex(values), [values]);
  const symbols = useWorkbench(({ check }) => check?.symbols);
  // The sources say how a value is shown, so that a new unit needs no download.
  const formats = useMemo(() => {
    const special = (symbols ?? []).filter(({ format, attributes }) => format ?? attributes);
    return new Map(
      special.map((symbol) => [`${symbol.name} ${symbol.type} ${symbol.address}`, symbol]),
    );
  }, [symbols]);
  function formatOf({ name, address }: WatchableValue): LinkedSymbol | undefined {
    const [array, offset = 0] = (name ?? '').split('+');
    return formats.get(`${array} ${address.medium} ${address.number - Number(offset)}`);
  }
  if (values.length === 0) return <Empty text="This program declares no symbols to watch." />;

  const columns: Column<WatchableValue>[] = [
    { title: 'Symbol', look: 'w-1/4', cell: ({ name }) => name },
    { title: 'Address', look: 'w-24 text-muted', cell: ({ address }) => formatAddress(address) },
    {
      title: 'Value',
      look: 'w-32 text-right',
      cell: (value) => (
        <>
          <OverrideMark address={formatAddress(value.address)} />
          <Value address={value.address} format={formatOf(value)} />
        </>
      ),
    },
    { title: 'Comment', look: 'text-muted', cell: ({ comment }) => comment },
    { title: 'Keep', look: 'w-14', cell: (value) => <AddMenu target={index.targetOf(value)} /> },
  ];
  return (
    <Readings addresses={addresses}>
      <Table
        label="Watch"
        columns={columns}
        rows={values}
        onScroll={(first) => setStart(first - (first % STEP))}
      />
    </Readings>
  );
}

const ReadingContext = createContext(NO_READING);

/** A reading renders the values again, and not the table around them. */
function Readings({
  addresses,
  children,
}: {
  addresses: Address[];
  children: ReactNode;
}): ReactNode {
  const live = useReading(addresses);
  return (
    <ReadingContext value={live}>
      {live.isStale && live.reading && <StaleNotice />}
      {children}
    </ReadingContext>
  );
}

function Value({
  address,
  format,
}: {
  address: Address;
  format: LinkedSymbol | undefined;
}): ReactNode {
  const { reading, isStale } = use(ReadingContext);
  const word = reading?.values[formatAddress(address)];
  return (
    <span className={isStale ? 'text-muted line-through' : 'font-medium'}>
      {word === undefined ? '–' : valueInUnits(word, format ?? {})}
    </span>
  );
}
