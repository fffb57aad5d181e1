import { addressOfTarget, isBitMedium, quantityOf, type WatchableValue } from '@pcd/model';
import clsx from 'clsx';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Fault, INPUT_LOOK } from '../ui/form';
import { formatIn, textOf } from './value-text';
import { deviceStateOf, type Row, useWatch, type WatchView, wordIn } from './watch-view';
import { type ValueEdit, writeValue } from './write-value';

interface Props {
  view: WatchView;
  row: Row;
  /** In the build that runs. */
  value: WatchableValue | undefined;
}

/** Only Enter writes: leaving the field must never move a machine. */
export function ValueCell({ view, row, value }: Props): ReactNode {
  const word = useWatch(view, (state) => wordIn(deviceStateOf(state, row), value));
  const isStale = useWatch(view, (state) => deviceStateOf(state, row).isStale);
  const mayWrite = useWatch(view, (state) => deviceStateOf(state, row).route?.mayCommand !== false);
  const [edit, setEdit] = useState<ValueEdit & { text: string }>();
  const [isWriting, setWriting] = useState(false);
  const [error, setError] = useState<unknown>();
  const button = useRef<HTMLButtonElement>(null);

  function close(): void {
    flushSync(() => setEdit(undefined));
    button.current?.focus();
  }

  function write(edited: ValueEdit, typed: string): void {
    setWriting(true);
    writeValue(view.session, edited, typed)
      .then(close, setError)
      .finally(() => setWriting(false));
  }

  if (edit) {
    return (
      <>
        <input
          autoFocus
          aria-label={`New value of ${edit.row.target}`}
          aria-invalid={Boolean(error)}
          enterKeyHint="send"
          autoComplete="off"
          maxLength={60}
          readOnly={isWriting}
          defaultValue={edit.text}
          className={`h-7 w-full text-right aria-invalid:border-danger ${INPUT_LOOK}`}
          onFocus={({ target }) => target.select()}
          onBlur={() => isWriting || setEdit(undefined)}
          onKeyDown={(event) => {
            if (event.key === 'Escape') close();
            if (event.key !== 'Enter') return;
            // The button that takes the field's place would be pressed by the same key.
            event.preventDefault();
            if (!isWriting && !event.repeat) write(edit, event.currentTarget.value);
          }}
        />
        <Fault error={error} />
      </>
    );
  }
  const { source: deviceId } = row;
  if (!value || !deviceId || word === undefined) return <span className="pr-9 text-muted">–</span>;

  const text = textOf(word, value, row.format);
  const { unit } = quantityOf(value, formatIn(value, row.format));
  return (
    <button
      ref={button}
      type="button"
      disabled={isStale || !mayWrite}
      title={isStale ? 'The last known value' : mayWrite ? 'Write a new value' : undefined}
      className="flex min-h-7 w-full items-center justify-end gap-1.5 rounded enabled:hover:bg-hover"
      onClick={() => {
        const { reading, route } = deviceStateOf(view.state, row);
        const forBuild = addressOfTarget(row.target) ? undefined : (reading?.buildId ?? undefined);
        setError(undefined);
        setEdit({ row, deviceId, value, forBuild, routeKey: route?.key, text });
      }}
    >
      <span className={isStale ? 'text-muted line-through' : 'font-medium'}>{text}</span>{' '}
      <span className="flex min-w-7.5 shrink-0 text-muted">
        {isBitMedium(value.address.medium) ? <Lamp isOn={word === 1 && !isStale} /> : unit}
      </span>
    </button>
  );
}

function Lamp({ isOn }: { isOn: boolean }): ReactNode {
  return (
    <span
      className={clsx(
        'size-3 rounded-full border',
        isOn ? 'border-warning bg-lamp' : 'border-outline bg-panel',
      )}
    />
  );
}
