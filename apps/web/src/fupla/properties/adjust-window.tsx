import type { Shape } from '@pcd/compiler/fupla';
import { withEntry } from '@pcd/diagram';
import { LAST_ADDRESS } from '@pcd/model';
import { type AdjustParameter, type FBox, formatValue, parseValue } from '@pcd/model/fupla';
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
      <FixedAddresses {...{ diagram, item, shape, onChange }} />
    </section>
  );
}

function FixedAddresses({ diagram, item, shape, onChange }: Props): ReactNode {
  const { symbols } = diagram.state;
  const inRegisters = shape.adjust.filter(({ constant }) => !constant);
  if (inRegisters.length === 0) return null;
  const textOf = (id: string): string => {
    const holder = item.operands?.[id];
    return holder ? symbols.textOf(holder) : String(item.addresses?.[id] ?? '');
  };
  function place({ id, type }: AdjustParameter, text: string): void {
    const medium = type === 'bit' ? 'F' : 'R';
    const number = text.replace(new RegExp(`^\\s*${medium}(?=\\s*\\d)`, 'i'), '');
    const reference = symbols.referenceTo(text);
    const holder = symbols.symbolOf(reference) && reference;
    const address = holder ? undefined : wholeNumber(number, LAST_ADDRESS[medium]);
    onChange({
      addresses: withEntry(item.addresses, id, address),
      operands: withEntry(item.operands, id, holder),
    });
  }
  return (
    <details open={inRegisters.some(({ id }) => textOf(id))}>
      <summary className="cursor-pointer py-1 text-muted">Fixed addresses</summary>
      <div className="flex flex-col gap-1.5">
        <p className="text-xs text-muted">
          When its register changes, a parameter gets the file's value at the next download. To keep
          one that was tuned online, go online and use Save to file first.
        </p>
        {inRegisters.map((parameter) => (
          <Setting
            key={parameter.id}
            label={`${parameter.type ? 'Flag' : 'Register'} of ${parameter.label}`}
            title="Its number, or a symbol that holds the parameter"
            placeholder="The build chooses"
            value={textOf(parameter.id)}
            onCommit={(text) => place(parameter, text)}
          />
        ))}
      </div>
    </details>
  );
}
