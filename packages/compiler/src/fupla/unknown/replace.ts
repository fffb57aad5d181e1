import { InputError } from '@pcd/model';
import { endOf, type FBox, type Fupla, itemIdOf, mapPages, type Page } from '@pcd/model/fupla';
import { shapeOfFBox } from '../catalogue';
import { type FBoxType, type Shape, shapeOf } from '../fbox-type';
import { canTake, type Matches } from './matching';
import { membersOf } from './members';

export interface Replacement {
  macro: string;
  type: FBoxType;
  matches: Matches;
}

/** Our member's id by the unknown one's. */
type Heirs = Map<string, string>;

/**
 * Replaces every instance of the macro. What has no match is dropped. The caller adds the type's
 * definition, if it is not built in. Throws an `InputError` for what does not fit.
 */
export function withReplaced(fupla: Fupla, replacement: Replacement): Fupla {
  const ids = Object.values(replacement.matches);
  if (new Set(ids).size < ids.length)
    throw new InputError(`Each part of ${replacement.type.name} can take the place of only one.`);
  return mapPages(fupla, (page) => replacedOn(page, fupla, replacement));
}

function replacedOn(page: Page, { definitions }: Fupla, replacement: Replacement): Page {
  const heirsByItem = new Map<string, Heirs>();
  const items = page.items.map((item) => {
    const former = item.kind === 'fbox' ? shapeOfFBox(item, definitions) : undefined;
    if (item.kind !== 'fbox' || former?.type.vendor?.macro !== replacement.macro) return item;
    const heirs = heirsOf(former, replacement);
    heirsByItem.set(item.id, heirs);
    return successorOf(item, former, smallestWith(replacement.type, [...heirs.values()]), heirs);
  });
  if (heirsByItem.size === 0) return page;

  function follow(end: string): string | undefined {
    const itemId = itemIdOf(end);
    const heirs = heirsByItem.get(itemId);
    const heir = heirs?.get(end.slice(itemId.length + 1));
    return heirs ? heir && endOf(itemId, heir) : end;
  }
  const wires = page.wires.flatMap((wire) => {
    const [from, to] = [follow(wire.from), follow(wire.to)];
    if (!from || !to) return [];
    // The pins lie elsewhere now, so the wire is routed anew.
    return from === wire.from && to === wire.to ? wire : { ...wire, from, to, via: undefined };
  });
  return { ...page, items, wires };
}

function heirsOf(former: Shape, { macro, type, matches }: Replacement): Heirs {
  const ours = membersOf(shapeOf(type, type.stretch?.max));
  const matched = membersOf(former).filter(({ key }) => Object.hasOwn(matches, key));
  return new Map(
    matched.map((theirs) => {
      const heir = ours.find(({ id }) => id === matches[theirs.key]);
      if (heir && canTake(heir, theirs)) return [theirs.id, heir.id];
      const what = `${theirs.kind} ${theirs.label}`.trim();
      throw new InputError(`The ${what} of ${macro} does not fit what was chosen for it.`);
    }),
  );
}

function smallestWith(type: FBoxType, ids: string[]): Shape {
  for (let size = type.stretch?.min ?? 0; ; size++) {
    const shape = shapeOf(type, size);
    const hasAll = ids.every((id) => membersOf(shape).some((member) => member.id === id));
    if (hasAll || shape.size < size) return shape;
  }
}

function successorOf(item: FBox, former: Shape, shape: Shape, heirs: Heirs): FBox {
  function inherited<Value>(
    entries: Record<string, Value> = {},
  ): Record<string, Value> | undefined {
    const kept = Object.entries(entries).flatMap(([id, value]) => {
      const heir = heirs.get(id);
      return heir ? [[heir, value] as const] : [];
    });
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }
  const defaults = Object.fromEntries(former.adjust.map(({ id, initial }) => [id, initial]));
  const values = inherited({ ...defaults, ...item.values });
  const operands = inherited(item.operands);
  for (const { id, label, min, max, constant } of shape.adjust) {
    const value = values?.[id] ?? min;
    const fault =
      ((value < min || value > max) && `takes ${min} to ${max}, and a value is beyond that`) ||
      (constant && operands?.[id] && 'is a constant, but a symbol holds its value');
    if (fault) throw new InputError(`${label} ${fault} in an instance of ${former.type.name}.`);
  }
  const { id, kind, at, formerId, name } = item;
  const { type, size } = shape;
  return {
    ...{ id, kind, at, formerId, name, type: type.id, version: type.version },
    ...{ size: type.stretch && size, pins: inherited(item.pins), values, operands },
  };
}
