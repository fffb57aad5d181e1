import { formatAddress, type ValueIndex, type WatchableValue } from '@pcd/model';
import { Command as Completion } from 'cmdk';
import { type ReactNode, useState } from 'react';
import { Fault, INPUT_LOOK } from '../ui/form';
import { Picker } from '../ui/setting';
import { useWorkbench } from '../workbench/session';
import { sourceSymbols } from './source-symbols';
import { typedRows } from './typed-rows';
import type { WatchView } from './watch-view';

const MAX_SUGGESTIONS = 30;
const LABEL = 'Add a symbol, an address or a range';

/** The field in which new rows are typed. */
export function Adder({ view: { session, file } }: { view: WatchView }): ReactNode {
  const devices = useWorkbench(({ tree }) => tree?.devices) ?? [];
  const [chosenId, setChosenId] = useState(file.view?.device?.id);
  const device = devices.find(({ id }) => id === chosenId) ?? devices[0];
  const [text, setText] = useState('');
  const [symbols, setSymbols] = useState<ValueIndex>();
  const [hasFocus, setFocus] = useState(false);
  const [error, setError] = useState<unknown>();
  if (!device) return null;
  const { id: deviceId, name: deviceName } = device;
  const suggestions = hasFocus && symbols && !error ? suggestionsFor(text, symbols) : [];

  function type(typed: string): void {
    setText(typed);
    setError(undefined);
    sourceSymbols(session, deviceId).then(setSymbols, setError);
  }

  async function add(typed: string): Promise<void> {
    setText('');
    try {
      const rows = typedRows(typed, await sourceSymbols(session, deviceId), deviceName);
      file.add(rows.map((row) => ({ ...row, deviceId })));
    } catch (fault) {
      setText(typed);
      setError(fault);
    }
  }

  return (
    <div className="flex min-w-48 grow basis-60 gap-1.5">
      {devices.length > 1 && (
        <div className="w-32 shrink-0">
          <Picker
            aria-label="Device of new rows"
            value={deviceId}
            options={devices.map(({ id, name }) => [id, name])}
            onPick={(id) => {
              setChosenId(id);
              setSymbols(undefined);
            }}
          />
        </div>
      )}
      <Completion label={LABEL} shouldFilter={false} vimBindings={false} className="relative grow">
        <Completion.Input
          value={text}
          placeholder={LABEL}
          aria-invalid={Boolean(error)}
          className={`h-7 w-full text-ellipsis ${INPUT_LOOK}`}
          onValueChange={type}
          onFocus={() => setFocus(true)}
          onBlur={() => setFocus(false)}
          onPaste={(event) => {
            // A column from a spreadsheet would lose its line ends in a field of one line.
            const lines = event.clipboardData.getData('text').trim().split(/\r?\n/);
            if (lines.length < 2) return;
            event.preventDefault();
            type(text + lines.join(', '));
          }}
          onKeyDown={({ key }) => {
            if (key === 'Escape') type('');
            if (key === 'Enter' && suggestions.length === 0) void add(text);
          }}
        />
        <div
          hidden={suggestions.length === 0 && !error}
          className="absolute inset-x-0 top-8 z-20 rounded-lg border bg-surface p-1 shadow-lg [&>p]:p-1.5"
          onMouseDown={(event) => event.preventDefault()}
        >
          <Fault error={error} />
          <Completion.List className="max-h-64 overflow-auto">
            {suggestions.map(({ target, value }) => (
              <Completion.Item
                key={target}
                value={target}
                className="flex h-7 cursor-pointer items-center gap-3 rounded px-2 data-[selected=true]:bg-selected"
                onSelect={() => void add(target)}
              >
                <span className="shrink-0">{target}</span>
                <span className="grow truncate text-muted">{value.comment}</span>
                <span className="shrink-0 text-muted">{formatAddress(value.address)}</span>
              </Completion.Item>
            ))}
          </Completion.List>
        </div>
      </Completion>
    </div>
  );
}

/** None for what reads as an address: Enter must then add that, and not a name that contains it. */
function suggestionsFor(
  text: string,
  symbols: ValueIndex,
): { target: string; value: WatchableValue }[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted || /^[iofrtc]\s*\d+[dhf]?$/.test(wanted)) return [];
  const rankOf = ({ name }: WatchableValue): number =>
    name?.length === wanted.length ? 0 : name?.toLowerCase().startsWith(wanted) ? 1 : 2;
  const best = symbols.values
    .filter(({ name }) => name?.toLowerCase().includes(wanted))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MAX_SUGGESTIONS);
  const byTarget = new Map(best.map((value) => [symbols.targetOf(value), value]));
  return [...byTarget].map(([target, value]) => ({ target, value }));
}
