import { type FBoxType, isNumberedByPlace, shapeOfFBox } from '@pcd/compiler/fupla';
import { reshaped, type Surroundings } from '@pcd/diagram';
import {
  type Definition,
  endOf,
  type FBox,
  type Fupla,
  type InputPin,
  mapPages,
  type Page,
} from '@pcd/model/fupla';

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
  function fitting<Value>(
    settings: Record<string, Value> | undefined,
    doubtful: string[],
  ): Record<string, Value> | undefined {
    const all = Object.entries(settings ?? {});
    const members = [...(type.adjust ?? []), ...(type.operands ?? [])];
    const kept = all.filter(
      ([id]) => !doubtful.includes(id) && members.some((member) => member.id === id),
    );
    lost.lostSettings += all.length - kept.length;
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }
  function update(page: Page, fbox: FBox): Page {
    const former = shapeOfFBox(fbox, surroundings.definitions)?.type;
    const doubtful = former ? doubtfulMembers(former, type) : [];
    const ends = new Set(doubtful.map((id) => endOf(fbox.id, id)));
    const wires = page.wires.filter(({ from, to }) => !ends.has(from) && !ends.has(to));
    const settings = {
      values: fitting(fbox.values, doubtful),
      addresses: fitting(fbox.addresses, doubtful),
      operands: fitting(fbox.operands, doubtful),
      pins: Object.fromEntries(
        Object.entries(fbox.pins ?? {}).filter(([id]) => !doubtful.includes(id)),
      ),
    };
    const after = reshaped({ ...page, wires }, { ...fbox, ...settings }, { type }, surroundings);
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

/** The ids that may mean another pin or parameter in the new version. Nothing follows them there. */
function doubtfulMembers(before: FBoxType, after: FBoxType): string[] {
  const pinsOf = ({ inputs = [], outputs = [] }: FBoxType): InputPin[] => [...inputs, ...outputs];
  const numbered = [before, after]
    .map(pinsOf)
    .flatMap((pins) => pins.filter((pin) => isNumberedByPlace(pin, pins)));
  const were = [...pinsOf(before), ...(before.adjust ?? [])];
  const exchanged = [...pinsOf(after), ...(after.adjust ?? [])].filter(({ id, label }) => {
    const bearers = were.filter((each) => label && each.label === label);
    return bearers.length > 0 && !bearers.some((each) => each.id === id);
  });
  // The number of a register must not become that of a flag.
  const retyped = (after.adjust ?? []).filter(({ id, type }) =>
    before.adjust?.some((each) => each.id === id && each.type !== type),
  );
  return [...numbered, ...exchanged, ...retyped].map(({ id }) => id);
}
