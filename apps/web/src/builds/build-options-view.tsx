import { type DynamicType, formatRange, targetOf } from '@pcd/compiler';
import type { AddressRange, BuildOptions } from '@pcd/model';
import { setBuildOptions, type TreeDevice } from '@pcd/model/documents';
import { type ReactNode, useId, useState } from 'react';
import { explain } from '../api/api';
import { INPUT_LOOK, Tick } from '../ui/form';
import { Heading } from '../ui/parts';
import { undoKeys } from '../project/undo-keys';
import { useSession } from '../workbench/session';

export const RANGES: [DynamicType, string][] = [
  ['R', 'Registers'],
  ['F', 'Flags'],
  ['T', 'Timers'],
  ['C', 'Counters'],
  ['TEXT', 'Texts'],
  ['DB', 'Data blocks'],
  ['RAM TEXT', 'RAM texts'],
  ['RAM DB', 'RAM data blocks'],
];

export const NUMBERS = [
  { option: 'lastTimer', label: 'Last timer', hint: 'Higher addresses are counters' },
  { option: 'timeBaseMs', label: 'Time base', hint: 'In ms; a timer falls by one in this time' },
  {
    option: 'volatileFlags',
    label: 'Volatile flags',
    hint: 'How many, from F 0, a cold start clears',
  },
] as const;

export function BuildOptionsView({ device }: { device: TreeDevice }): ReactNode {
  const session = useSession();
  const { id, name, controller, buildOptions, readOnly } = device;
  const inForce = targetOf({ ...device, files: [], symbols: [] });
  const set = (changes: BuildOptions): void => setBuildOptions(session.tree, id, changes);

  return (
    <div className="h-full overflow-auto px-6 py-4" onKeyDown={undoKeys(session)}>
      <fieldset disabled={readOnly} className="flex max-w-2xl flex-col gap-1.5">
        <h2 className="text-base font-semibold">Build options of {name}</h2>
        <p className="mb-3 text-muted">An empty field has the default of a {controller}.</p>

        <Heading>Timers and flags</Heading>
        {NUMBERS.map(({ option, ...words }) => (
          <Option
            key={option}
            {...words}
            value={String(buildOptions[option] ?? '')}
            fallback={String(inForce.options[option])}
            onChange={(text) => set({ [option]: text ? readNumber(text) : undefined })}
          />
        ))}
        <div className="mt-1 mb-4">
          <Tick
            label="Call sequential blocks that the program does not call itself"
            checked={inForce.callSequentialBlocks}
            onChange={({ target }) => set({ callSequentialBlocks: target.checked })}
          />
        </div>

        <Heading>Ranges for dynamic addresses</Heading>
        {RANGES.map(([type, label]) => (
          <Option
            key={type}
            label={label}
            value={
              buildOptions.dynamicRanges?.[type]
                ? formatRange(buildOptions.dynamicRanges[type])
                : ''
            }
            fallback={formatRange(inForce.dynamicRanges[type])}
            onChange={(text) =>
              set({ dynamicRanges: { [type]: text ? readRange(text) : undefined } })
            }
          />
        ))}
      </fieldset>
    </div>
  );
}

interface OptionProps {
  label: string;
  hint?: string;
  value: string;
  fallback: string;
  /** Throws if the text cannot be used. */
  onChange(text: string): void;
}

/** Follows colleagues' changes, except while it holds text that is not stored yet. */
function Option({ label, hint, value, fallback, onChange }: OptionProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; fault?: string }>();

  function store(): void {
    if (!draft) return;
    try {
      onChange(draft.text.trim());
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...draft, fault: explain(error) });
    }
  }

  return (
    <div className="flex items-center gap-3">
      <label htmlFor={id} className="w-32 shrink-0">
        {label}
      </label>
      <input
        id={id}
        value={draft?.text ?? value}
        placeholder={fallback}
        aria-invalid={draft?.fault !== undefined}
        aria-describedby={`${id}-note`}
        className={`h-7 w-32 shrink-0 font-medium tabular-nums placeholder:font-normal aria-invalid:border-danger ${INPUT_LOOK}`}
        onChange={({ target }) => setDraft({ text: target.value })}
        onBlur={store}
        onKeyDown={(event) => {
          if (event.key === 'Enter') store();
          else if (event.key === 'Escape') setDraft(undefined);
          // While there is a draft, undo belongs to the field.
          else if (draft) event.stopPropagation();
        }}
      />
      <span id={`${id}-note`} className={draft?.fault ? 'text-danger' : 'text-muted'}>
        {draft?.fault ?? hint}
      </span>
    </div>
  );
}

function readNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new Error('Enter a whole number.');
}

function readRange(text: string): AddressRange {
  const [, first, last] = /^(\d+)\s*(?:\.\.+|-|–)\s*(\d+)$/.exec(text) ?? [];
  if (!first || !last) throw new Error('Enter the first and the last address, as in 2000..2999.');
  return { first: Number(first), last: Number(last) };
}
