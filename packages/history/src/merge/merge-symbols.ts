import { keyOf } from '@pcd/compiler/fupla';
import { type Device, isNamed, isSame, type SymbolRow } from '@pcd/model';
import { declarationOf } from '../compare/compare-part';
import { byId } from '../contents';
import { symbolForm } from '../forms/project-forms';
import { mergeRows, rulesOf } from './merge-rows';
import { mapSides, type Merger, otherSide, type Sides } from './merger';

/** `files` are those of the merged device. A symbol comes and goes with its file. */
export function mergeSymbols(
  merger: Merger,
  devices: Sides<Device>,
  files: Device['files'],
): SymbolRow[] {
  const kept = byId(files);
  const lists = mapSides(devices, (device) => {
    const [own, rows] = [byId(device.files), byId(device.symbols)];
    const comingBack = devices.base.symbols.filter(
      ({ id, fileId }) => kept.has(fileId) && !own.has(fileId) && !rows.has(id),
    );
    return [...device.symbols, ...comingBack];
  });
  const tables = mapSides(lists, byId);
  const isAnywhereKept = ({ id }: SymbolRow): boolean =>
    [tables.main, tables.draft].some((table) => kept.has(table.get(id)?.fileId ?? ''));
  const merged = mergeRows(
    merger,
    mapSides(lists, (rows) => rows.filter(isAnywhereKept)),
    rulesOf(symbolForm(kept)),
  );
  return withoutNewNamesakes(
    merger,
    merged.filter(({ fileId }) => kept.has(fileId)),
    tables,
  );
}

/** Each side may have declared one name. A diagram finds the row that stays by that name. */
function withoutNewNamesakes(
  merger: Merger,
  rows: SymbolRow[],
  tables: Sides<Map<string, SymbolRow>>,
): SymbolRow[] {
  const nameOf = ({ scope, fileId, name }: SymbolRow): string =>
    `${scope === 'public' ? '' : fileId}/${keyOf(name)}`;
  const isOnlyIn = (side: 'main' | 'draft', row: SymbolRow): boolean => {
    const other = tables[otherSide(side)].get(row.id);
    return isNamed(row) && tables[side].has(row.id) && (!other || nameOf(other) !== nameOf(row));
  };
  const ofMain = new Map(
    rows.filter((row) => isOnlyIn('main', row)).map((row) => [nameOf(row), row]),
  );

  const dropped = new Set<SymbolRow>();
  for (const draft of rows.filter((row) => isOnlyIn('draft', row))) {
    const main = ofMain.get(nameOf(draft));
    if (!main || main === draft) continue;
    const pair = { main, draft };
    const words = { main: declarationOf(main), draft: declarationOf(draft) };
    const side = isSame({ ...main, id: '' }, { ...draft, id: '' })
      ? 'main'
      : merger.within(draft.id, `${draft.name}, declared on both sides`).choose(pair, words);
    dropped.add(pair[otherSide(side)]);
  }
  return rows.filter((row) => !dropped.has(row));
}
