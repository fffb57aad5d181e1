import { didYouMean, nearest } from '../diagnostics/nearest';
import { CLOSER } from '../image/blocks';
import { SPELLINGS } from '../instructions';
import { codeOf, type Line } from '../syntax/line';
import { DECLARATION_WORDS, isName, keyOf, TYPE_WORDS } from '../syntax/names';
import type { Assembly } from './assembly';

/** Guesses what a line was meant to be and goes on with that, so that one slip gives one error. */
export function reportUnknownWord(
  assembly: Assembly,
  line: Line,
  keywords: Iterable<string>,
): void {
  const { code, reader, reporter, routines, symbols } = assembly;
  const { word, key, rest, start } = line;
  const site = reader.site(start, start + word.length);
  const second = keyOf(rest.split(/\s/, 1)[0] ?? '');
  const blockWord = meantBlockWord(assembly, line);
  const meant = blockWord ?? nearest(key, [...SPELLINGS.keys(), ...keywords]);
  const declaring =
    second.length > 1 && !SPELLINGS.has(second) ? nearest(second, DECLARATION_WORDS) : undefined;

  if (declaring || (rest && !meant && !routines.current && isName(word))) {
    symbols.declareBroken(word, site);
    const suggestion = didYouMean(declaring) ?? `To declare a symbol, write ${word} EQU ${rest}.`;
    reporter.report(
      'unknown-instruction',
      site,
      `"${codeOf(line)}" is no instruction or declaration.`,
      { suggestion },
    );
    return;
  }

  const unindexed = key.endsWith('X') && SPELLINGS.get(key.slice(0, -1));
  const message = unindexed
    ? `${unindexed.instruction.mnemonic} has no indexed form.`
    : `${word} is not an instruction.`;
  const startsInstruction = SPELLINGS.has(second) && !TYPE_WORDS.has(second);
  const suggestion = startsInstruction ? `To make it a label, write ${word}:` : didYouMean(meant);
  reporter.report('unknown-instruction', site, message, { suggestion });
  if ((startsInstruction || !rest) && isName(word)) symbols.declareBroken(word, site);
  code.abandonInstruction();
  const spelling = blockWord && SPELLINGS.get(blockWord);
  if (spelling) code.instruction(spelling, line);
}

/** The instruction that would open or close a block here, if the word is close to one. */
function meantBlockWord(
  { routines: { current } }: Assembly,
  { key, rest }: Line,
): string | undefined {
  if (!rest) return current && nearest(key, [CLOSER[current.type]]);
  return !current || current.type === 'SB' ? nearest(key, Object.keys(CLOSER)) : undefined;
}
