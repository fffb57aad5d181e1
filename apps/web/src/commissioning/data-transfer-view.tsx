import {
  type DataRow,
  formatDataFile,
  rangeOf,
  readDataFile,
  rowsToRead,
  valueText,
  withPresentAddresses,
  wordOf,
} from '@pcd/compiler/data';
import { formatAddress, InputError, ValueIndex } from '@pcd/model';
import { useMutation } from '@tanstack/react-query';
import { Download, FolderOpen, GitCompare, Save, Upload } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { toast } from 'sonner';
import { client } from '../api/api';
import { useController } from '../online/controller';
import { useSymbolsAt } from '../safety/use-symbols-at';
import { Button } from '../ui/button';
import { Fault, INPUT_LOOK, Tick } from '../ui/form';
import { chooseFiles, saveFile } from '../ui/local-files';
import { countOf, Empty } from '../ui/parts';
import { Entry } from '../ui/setting';
import { type Column, Table } from '../ui/table';
import { useCommanding } from './use-commanding';
import { useDataSheet } from './use-data-sheet';

/** Saves, edits, compares and restores values, by range or by name. */
export function DataTransferView(): ReactNode {
  const { device, name, place, mayCommand, command } = useCommanding();
  const [{ typed, rows, found, onlyDifferences }, change] = useDataSheet(device);
  const { nameOf } = useSymbolsAt();
  const { buildId, watchable } = useController();
  const names = useMemo(
    () => (buildId && watchable ? new ValueIndex(watchable) : undefined),
    [buildId, watchable],
  );
  const work = useMutation({ mutationFn: (job: () => Promise<void>) => job() });

  const foundFor = ({ address }: DataRow, words = found): number | undefined =>
    words?.get(formatAddress(address));
  const differences = found ? rows.filter((row) => foundFor(row) !== row.word) : [];

  async function read(wanted: DataRow[]): Promise<Map<string, number>> {
    const ranges = wanted.map(({ address }) => formatAddress(address)).join(' ');
    const values = await client.configurator.readValues.mutate({ ...device, ranges });
    return new Map(values.map(({ address, value }) => [formatAddress(address), value]));
  }

  async function upload(): Promise<void> {
    const wanted = rowsToRead(typed, names);
    const words = await read(wanted);
    change({
      rows: wanted.map((row) => ({ ...row, word: foundFor(row, words) ?? NaN })),
      found: words,
    });
  }

  async function open(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.txt,.csv' });
    if (!file) return;
    change({
      rows: readDataFile(new Uint8Array(await file.arrayBuffer()), file.name),
      found: undefined,
    });
  }

  async function compare(): Promise<{ present: DataRow[]; words: Map<string, number> }> {
    const { rows: present, lost } = withPresentAddresses(rows, names);
    if (present.length === 0) throw new InputError('The running program has none of these names.');
    if (lost.length > 0) {
      toast.warning(
        `Left out ${countOf(lost.length, 'value')} that the running program does not name: ${lost.slice(0, 5).join(', ')}${lost.length > 5 ? '…' : '.'}`,
      );
    }
    const words = await read(present);
    change({ rows: present, found: words });
    return { present, words };
  }

  async function restore(): Promise<void> {
    const { present, words } = await compare();
    const forBuild = (present.some((row) => row.name) && buildId) || undefined;
    const values = present
      .filter((row) => row.address.medium !== 'I' && foundFor(row, words) !== row.word)
      .map(({ address, word }) => ({ address, value: word }));
    if (values.length === 0) return void toast('The controller already has these values.');
    await command(`Write ${countOf(values.length, 'value')}`, async (confirmed) => {
      const { written } = await client.configurator.writeValues.mutate({
        ...confirmed,
        values,
        forBuild,
      });
      toast.success(`Wrote ${countOf(written, 'value')}.`);
      change({ found: await read(present) });
    });
  }

  function save(): void {
    const text = formatDataFile(rows, `For ${place}, ${new Date().toISOString()}`);
    saveFile(`${name} data.txt`, new Blob([text]));
  }

  function edit(row: DataRow, text: string): void {
    const edited = { ...row, word: wordOf(text, rangeOf(row)) };
    change({ rows: rows.map((each) => (each === row ? edited : each)) });
  }

  const columns: Column<DataRow>[] = [
    {
      title: 'Address',
      look: 'w-24 align-middle text-muted',
      cell: ({ address }) => formatAddress(address),
    },
    {
      title: 'Symbol',
      look: 'align-middle',
      cell: ({ name: own, address }) => own ?? nameOf(formatAddress(address)),
    },
    {
      title: 'Value',
      look: 'w-44 text-right',
      cell: (row) => (
        <Entry
          key={formatAddress(row.address)}
          aria-label={`Value of ${formatAddress(row.address)}`}
          className="text-right"
          value={valueText(row)}
          onCommit={(text) => edit(row, text)}
        />
      ),
    },
    {
      title: 'In the controller',
      look: 'w-44 text-right align-middle',
      cell(row) {
        const word = foundFor(row);
        if (word === undefined || word === row.word)
          return word !== undefined && <span className="text-muted">The same</span>;
        return <b className="font-semibold text-warning">{valueText({ ...row, word })}</b>;
      },
    },
  ];
  const idle = { disabled: work.isPending };
  const withRows = { disabled: work.isPending || rows.length === 0 };

  return (
    <div className="flex h-full flex-col">
      <form
        className="flex shrink-0 flex-wrap items-center gap-2 border-b px-3 py-1.5"
        onSubmit={(event) => {
          event.preventDefault();
          work.mutate(upload);
        }}
      >
        <input
          aria-label="Ranges"
          placeholder="R0-99 R12H R55F F0-999 Tank.Level Tank.*"
          required
          className={`h-7 min-w-48 grow ${INPUT_LOOK}`}
          value={typed}
          onChange={({ target }) => change({ typed: target.value })}
        />
        <Button type="submit" icon={Upload} isBusy={work.isPending} {...idle}>
          Read
        </Button>
        <Button icon={FolderOpen} onClick={() => work.mutate(open)} {...idle}>
          Open
        </Button>
        <Button icon={Save} onClick={save} {...withRows}>
          Save
        </Button>
        <Button
          icon={GitCompare}
          onClick={() => work.mutate(async () => void (await compare()))}
          {...withRows}
        >
          Compare
        </Button>
        <Button
          icon={Download}
          onClick={() => work.mutate(restore)}
          disabled={withRows.disabled || !mayCommand}
        >
          Restore
        </Button>
      </form>
      <div className="flex shrink-0 flex-wrap items-center justify-between gap-x-4 border-b px-3 py-1.5 empty:hidden">
        <Fault error={work.error} />
        {found && (
          <>
            <span role="status">
              {differences.length} of {countOf(rows.length, 'value')} differed when last read
            </span>
            <Tick
              label="Only differences"
              checked={onlyDifferences}
              onChange={({ target }) => change({ onlyDifferences: target.checked })}
            />
          </>
        )}
      </div>
      <div className="min-h-0 grow overflow-auto">
        {rows.length === 0 ? (
          <Empty text="Read ranges or names from the controller, or open a data file. H after a range is hexadecimal, F is a float, and * is all that has a name." />
        ) : (
          <Table
            label="Data"
            columns={columns}
            rows={found && onlyDifferences ? differences : rows}
          />
        )}
      </div>
    </div>
  );
}
