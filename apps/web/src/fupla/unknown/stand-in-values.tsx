import { type Shape, standInName } from '@pcd/compiler/fupla';
import type { FBox } from '@pcd/model/fupla';
import { type ReactNode, useMemo, useState } from 'react';
import { attempt } from '../../api/api';
import { actOn, valueOf } from '../../canvas/online/running-build';
import { useController } from '../../online/controller';
import { useReading } from '../../online/use-reading';
import { INPUT_LOOK, Tick } from '../../ui/form';
import { Heading } from '../../ui/parts';
import type { Diagram } from '../diagram';
import { useLive } from '../online/live';
import { typedWord, valueText } from '../online/value-text';

interface Props {
  diagram: Diagram;
  item: FBox;
  shape: Shape;
}

/** Sets the outputs of an unknown FBox, while the simulation has stand-ins for them. */
export function StandInValues({ diagram, item, shape }: Props): ReactNode {
  const { watchable, mayCommand } = useController();
  const build = useLive(diagram, ({ live }) => live?.build);
  // By their symbols, as the signal of an inverted output is what the wire carries.
  const standIns = useMemo(
    () =>
      shape.outputs.flatMap(({ id, label, type }, index) => {
        const symbol = standInName(item, shape.type.name, id);
        const address = watchable?.find(({ name }) => name === symbol)?.address;
        return address ? { symbol, address, type, label: label ?? `Output ${index + 1}` } : [];
      }),
    [item, shape, watchable],
  );
  const { reading, isStale } = useReading(
    useMemo(() => standIns.map(({ address }) => address), [standIns]),
  );
  if (!build || standIns.length === 0) return null;

  return (
    <section
      aria-label="Stand-ins"
      className="flex flex-col gap-1.5 rounded-md border bg-panel p-2"
    >
      <Heading>Stand-ins</Heading>
      {standIns.map(({ symbol, address, type, label }) => {
        const word = reading?.buildId === build.buildId ? valueOf(reading, address) : undefined;
        const disabled = word === undefined || isStale || !mayCommand;
        const write = (value: number): Promise<unknown> =>
          actOn(build, { type: 'write', address, value });
        return (
          <div key={symbol}>
            {type === 'bit' ? (
              <Tick
                {...{ label, disabled }}
                checked={word === 1}
                onChange={({ target }) => void attempt(() => write(Number(target.checked)))}
              />
            ) : (
              <NumberEntry
                {...{ label, disabled }}
                text={word === undefined ? '–' : valueText(word, type)}
                onEnter={(text) => write(typedWord(text, type))}
              />
            )}
            <p className="text-xs wrap-anywhere text-muted select-all">{symbol}</p>
          </div>
        );
      })}
    </section>
  );
}

interface EntryProps {
  label: string;
  text: string;
  disabled: boolean;
  onEnter(text: string): Promise<unknown>;
}

/** Only Enter writes, as everywhere online. */
function NumberEntry({ label, text, disabled, onEnter }: EntryProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const write = (typed: string): Promise<void> =>
    attempt(() => onEnter(typed).then(() => setDraft(undefined)));
  return (
    <label className="grid grid-cols-[2fr_3fr] items-center gap-2">
      {label}
      <input
        autoComplete="off"
        disabled={disabled}
        title={draft === undefined ? undefined : 'Not yet written: press Enter'}
        className={`h-7 min-w-0 text-right tabular-nums ${INPUT_LOOK} ${draft === undefined ? '' : 'border-dashed border-accent! italic'}`}
        value={draft ?? text}
        onChange={({ target }) => setDraft(target.value)}
        onKeyDown={({ key }) => {
          if (key === 'Enter' && draft !== undefined) void write(draft);
          else if (key === 'Escape') setDraft(undefined);
        }}
      />
    </label>
  );
}
