import type { ReactNode } from 'react';
import { CommandBar } from '../../canvas/online/command-bar';
import { valueOf } from '../../canvas/online/running-build';
import { type Diagram, useDiagram } from '../diagram';
import { connectorValue } from './connector-value';
import { liveOf, useLive } from './live';
import { itemCommands, stepCommands } from './online-commands';
import { valueText } from './value-text';

export function OnlineBar({ diagram }: { diagram: Diagram }): ReactNode {
  useLive(diagram, ({ live }) => live);
  useDiagram(diagram, (state) => state);
  const commands = [...itemCommands(diagram), ...stepCommands(diagram)];
  return (
    <CommandBar commands={commands} value={selectedValue(diagram)} focus={() => diagram.focus()} />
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
