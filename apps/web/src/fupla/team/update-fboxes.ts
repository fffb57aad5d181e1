import { reshaped, type Surroundings } from '@pcd/diagram';
import { type Definition, type FBox, type Fupla, mapPages, type Page } from '@pcd/model/fupla';

export interface Update {
  fupla: Fupla;
  /** How many no longer fit. */
  lostWires: number;
  lostSettings: number;
}

/** Brings the FBoxes with these ids to a version, which the surroundings must know. */
export function updated(
  fupla: Fupla,
  ids: Set<string>,
  type: Definition,
  surroundings: Surroundings,
): Update {
  const lost = { lostWires: 0, lostSettings: 0 };
  function fitting(settings: FBox['values']): FBox['values'] {
    const all = Object.entries(settings ?? {});
    const kept = all.filter(([id]) => type.adjust?.some((parameter) => parameter.id === id));
    lost.lostSettings += all.length - kept.length;
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }
  function update(page: Page, fbox: FBox): Page {
    const settings = { values: fitting(fbox.values), addresses: fitting(fbox.addresses) };
    const after = reshaped(page, { ...fbox, ...settings }, { type }, surroundings);
    lost.lostWires += page.wires.length - after.wires.length;
    return after;
  }
  const changed = mapPages(fupla, (page) =>
    page.items
      .filter((item): item is FBox => item.kind === 'fbox' && ids.has(item.id))
      .reduce(update, page),
  );
  return { fupla: { ...changed, definitions: [...fupla.definitions, type] }, ...lost };
}
