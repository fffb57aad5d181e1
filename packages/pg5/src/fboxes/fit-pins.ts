import type { InputPin } from '@pcd/model/fupla';
import type { VendorPin } from '../fupla/vendor-fbox';
import { pinRuleOf } from './table';

/** Our pin for each of the vendor's, if it has just those of the rules, at this many rows. */
export function fitPins(
  pins: VendorPin[],
  texts: string[] = [],
  rows: number,
  ours: Pick<InputPin, 'id' | 'type'>[],
): string[] | undefined {
  const free = texts.map(pinRuleOf).flatMap((rule) => {
    if (!rule.repeats) return rule;
    return Array.from({ length: rows }, (_, index) => ({ ...rule, id: rule.id + (index + 1) }));
  });
  if (free.length !== pins.length) return undefined;
  const ids: string[] = [];
  for (const { name, type, marks } of pins) {
    const repeats = marks.includes('N');
    const place = free.findIndex((rule) => rule.name === name && rule.repeats === repeats);
    const [rule] = place < 0 ? [] : free.splice(place, 1);
    if (!rule || ours.find(({ id }) => id === rule.id)?.type !== type) return undefined;
    ids.push(rule.id);
  }
  return ids;
}
