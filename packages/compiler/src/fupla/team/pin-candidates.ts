import type { Clip, Connector, DataType } from '@pcd/model/fupla';
import { leadingName } from '@pcd/model/fupla';
import { keyOf } from '../../syntax/names';
import { fromTopToBottom, Netlist } from '../netlist';

export interface WiredConnector {
  item: Connector;
  /** Those of the pins that it is wired to. */
  types: DataType[];
}

/** From top to bottom. */
export function wiredConnectors(netlist: Netlist): WiredConnector[] {
  return [...netlist.sources.values(), ...netlist.sinks.values()]
    .flatMap(({ item }) => {
      if (item.kind === 'fbox') return [];
      const ends = item.kind === 'read' ? netlist.sinksOf(item.id) : [netlist.sourceOf(item.id)];
      const types = ends.flatMap((end) => end?.pin?.type ?? []);
      return types.length > 0 ? [{ item, types }] : [];
    })
    .sort((a, b) => fromTopToBottom(a.item, b.item));
}

export interface PinCandidate {
  text: string;
  type: DataType;
  isRead: boolean;
  isWritten: boolean;
}

/** The symbols and addresses on a page, each once. Constants and FBoxes' own symbols are left out. */
export function pinCandidates({ pages: [page], symbols, definitions }: Clip): PinCandidate[] {
  if (!page) return [];
  const constants = new Set(
    symbols.filter(({ type }) => /^\s*(K|CONST)\s*$/i.test(type)).map(({ name }) => keyOf(name)),
  );
  const groups = page.items.flatMap((item) => (item.kind === 'fbox' && item.name) || []);
  const candidates = new Map<string, PinCandidate>();
  for (const { item, types } of wiredConnectors(new Netlist(page, definitions))) {
    const text = item.symbol.text.trim();
    const name = keyOf(leadingName({ text }) ?? 'K');
    const isOfFBox = groups.some((group) => name.startsWith(`${keyOf(group)}.`));
    if (name === 'K' || constants.has(name) || isOfFBox) continue;
    const [type = 'bit'] = types;
    const known = candidates.get(keyOf(text)) ?? { text, type, isRead: false, isWritten: false };
    candidates.set(keyOf(text), {
      ...known,
      [item.kind === 'read' ? 'isRead' : 'isWritten']: true,
    });
  }
  return [...candidates.values()];
}
