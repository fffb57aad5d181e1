import type { Clip, Connector, DataType } from '@pcd/model/fupla';
import { leadingName } from '@pcd/model/fupla';
import { keyOf } from '../../syntax/names';
import { fromTopToBottom, Netlist } from '../netlist';
import { labelKey } from './member-ids';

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

export const LONGEST_PIN_LABEL = 28;

/**
 * For each text the end of its name, with as many of its groups as tell it from the others and
 * from the labels that are taken.
 */
export function proposedLabels(texts: string[], taken: string[] = []): Map<string, string> {
  const endings = (text: string): string[] =>
    text.split('.').map((_, index, parts) =>
      parts
        .slice(-1 - index)
        .join('.')
        .slice(-LONGEST_PIN_LABEL),
    );
  const counts = new Map<string, number>();
  for (const key of [...taken, ...texts.flatMap(endings)].map(labelKey)) {
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const labelOf = (text: string): string =>
    endings(text).find((each) => counts.get(labelKey(each)) === 1) ??
    text.slice(0, LONGEST_PIN_LABEL);
  return new Map(texts.map((text) => [text, labelOf(text)]));
}
