import type { Origin } from '../diagnostics/site';
import type { Declaration } from '../symbols/declaration';
import { candidateKeys, type Scope } from '../symbols/scope';
import { declaringWord, splitLine, withoutComment } from '../syntax/line';
import { keyOf, withoutExpansionMarks } from '../syntax/names';
import { isMadeByCall, type MacroWords } from './macro-words';
import type { BoundWord, Meanings } from './meanings';
import { type Word, wordsIn, wordsInLine } from './names-in-line';
import type { Reading } from './readings';

/** A word as it stands in a file, with what it meant at one reading. */
export interface WrittenWord extends Word {
  reading: Reading;
  declaration: Declaration;
}

type MacroWordsAt = (file: string, line: number) => MacroWords | undefined;

/** Traces the names that the assembler met back to the places where someone wrote them. */
export function writtenWords(
  readings: readonly Reading[],
  meanings: Meanings,
  macroWordsAt: MacroWordsAt,
): WrittenWord[] {
  const found: WrittenWord[] = [];
  const passed = new PassedWords();
  const add = (reading: Reading, { text, start, declaration }: BoundWord): void => {
    if (declaration) found.push({ text, start, declaration, reading });
  };
  const ownWords = (reading: Reading): Word[] => {
    const macro = macroWordsAt(reading.origin.file, reading.line);
    const words = wordsOf(reading, reading.written);
    return macro ? words.filter((word) => !isMadeByCall(word, reading.written, macro)) : words;
  };

  for (const reading of readings.filter(({ role }) => role === 'code')) {
    const own = ownWords(reading);
    if (!reading.origin.macro) {
      for (const word of own) add(reading, meanings.bind(word, reading.scope));
      continue;
    }
    for (const word of wordsOf(reading, reading.text)) {
      const { text, declaration } = meanings.bind(word, reading.scope);
      const bound = { text: withoutExpansionMarks(text), start: word.start, declaration };
      const written = own.filter((each) => each.text === withoutExpansionMarks(word.text));
      for (const { start } of written) add(reading, { ...bound, start });
      passed.note(reading.origin, bound);
    }
  }

  // An argument means what the macro made of it, which may be inside another group or name.
  for (const reading of readings.filter(({ role }) => role === 'call' || role === 'arguments')) {
    const met = passed.by(reading);
    for (const word of ownWords(reading)) {
      const same = met.filter(({ text }) => text === word.text);
      for (const { declaration } of same) add(reading, { ...word, declaration });
      if (!met.some(({ text }) => text.includes(word.text))) {
        add(reading, meanings.bind(word, reading.scope));
      }
    }
  }

  const placeOf = ({ origin, line }: Reading): string => `${origin.file}:${line}`;
  const awake = new Set(readings.filter(({ role }) => role !== 'dormant').map(placeOf));
  const dormant = new DormantScope();
  for (const reading of readings.filter(({ role }) => role === 'dormant')) {
    const scope = dormant.at(reading);
    if (awake.has(placeOf(reading))) continue;
    const locals = macroWordsAt(reading.origin.file, reading.line)?.locals;
    for (const word of ownWords(reading)) {
      const bound = meanings.bind(word, scope);
      if (!locals?.has(keyOf(word.text)) && !dormant.hides(bound, scope)) add(reading, bound);
    }
  }
  return found;
}

function wordsOf({ role }: Reading, text: string): Word[] {
  return role === 'arguments' ? wordsIn(withoutComment(text)) : wordsInLine(splitLine(text));
}

/** The words that each macro call came to, with those of the calls within it. */
class PassedWords {
  private readonly calls = new Map<Origin, Map<number, BoundWord[]>>();

  note({ macro, from }: Origin, word: BoundWord): void {
    if (!macro || !from) return;
    const byLine = this.calls.get(from.origin) ?? new Map<number, BoundWord[]>();
    const words = byLine.get(from.line) ?? [];
    words.push(word);
    this.calls.set(from.origin, byLine.set(from.line, words));
    this.note(from.origin, word);
  }

  by({ origin, firstLine }: Reading): BoundWord[] {
    return this.calls.get(origin)?.get(firstLine) ?? [];
  }
}

/** Follows the groups and declarations of lines that were passed over, as the assembler does not. */
class DormantScope {
  private groups: string[] = [];
  private readonly declared = new Set<string>();
  private previous: Reading | undefined;

  at(reading: Reading): Scope {
    const { origin, line: lineNumber, scope, written } = reading;
    if (this.previous?.origin !== origin || this.previous.line !== lineNumber - 1) this.groups = [];
    this.previous = reading;
    const line = splitLine(written);
    const prefix = this.groups[0] ?? scope.groups[0] ?? '';
    if (line.key === '$GROUP') this.groups.unshift(`${prefix}${keyOf(line.rest)}.`);
    else if (line.key === '$ENDGROUP') this.groups.shift();
    else if (declaringWord(line)) this.declared.add(prefix + line.key);
    return this.groups.length > 0 ? { ...scope, groups: [...this.groups, ...scope.groups] } : scope;
  }

  /** Whether the word would mean a nearer symbol, were these lines assembled. */
  hides({ text, declaration }: BoundWord, scope: Scope): boolean {
    const keys = candidateKeys(keyOf(text), scope);
    const nearer = keys.slice(0, Math.max(0, keys.indexOf(declaration?.key ?? '')));
    return nearer.some((key) => this.declared.has(key));
  }
}
