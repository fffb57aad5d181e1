import { buildDevice, type BuildSettings, textSources } from '@pcd/compiler';
import { type Block, type FBox, formatFupla, type Item, type Page } from '@pcd/model/fupla';
import { VirtualPcd, type VirtualPcdOptions } from '../../src';
import type { Settings } from '../harness';

let pages = 0;

/**
 * FBoxes by id, from top to bottom, and wires such as `I 0 > and.in1`. An end that names none of the
 * FBoxes is a connector with that text, and one text is one connector.
 */
export function page(
  fboxes: Record<string, string | Partial<FBox>>,
  wiring: string[],
  fields: Partial<Page> = {},
): Page {
  const id = `p${++pages}`;
  const items: Item[] = Object.entries(fboxes).map(([id, fbox], row) => ({
    id,
    kind: 'fbox',
    type: '',
    at: { x: 30, y: row % 1000 },
    ...(typeof fbox === 'string' ? { type: fbox } : fbox),
  }));
  const connectors = new Map<string, string>();
  function end(text: string, kind: 'read' | 'write') {
    if (text.split('.')[0]! in fboxes) return text;
    if (!connectors.has(kind + text)) {
      connectors.set(kind + text, `${id}c${connectors.size}`);
      items.push({ id: connectors.get(kind + text)!, kind, at: { x: 0, y: 0 }, symbol: { text } });
    }
    return connectors.get(kind + text)!;
  }
  const wires = wiring.map((wire) => {
    const [from, to] = wire.split(' > ');
    return { from: end(from!, 'read'), to: end(to!, 'write') };
  });
  return { id, name: '', items, wires, ...fields };
}

export function block(pages: Page[], fields: Partial<Block> = {}): Block {
  const name = fields.name ?? 'Main';
  return { id: name.toLowerCase(), type: 'COB', name, scope: 'local', pages, ...fields };
}

export interface Extras extends BuildSettings {
  /** A second file, in which a `|` stands for a line end. */
  il?: string;
  settings?: Settings;
}

export function buildBlocks(blocks: Block[], { il = '', settings, ...rest }: Extras = {}) {
  const files = {
    'main.fupla': formatFupla({ blocks, definitions: [] }),
    'other.src': il.replaceAll('|', '\n'),
  };
  return buildDevice(textSources(files, settings), rest);
}

export function goodBuild(blocks: Block[], extras?: Extras) {
  const build = buildBlocks(blocks, extras);
  if (build.ok) return build;
  throw new Error(build.diagnostics.map(({ message }) => message).join('\n'));
}

/** A running controller that has executed nothing yet. */
export function startBlocks(blocks: Block[], extras?: Extras, options?: VirtualPcdOptions) {
  const pcd = new VirtualPcd(options);
  pcd.load(goodBuild(blocks, extras).image);
  pcd.run();
  return pcd;
}
