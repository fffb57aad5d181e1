import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { type Diagram, useDiagram } from '../diagram';
import { BAR_LOOK } from '../tools';
import { connectorValue } from './connector-value';
import { liveOf, useLive, valueOf } from './live';
import { itemCommands, stepCommands } from './online-commands';
import { valueText } from './value-text';

/** The selection's value, which a screen reader cannot take from the canvas, and the commands. */
export function OnlineBar({ diagram }: { diagram: Diagram }): ReactNode {
  useLive(diagram, ({ live }) => live);
  useDiagram(diagram, (state) => state);
  const commands = [...itemCommands(diagram), ...stepCommands(diagram)];
  if (commands.length === 0) return null;
  const value = selectedValue(diagram);

  return (
    <div
      role="toolbar"
      aria-label="Online"
      className={clsx(BAR_LOOK, 'absolute top-1.5 right-2 items-center')}
    >
      {value && (
        <output
          aria-label="Value of the selection"
          aria-live="off"
          className="px-2 font-medium tabular-nums"
        >
          {value}
        </output>
      )}
      {commands.map(({ label, icon, keys, run }) => (
        <Button
          key={keys?.[0]}
          look="quiet"
          icon={icon}
          aria-label={label}
          title={`${label} (${keys?.[0]})`}
          onClick={() => {
            diagram.focus();
            run();
          }}
        >
          <span className="@max-xl:hidden">{label}</span>
        </Button>
      ))}
    </div>
  );
}

/** Of a connector, a pin or a wire. */
function selectedValue(diagram: Diagram): string | undefined {
  const { layout, editor } = diagram;
  const { items, wires, pin } = editor.selection;
  const live = liveOf(diagram);
  const [end = ''] = pin ? [pin] : [...items, ...wires];
  if (!live || items.size + wires.size !== 1) return undefined;
  const connector = wires.size === 0 && connectorValue(diagram, end);
  if (connector) return valueText(connector.word, connector.kind);

  const route = layout.routes.get(end);
  const source = route?.source ?? layout.pins.get(end);
  if (source?.side !== 'output') return undefined;
  const isBuilt = !route || live.running.has(route.wire);
  const signal = isBuilt ? live.running.signalOf(layout, source.end) : undefined;
  if (signal === undefined) return 'Not live';
  const word = valueOf(live, signal);
  const isFloat = (route?.type ?? source.types[0]) === 'float';
  // A constant stands in its connector, in the form in which it was typed.
  if (word === undefined || typeof signal === 'number') return undefined;
  return valueText(word, isFloat ? 'float' : 'integer');
}
