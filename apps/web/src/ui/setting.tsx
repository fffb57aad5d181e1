import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import { explain } from '../api/api';
import { INPUT_LOOK } from './form';

interface EntryProps extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** What it throws is shown, and what was typed stays. */
  onCommit(text: string): void;
}

/** Takes effect on Enter or on leaving it. Until one types, it follows the edits of colleagues. */
export function Entry({ value, onCommit, className = '', ...input }: EntryProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<string>();
  const faultId = useId();

  function finish(text: string | undefined): void {
    try {
      if (text !== undefined && text !== value) onCommit(text);
      setDraft(undefined);
      setFault(undefined);
    } catch (error) {
      setFault(explain(error));
    }
  }

  return (
    <>
      <input
        autoComplete="off"
        maxLength={200}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && faultId}
        className={`h-7 w-full min-w-0 aria-invalid:border-danger ${INPUT_LOOK} ${className}`}
        value={draft ?? value}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={() => finish(draft)}
        onKeyDown={({ key }) =>
          ['Enter', 'Escape'].includes(key) && finish(key === 'Enter' ? draft : undefined)
        }
        {...input}
      />
      {fault && (
        <p id={faultId} role="alert" className="col-span-full text-xs text-danger">
          {fault}
        </p>
      )}
    </>
  );
}

const ROW_LOOK = 'grid grid-cols-[2fr_3fr] items-center gap-x-2 gap-y-1';

export function Setting({ label, ...entry }: EntryProps & { label: string }): ReactNode {
  const id = useId();
  return (
    <div className={ROW_LOOK}>
      <label htmlFor={id}>{label}</label>
      <Entry id={id} {...entry} />
    </div>
  );
}

interface PickProps<Value> extends Omit<ComponentProps<'select'>, 'value'> {
  value: Value;
  options: readonly (readonly [value: Value, text: string])[];
  onPick(value: Value): void;
}

export function Picker<Value>({ value, options, onPick, ...select }: PickProps<Value>): ReactNode {
  return (
    <select
      className={`h-7 w-full min-w-0 truncate ${INPUT_LOOK} px-1.5!`}
      value={options.findIndex(([each]) => each === value)}
      onChange={({ target }) => {
        const option = options[Number(target.value)];
        if (option) onPick(option[0]);
      }}
      {...select}
    >
      {options.map(([, text], index) => (
        <option key={index} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Pick<Value>({ label, ...picker }: PickProps<Value> & { label: string }): ReactNode {
  const id = useId();
  return (
    <div className={ROW_LOOK}>
      <label htmlFor={id}>{label}</label>
      <Picker id={id} {...picker} />
    </div>
  );
}

export function Title({ name, kind }: { name: string; kind?: string }): ReactNode {
  return (
    <h2 className="wrap-anywhere">
      <b className="text-sm font-semibold">{name}</b>{' '}
      {kind && <span className="text-muted">· {kind}</span>}
    </h2>
  );
}

/** Nothing for an empty text. */
export function wholeNumber(text: string, highest: number): number | undefined {
  if (!text.trim()) return undefined;
  if (/^\s*\d+\s*$/.test(text) && Number(text) <= highest) return Number(text);
  throw new Error(`Give a whole number from 0 to ${highest}.`);
}
