import type { InputPin } from '@pcd/model/fupla';
import { keyOf } from '../../syntax/names';
import { isTakenWord } from './member-faults';

const LONGEST_STEM = 28;

/** Hands out members' ids that stay close to the wanted words, so that versions agree on them. */
export class MemberIds {
  private readonly taken = new Set<string>();

  from(words: string): string {
    const stem = stemOf(words);
    let id = stem;
    for (let copy = 2; this.taken.has(keyOf(id)) || isTakenWord(id); copy++) id = `${stem}${copy}`;
    this.taken.add(keyOf(id));
    return id;
  }
}

function stemOf(words: string): string {
  const plain = words.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
  return (/^[a-z]./i.test(plain) ? plain : `m_${plain}`).slice(0, LONGEST_STEM);
}

/** Labels with one key would give their pins one id. */
export function labelKey(label: string): string {
  return keyOf(new MemberIds().from(label));
}

/**
 * A stored version can have pins with one label. Their ids were numbered by their places on the
 * page, and so say nothing about which is which in another version.
 */
export function isNumberedByPlace(pin: InputPin, pins: InputPin[]): boolean {
  const stem = keyOf(stemOf(pin.label ?? pin.id));
  const alike = pins.filter(
    ({ id, label = id }) => keyOf(stemOf(label)) === stem && keyOf(id).startsWith(stem),
  );
  return alike.length > 1;
}
