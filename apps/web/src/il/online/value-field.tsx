import { formatAddress, type WatchableValue } from '@pcd/model';
import type { ReactNode } from 'react';
import { attempt } from '../../api/api';
import { actOn, type BuildKey } from '../../canvas/online/running-build';
import { textOf, wordOf } from '../../watch/value-text';
import type { LiveCode, LiveLine } from './use-live-code';

/** As it was when asked, so that the answer is refused if another build has come meanwhile. */
export interface ValueEdit {
  line: number;
  build: BuildKey;
  value: WatchableValue;
  text: string;
}

export function editOf(live: LiveCode, { line, value }: LiveLine): ValueEdit | undefined {
  const { build, reading, isStale } = live;
  const word = value && reading?.values[formatAddress(value.address)];
  if (isStale || !build || !value || word === undefined) return undefined;
  return { line, build, value, text: textOf(word, value, undefined) };
}

interface Props {
  edit: ValueEdit;
  onLeave(): void;
  /** Takes the focus away. */
  onDone(): void;
}

/** Only Enter writes. What cannot be written stays in the field. */
export function ValueField({ edit: { build, value, text }, onLeave, onDone }: Props): ReactNode {
  const { address, name } = value;
  async function write(typed: string): Promise<void> {
    const word = wordOf(typed, value, undefined);
    onDone();
    await actOn(
      build,
      address.medium === 'I'
        ? { type: 'setInput', input: address.number, on: word === 1 }
        : { type: 'write', address, value: word },
    );
  }
  return (
    <input
      autoFocus
      aria-label={`New value of ${name ?? formatAddress(address)}`}
      defaultValue={text}
      className="pointer-events-auto h-5 w-full rounded border border-accent bg-surface px-1 text-right"
      onFocus={({ target }) => target.select()}
      onBlur={onLeave}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        // The editor gets the focus, and must not get the key too.
        event.preventDefault();
        const typed = event.currentTarget.value;
        if (event.key === 'Enter') void attempt(() => write(typed));
        else onDone();
      }}
    />
  );
}
