import type { Shape } from '@pcd/compiler/fupla';
import { type FBox, formatValue, HIDDEN_VALUE, vendorLinesOf } from '@pcd/model/fupla';
import { isPasswordName } from '@pcd/pg5/passwords';
import { Replace } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button';
import { Tick } from '../../ui/form';
import { Facts, Heading } from '../../ui/parts';
import { Title } from '../../ui/setting';
import type { Diagram } from '../diagram';
import { offerReplacement } from './commands';
import { StandInValues } from './stand-in-values';

interface Props {
  diagram: Diagram;
  item: FBox;
  shape: Shape;
}

type Fact = [name: string, value: string];

/** All that the import has kept of it. */
export function UnknownProperties({ diagram, item, shape }: Props): ReactNode {
  const [showsPasswords, setShowsPasswords] = useState(false);
  const { type, operands, adjust, variables } = shape;
  const { name: macro, family, vendor: { secrets = [] } = {} } = type;
  const lines = vendorLinesOf(item, type);
  const symbolOf = (id: string): string => {
    const reference = item.operands?.[id];
    return reference ? diagram.state.symbols.textOf(reference) : '';
  };
  const shown = (id: string, text: string): string =>
    secrets.includes(id) && !showsPasswords ? HIDDEN_VALUE : text;
  const sections: Record<string, Fact[]> = {
    Fields: operands.map(({ id, label }) => [label, shown(id, symbolOf(id))]),
    'Adjust parameters': adjust.map((parameter) => {
      const { id, label, initial } = parameter;
      const value = shown(id, formatValue(item.values?.[id] ?? initial, parameter));
      return [label, [value, symbolOf(id)].filter(Boolean).join(' in ')];
    }),
    Variables: variables.map(({ id, label = '' }) => [label, symbolOf(id)]),
  };
  const about: Fact[] = [
    ['Family', family],
    ['Name', item.name ?? ''],
    ['Belongs to', item.vendor?.reference ?? ''],
  ];

  return (
    <>
      <Title name={macro} kind="unknown FBox" />
      <p className="text-muted">
        It came from PG5, whose file does not say what it does. A build refuses it.
      </p>
      <Button icon={Replace} onClick={() => offerReplacement(diagram.session, macro)}>
        Replace everywhere
      </Button>
      <StandInValues diagram={diagram} item={item} shape={shape} />
      <div className="flex flex-col gap-2 wrap-anywhere">
        <Facts facts={about.filter(([, value]) => value)} />
        {Object.entries(sections)
          .filter(([, facts]) => facts.length > 0)
          .map(([title, facts]) => (
            <section key={title}>
              <Heading>{title}</Heading>
              <Facts facts={facts} />
            </section>
          ))}
      </div>
      {(secrets.length > 0 || lines.some(holdsPassword)) && (
        <Tick
          label="Show passwords"
          checked={showsPasswords}
          onChange={({ target }) => setShowsPasswords(target.checked)}
        />
      )}
      <details>
        <summary className="cursor-pointer py-1 text-muted">Its lines in PG5's file</summary>
        <pre className="font-mono text-xs wrap-anywhere whitespace-pre-wrap">
          {lines.map((line) => (showsPasswords ? line : withoutPassword(line))).join('\n')}
        </pre>
      </details>
    </>
  );
}

const ADJUST_ROW = /^av\d+=a (\S+)/i;

function holdsPassword(line: string): boolean {
  return isPasswordName(ADJUST_ROW.exec(line)?.[1] ?? '');
}

function withoutPassword(line: string): string {
  return holdsPassword(line) ? `${ADJUST_ROW.exec(line)?.[0]} ${HIDDEN_VALUE}` : line;
}
