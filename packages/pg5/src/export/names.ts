import { RESERVED_WORDS } from '@pcd/compiler/syntax';

/** The longest among the 15,757 names of the real projects and maps. */
const LONGEST_NAME = 59;
/** PG5 declares `S.CPU.…`, `A.HVC.…` and `IO.Slot0.…` itself. */
const PG5_GROUP = /^(S|A|IO(?=\.Slot\d))\./i;
/** The manual writes `LD R5` and `LD T4` for addresses, and no real name is like those. */
const LIKE_AN_OPERAND = /^([IOFRTCKXMNQBWLDHPZE]|TEXT|DB|SEMA|[CX]OB|[PFS]B|I?ST|TR)\d+$/i;
const RESERVED = new Set([...RESERVED_WORDS, 'RAM', 'FLOAT', 'IEEE', 'STR']);
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', ł: 'l', Ł: 'L', ı: 'i', ø: 'o', Ø: 'O' };

function withoutAccents(text: string): string {
  const plain = text.replace(/[^\w.]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return plain.normalize('NFD').replace(/\p{M}/gu, '');
}

/**
 * Gives names that are unique, and that have only what PG5's manual or real files show. Accented
 * letters are known to work in code page 1252 alone.
 */
export class Names {
  private readonly taken = new Set<string>();
  private readonly copies = new Map<string, number>();

  constructor(private readonly keepsAccents: boolean) {}

  /** Whether it can stay as it is. */
  fits(name: string): boolean {
    return this.spell(name) === name;
  }

  /** The fallback serves for a name in another script. */
  claim(wanted: string, fallback = 'Unnamed'): string {
    const stem = this.spell(wanted) || fallback;
    let name = stem;
    let copy = this.copies.get(stem) ?? 1;
    while (this.taken.has(name.toLowerCase())) {
      const suffix = `_${++copy}`;
      name = stem.slice(0, LONGEST_NAME - suffix.length).replace(/\.$/, '') + suffix;
    }
    this.copies.set(stem, copy);
    this.taken.add(name.toLowerCase());
    return name;
  }

  private spell(wanted: string): string {
    const letters = wanted.normalize().replace(/·\d+/g, '');
    const known = letters.replace(this.keepsAccents ? /[^\w.À-ÖØ-öø-ÿ]/gu : /[^\w.]/gu, (other) =>
      withoutAccents(other).replace(/[^\w]/gu, (rest) => (/\p{L}/u.test(rest) ? '?' : '_')),
    );
    if (known.includes('?')) return '';
    // The manual keeps a leading underscore for PG5's own symbols.
    const parts = known
      .replace(/^[_.]+/, '')
      .replace(/^(?=\d)/, 'N')
      .replace(PG5_GROUP, '$1_.')
      .slice(0, LONGEST_NAME)
      .split('.')
      .filter(Boolean);
    // Real names have a reserved word only between two dots.
    const name = parts
      .map((part, at) => {
        const isOuter = at === 0 || at === parts.length - 1;
        return isOuter && RESERVED.has(part.toUpperCase()) ? `${part}_` : part;
      })
      .join('.')
      .replace(LIKE_AN_OPERAND, '$&_');
    return name.length > LONGEST_NAME ? this.spell(name.slice(0, LONGEST_NAME - 1)) : name;
  }
}

/** PG5 makes a device's name part of symbols, such as `S.PRJ.Name.SbusStation`. */
export function folderName(wanted: string, taken: string[], fallback: string): string {
  const plain = withoutAccents(wanted)
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '')
    .slice(0, 30);
  const stem = /[a-z\d]/i.test(plain)
    ? plain.replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_')
    : fallback;
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = stem;
  for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
  return name;
}
