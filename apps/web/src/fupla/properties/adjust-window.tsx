import type { Shape } from '@pcd/compiler/fupla';
import { withEntry } from '@pcd/diagram';
import { LAST_ADDRESS } from '@pcd/model';
import { type AdjustParameter, type FBox, formatValue, parseValue } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { Heading } from '../../ui/parts';
import { Pick, Setting, wholeNumber } from './setting';

interface Props {
  item: FBox;
  shape: Shape;
  onChange(fields: Partial<FBox>): void;
}

export function AdjustWindow({ item, shape: { adjust }, onChange }: Props): ReactNode {
  if (adjust.length === 0) return null;
  const setValue = ({ id }: AdjustParameter, value: number): void =>
    onChange({ values: withEntry(item.values, id, value) });

  return (
    <section className="mt-3 flex flex-col gap-1.5">
      <Heading>Adjust parameters</Heading>
      {adjust.map((parameter) => {
        const { id, label, unit, initial, choices } = parameter;
        const value = item.values?.[id] ?? initial;
        return choices ? (
          <Pick
            key={id}
            label={label}
            value={value}
            options={choices.map((text, index) => [index, text])}
            onPick={(picked) => setValue(parameter, picked)}
          />
        ) : (
          <Setting
            key={id}
            label={unit ? `${label}, ${unit}` : label}
            className="text-right tabular-nums"
            value={formatValue(value, parameter)}
            onCommit={(text) => setValue(parameter, parseValue(text, parameter))}
          />
        );
      })}
      <details open={Object.keys(item.addresses ?? {}).length > 0}>
        <summary className="cursor-pointer py-1 text-muted">Fixed addresses</summary>
        <div className="flex flex-col gap-1.5">
          {adjust
            .filter(({ constant }) => !constant)
            .map(({ id, label }) => (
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
    </section>
  );
}
