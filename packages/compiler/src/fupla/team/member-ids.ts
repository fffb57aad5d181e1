import { keyOf } from '../../syntax/names';
import { isTakenWord } from './member-faults';

const LONGEST_STEM = 28;

/** Hands out members' ids that stay close to the wanted words, so that versions agree on them. */
export class MemberIds {
  private readonly taken = new Set<string>();

  from(words: string): string {
    const plain = words.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
    const stem = (/^[a-z]./i.test(plain) ? plain : `m_${plain}`).slice(0, LONGEST_STEM);
    let id = stem;
    for (let copy = 2; this.taken.has(keyOf(id)) || isTakenWord(id); copy++) id = `${stem}${copy}`;
    this.taken.add(keyOf(id));
    return id;
  }
}
