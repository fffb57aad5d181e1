import type { Shape } from '@pcd/compiler/fupla';
import { withEntry } from '@pcd/diagram';
import { LAST_ADDRESS } from '@pcd/model';
import { type FBox, formatValue, parseValue } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { Heading } from '../../ui/parts';
import type { Diagram } from '../diagram';
import { labelOf } from '../online/adjust-values';
import { useLive } from '../online/live';
import { OnlineAdjust, viewsOf } from '../online/online-adjust';
import { Pick, Setting, wholeNumber } from '../../ui/setting';

interface Props {
  diagram: Diagram;
  item: FBox;
  shape: Shape;
  onChange(fields: Partial<FBox>): void;
}

export function AdjustWindow({ diagram, item, shape, onChange }: Props): ReactNode {
  const build = useLive(diagram, ({ live }) => live?.build);
  const running = useLive(diagram, ({ live }) => live?.running);
  const isBuilt = build && running?.builtFBox(diagram.layout, item);
  const { adjust } = shape;
  if (adjust.length === 0 && !(isBuilt && viewsOf(shape).length > 0)) return null;
  const setValues = (values: Record<string, number>): void =>
    onChange({ values: { ...item.values, ...values } });

  return (
    <section className="mt-3 flex flex-col gap-1.5">
      <Heading>{adjust.length > 0 ? 'Adjust parameters' : 'Values'}</Heading>
      {running && !isBuilt && (
        <p className="text-warning">This FBox is not in the running build.</p>
      )}
      {running && isBuilt ? (
        <OnlineAdjust {...{ diagram, item, shape, build, running }} onValues={setValues} />
      ) : (
        adjust.map((parameter) => {
          const { id, label, initial, choices } = parameter;
          const value = item.values?.[id] ?? initial;
          return choices ? (
            <Pick
              key={id}
              label={label}
              value={value}
              options={choices.map((text, index) => [index, text])}
              onPick={(picked) => setValues({ [id]: picked })}
            />
          ) : (
            <Setting
              key={id}
              label={labelOf(parameter)}
              className="text-right tabular-nums"
              value={formatValue(value, parameter)}
              onCommit={(text) => setValues({ [id]: parseValue(text, parameter) })}
            />
          );
        })
      )}
      <FixedAddresses item={item} shape={shape} onChange={onChange} />
    </section>
  );
}

function FixedAddresses({ item, shape, onChange }: Omit<Props, 'diagram'>): ReactNode {
  const inRegisters = shape.adjust.filter(({ constant }) => !constant);
  if (inRegisters.length === 0) return null;
  return (
    <details open={Object.keys(item.addresses ?? {}).length > 0}>
      <summary className="cursor-pointer py-1 text-muted">Fixed addresses</summary>
      <div className="flex flex-col gap-1.5">
        <p className="text-xs text-muted">
          When its register changes, a parameter gets the file's value at the next download. To keep
          one that was tuned online, go online and use Save to file first.
        </p>
        {inRegisters.map(({ id, label }) => (
          <Setting
            key={id}
            label={`Register of ${label}`}
            placeholder="The build chooses"
            value={String(item.addresses?.[id] ?? '')}
            onCommit={(text) => {
              const address = wholeNumber(text.replace(/^\s*R/i, ''), LAST_ADDRESS.R);
              onChange({ addresses: withEntry(item.addresses, id, address) });
            }}
          />
        ))}
      </div>
    </details>
  );
}
