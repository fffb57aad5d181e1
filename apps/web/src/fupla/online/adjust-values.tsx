import { type AdjustParameter, formatValue, parseValue } from '@pcd/model/fupla';
import clsx from 'clsx';
import { type KeyboardEvent, type ReactNode, useId } from 'react';
import { INPUT_LOOK } from '../../ui/form';
import { Entry, Picker } from '../../ui/setting';

export function labelOf({
  label = '',
  unit,
}: {
  label?: string | undefined;
  unit?: string | undefined;
}): string {
  return unit ? `${label}, ${unit}` : label;
}

const LONGEST_IN_A_COLUMN = 6;

/** Its two values take a line each, as a clipped choice can read as another one. */
export function isWide({ choices = [] }: AdjustParameter): boolean {
  return choices.some(({ length }) => length > LONGEST_IN_A_COLUMN);
}

interface FileProps {
  parameter: AdjustParameter;
  value: number;
  onValue(value: number): void;
}

export function FileValue({ parameter, value, onValue }: FileProps): ReactNode {
  const name = `${parameter.label} in file`;
  return parameter.choices ? (
    <div className={clsx(isWide(parameter) && 'col-span-2')}>
      <Picker
        aria-label={name}
        title={parameter.choices[value]}
        value={value}
        options={parameter.choices.map((text, index) => [index, text])}
        onPick={onValue}
      />
    </div>
  ) : (
    <Entry
      aria-label={name}
      className="px-1.5! text-right text-muted not-hover:not-focus:not-aria-invalid:border-transparent"
      value={formatValue(value, parameter)}
      onCommit={(text) => onValue(parseValue(text, parameter))}
    />
  );
}

interface OnlineProps {
  parameter: AdjustParameter;
  value: number | undefined;
  draft: { text: string; fault?: string | undefined } | undefined;
  differs: boolean;
  isStale: boolean;
  isWritable: boolean;
  /** With nothing, drops what was typed. */
  onType(text?: string): void;
  onWrite(): void;
}

/** Only Enter writes. Leaving the field must not move a machine. */
export function OnlineValue(props: OnlineProps): ReactNode {
  const { parameter, value, draft, differs, isStale, isWritable, onType, onWrite } = props;
  const faultId = useId();
  const text = draft?.text ?? (value === undefined ? '–' : formatValue(value, parameter));
  const { label, choices, constant } = parameter;
  const remarks = [
    draft ? 'Not yet written: press Enter' : differs && 'Differs from the file',
    constant && 'Only a download changes it',
  ];
  const field = {
    'aria-label': `${label} online`,
    'aria-invalid': draft?.fault !== undefined,
    'aria-describedby': draft?.fault && faultId,
    title: remarks.filter(Boolean).join('. ') || undefined,
    value: text,
    disabled: !isWritable,
    className: clsx(
      INPUT_LOOK,
      isWide(parameter) ? 'col-span-2' : 'col-start-3',
      'h-7 w-full min-w-0 px-1.5! disabled:text-muted aria-invalid:border-danger!',
      draft
        ? 'border-dashed border-accent! italic'
        : differs && 'border-warning! bg-lamp/15! font-semibold',
      isStale && 'line-through',
      !choices && 'text-right',
    ),
    onChange: ({ target }: { target: { value: string } }) => onType(target.value),
    onKeyDown({ key }: KeyboardEvent) {
      if (key === 'Enter') onWrite();
      else if (key === 'Escape') onType();
    },
  };
  return (
    <>
      {choices ? (
        <select {...field}>
          {[...new Set([...choices, text])].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input autoComplete="off" maxLength={200} {...field} />
      )}
      {draft?.fault && (
        <p id={faultId} role="alert" className="col-span-full text-xs text-danger">
          {draft.fault}
        </p>
      )}
    </>
  );
}
