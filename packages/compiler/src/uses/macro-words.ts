import { localNames } from '../assembler/macro-body';
import { declaringWord, splitLine, withoutComment } from '../syntax/line';
import { keyOf } from '../syntax/names';
import { type Word, wordsIn } from './names-in-line';

/** The keys that have a meaning of their own within a macro's definition. */
export interface MacroWords {
  parameters: ReadonlySet<string>;
  locals: ReadonlySet<string>;
}

/** For each line of a file that lies in a macro's definition, the words of the macros around it. */
export function macroWordsByLine(lines: readonly string[]): (MacroWords | undefined)[] {
  const byLine: (MacroWords | undefined)[] = [];
  const open: { first: number; parameters: Set<string>; locals: Set<string> }[] = [];
  let listGoesOn = false;
  lines.forEach((text, index) => {
    const line = splitLine(text);
    const opens = declaringWord(line) === 'MACRO';
    if (opens) {
      open.push({ first: index, parameters: new Set(open.at(-1)?.parameters), locals: new Set() });
    }
    const macro = (byLine[index] = open.at(-1));
    if (!macro) return;
    if (opens || listGoesOn) {
      const list = opens ? line.rest : withoutComment(text).trim();
      for (const word of wordsIn(list)) macro.parameters.add(keyOf(word.text));
      listGoesOn = list.endsWith(',');
    } else if (line.key === 'ENDM') {
      const { own, handedOn } = localNames(lines.slice(macro.first + 1, index + 1));
      for (const key of [...own, ...handedOn]) macro.locals.add(key);
      open.pop();
    }
  });
  return byLine;
}

/** Whether each call makes another name of this word. */
export function isMadeByCall({ text, start }: Word, line: string, macro: MacroWords): boolean {
  const isJoined = line[start - 1] === '#' || line[start + text.length] === '#';
  return isJoined || text.split('.').some((part) => macro.parameters.has(keyOf(part)));
}
