import { instanceSymbols, nameFault } from '@pcd/compiler/fupla';
import { keyOf } from '@pcd/compiler/syntax';
import { withItem } from '@pcd/diagram';
import { type Block, pagesOf, referencesOf } from '@pcd/model/fupla';
import { attempt } from '../../api/api';
import type { CanvasView } from '../../canvas/canvas-view';
import { renameSymbols } from '../../rename/rename-symbols';
import type { Diagram } from '../diagram';
import type { DiagramSymbols } from '../diagram-symbols';
import { changeBlock } from '../outline-actions';

export function checkedName(text: string): string {
  const fault = nameFault(text.trim());
  if (fault) throw new Error(fault);
  return text.trim();
}

/**
 * Has the server rename symbols that the diagram declares, so that their uses follow. Tells whether
 * it could be asked, which it cannot for symbols that the last check did not find.
 */
export function renameEverywhere(
  diagram: CanvasView & { state: { symbols: DiagramSymbols } },
  renames: [from: string, to: string][],
): boolean {
  const { session, state, view } = diagram;
  const { deviceId } = session.store.getState();
  const isOwn = ([name]: [string, string]): boolean =>
    state.symbols.symbolOf({ text: name })?.file === view?.path;
  if (!view || !deviceId || renames.length === 0 || !renames.every(isOwn)) return false;
  const wanted = renames.map(([from, name]) => ({ symbol: { file: view.path, name: from }, name }));
  void attempt(() => renameSymbols(session, deviceId, wanted));
  return true;
}

export function nameFBox(diagram: Diagram, itemId: string, name: string | undefined): void {
  const { item, shape } = diagram.layout.boxes.get(itemId) ?? {};
  if (item?.kind !== 'fbox' || item.name === name) return;
  const symbolsOf = (group: string | undefined): string[] =>
    shape && group ? instanceSymbols(group, shape).map((symbol) => symbol.name) : [];
  const wanted = symbolsOf(name);
  const renames = symbolsOf(name && item.name).map((from, at): [string, string] => [
    from,
    wanted[at] ?? from,
  ]);
  if (!renameEverywhere(diagram, renames))
    diagram.editor.commit(withItem(diagram.layout.page, { ...item, name }));
}

export function nameBlock(diagram: Diagram, block: Block, name: string): void {
  const references = pagesOf(diagram.state.fupla).flatMap(({ items }) =>
    items.flatMap(referencesOf),
  );
  const isUsed =
    block.scope === 'public' || references.some(({ text }) => keyOf(text) === keyOf(block.name));
  if (!isUsed || !renameEverywhere(diagram, [[block.name, name]]))
    changeBlock(diagram, block.id, { name });
}
