import { type Box, isAddress } from '@pcd/diagram';
import type { Address } from '@pcd/model';
import type { Point } from '@pcd/model/fupla';
import { attempt } from '../../api/api';
import { actOn, type BuildKey, valueOf } from '../../canvas/online/running-build';
import type { Diagram } from '../diagram';
import { liveOf, liveStore } from './live';
import { registerKind, type ValueKind } from './value-text';

/** The symbol of a connector, in the controller. */
export interface ConnectorValue {
  box: Box;
  build: BuildKey;
  address: Address;
  kind: ValueKind;
  word: number;
}

/** Nothing for a constant, and nothing unless the value is live. */
export function connectorValue(diagram: Diagram, itemId: string): ConnectorValue | undefined {
  const { layout, state } = diagram;
  const live = liveOf(diagram);
  const box = layout.boxes.get(itemId);
  if (!live || live.isStale || !box?.symbol) return undefined;
  const address = live.running.signalOf(layout, itemId);
  const word = valueOf(live, address);
  if (!isAddress(address) || word === undefined) return undefined;

  const { medium } = address;
  const { format } = state.symbols.operandOf(box.symbol.text);
  const isFloat = [...layout.routes.values()].some(
    ({ wire, type }) =>
      type === 'float' && (wire.from === itemId || wire.to === itemId) && live.running.has(wire),
  );
  let kind: ValueKind = medium === 'T' || medium === 'C' ? 'count' : 'bit';
  if (medium === 'R') kind = registerKind(format, isFloat);
  return { box, build: live.build, address, kind, word };
}

export function writeValue({ build, address }: ConnectorValue, value: number): void {
  void attempt(() =>
    actOn(
      build,
      address.medium === 'I'
        ? { type: 'setInput', input: address.number, on: value !== 0 }
        : { type: 'write', address, value },
    ),
  );
}

export function askForValue(diagram: Diagram, { box }: ConnectorValue): void {
  liveStore(diagram).setState({ editedId: box.item.id });
}

/** For a double-click on a connector's wire, where its number stands. Tells whether it was one. */
export function editValueAt(diagram: Diagram, at: Point): boolean {
  const hit = diagram.editor.hitAt(at);
  if (hit?.kind !== 'wire' || !diagram.session.mayCommand) return false;
  const { from, to } = hit.route.wire;
  const value = connectorValue(diagram, from) ?? connectorValue(diagram, to);
  if (value) askForValue(diagram, value);
  return value !== undefined;
}
