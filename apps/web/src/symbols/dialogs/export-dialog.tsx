import { keyOf } from '@pcd/compiler/syntax';
import { holdsContent, InputError, isFinished } from '@pcd/model';
import { lossOnExport, writeSymbolList } from '@pcd/pg5';
import { type ReactNode, useState } from 'react';
import { EditDialog } from '../../project/edit-dialog';
import { Choice } from '../../ui/form';
import { saveFile } from '../../ui/local-files';
import { countOf } from '../../ui/parts';
import { COLUMNS } from '../rows/columns';
import type { Entry } from '../rows/entries';
import { selectedEntries } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';

const FORMATS: [string, string][] = [
  ['.xlsx', 'Excel workbook (.xlsx)'],
  ['.csv', 'CSV (.csv)'],
  ['.txt', 'Tab-separated text (.txt)'],
  ['.sy5', 'PG5 symbol file (.sy5)'],
  ['.rxp', 'PG5 symbol export (.rxp)'],
];

export function ExportDialog({ sheet }: { sheet: Sheet }): ReactNode {
  const [state] = useState(() => sheet.state);
  const [selected] = useState(() => selectedEntries(state));
  const [which, setWhich] = useState(selected.length > 1 ? 'selected' : 'listed');
  const [ending, setEnding] = useState('.xlsx');

  const entries = which === 'selected' ? selected : state.listed;
  const finished = entries.filter(({ fields }) => isFinished(fields));
  const symbols = finished.map(({ fields }) => ({
    ...fields,
    tags: fields.tags ?? [],
    content: holdsContent(fields.type) ? fields.content : undefined,
  }));
  const owner =
    state.view.source === 'file' ? state.file?.name.replace(/\.\w+$/, '') : state.device?.name;
  const file = `${owner} symbols${ending}`;
  const unfinished = entries.length - symbols.length;
  const losses = [
    unfinished > 0 && `Left out: ${countOf(unfinished, 'unfinished row')}.`,
    lossOnExport(symbols, file),
  ].filter(Boolean);

  async function save(): Promise<void> {
    refuseNamesakes(finished);
    const bytes = await writeSymbolList(symbols, file);
    saveFile(file, new Blob([new Uint8Array(bytes)]));
  }

  const choices: [string, string][] = [['listed', `All that are listed (${state.listed.length})`]];
  if (selected.length > 0) choices.push(['selected', `The selected ones (${selected.length})`]);
  return (
    <EditDialog
      title="Export symbols"
      submitLabel={`Export ${countOf(symbols.length, 'symbol')}`}
      onSubmit={save}
    >
      <Choice
        label="Symbols"
        options={choices}
        value={which}
        onChange={({ target }) => setWhich(target.value)}
      />
      <Choice
        label="Format"
        options={FORMATS}
        value={ending}
        onChange={({ target }) => setEnding(target.value)}
      />
      {losses.length > 0 && (
        <p role="status" className="text-warning">
          {losses.join(' ')}
        </p>
      )}
    </EditDialog>
  );
}

function refuseNamesakes(entries: Entry[]): void {
  const files = new Map<string, string>();
  for (const entry of entries) {
    const [first, file] = [files.get(keyOf(entry.name)), COLUMNS.file.text(entry)];
    if (first && first !== file) {
      throw new InputError(
        `${first} and ${file} each have a symbol ${entry.name}, and a list holds a name only once. ` +
          'Export the files one by one, or All Publics.',
      );
    }
    files.set(keyOf(entry.name), file);
  }
}
