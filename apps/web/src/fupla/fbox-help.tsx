import { type BuiltInFBox, type ExampleStep, type FBoxType, shapeOf } from '@pcd/compiler/fupla';
import { formatValue } from '@pcd/model/fupla';
import type { ReactNode } from 'react';
import { Facts, Heading } from '../ui/parts';
import type { Session } from '../workbench/session';

export function showFBoxHelp({ store }: Session, fbox: FBoxType): void {
  store.setState({ helpTopic: { fbox }, sideTab: 'help' });
}

export function FBoxHelp({ type }: { type: FBoxType | BuiltInFBox }): ReactNode {
  const { inputs, outputs, adjust, operands } = shapeOf(type, Math.max(1, type.stretch?.min ?? 1));
  const pins = (all: typeof inputs): [string, string][] =>
    all.map(({ label, type, help, edge, unwired }, index) => [
      label ?? String(index + 1),
      [help, type, edge && 'rising edge', unwired !== undefined && `${unwired} if unwired`]
        .filter(Boolean)
        .join(' · '),
    ]);
  const sections: Record<string, [string, string][]> = {
    Inputs: pins(inputs),
    Outputs: pins(outputs),
    Fields: operands.map(({ label, accepts }) => [label, accepts.join(', ')]),
    'Adjust parameters': adjust.map((parameter) => {
      const { label, choices, min, max, unit = '' } = parameter;
      const range = `${formatValue(min, parameter)} to ${formatValue(max, parameter)} ${unit}`;
      return [label, choices?.join(', ') ?? range];
    }),
  };

  return (
    <article className="flex flex-col gap-3 p-3">
      <h2>
        <b className="text-sm font-semibold">{type.name}</b>{' '}
        <span className="text-muted">· {type.family}</span>
      </h2>
      <p>{type.summary}</p>
      <p className="whitespace-pre-line empty:hidden">{type.help}</p>
      {type.stretch && <p className="text-muted">It stretches up to {type.stretch.max} rows.</p>}
      {Object.entries(sections)
        .filter(([, facts]) => facts.length > 0)
        .map(([title, facts]) => (
          <section key={title}>
            <Heading>{title}</Heading>
            <Facts facts={facts} />
          </section>
        ))}
      {'example' in type && <Example type={type} />}
    </article>
  );
}

function Example({ type }: { type: BuiltInFBox }): ReactNode {
  const { about, size, values, steps } = type.example;
  const { inputs, outputs, adjust, variables } = shapeOf(type, size);
  const spell = (numbers: ExampleStep['set'] = {}): string =>
    Object.entries(numbers)
      .map(([id, value]) => {
        const setting = [...adjust, ...variables].find((member) => member.id === id);
        const { label = id } =
          setting ?? [...inputs, ...outputs].find((pin) => pin.id === id) ?? {};
        return `${label} = ${setting ? `${formatValue(value, setting)} ${setting.unit ?? ''}`.trim() : value}`;
      })
      .join(', ');
  return (
    <section>
      <Heading>Example</Heading>
      <p className="py-1">
        {about} {values && `${spell(values)}.`}
      </p>
      <Facts
        facts={steps.map(({ set, wait, expect }) => [
          [spell(set), wait && `after ${wait} s`].filter(Boolean).join(', ') || 'A cycle later',
          spell(expect),
        ])}
      />
    </section>
  );
}
