import { addressesIn, formatAddress, InputError, parseRanges } from '@pcd/model';
import { SbusError, type WritableMedium } from '@pcd/sbus';
import type { Outcome } from '../outcome';
import { wordOf } from '../values';
import { fromArguments, type LineOptions, withMaster } from '../with-master';

/** Values for addresses in a row. */
interface Run {
  medium: WritableMedium;
  first: number;
  words: number[];
}

/** All is checked before anything is sent, and is then written in the order given. */
export async function write(
  target: string,
  typed: string[],
  options: LineOptions,
): Promise<Outcome> {
  const runs = fromArguments(() => parseAssignments(typed.join(' ')));
  let written = 0;
  await withMaster(target, options, async (master) => {
    for (const { medium, first, words } of runs) {
      await master.write(medium, first, words).catch((cause: unknown) => {
        if (!(cause instanceof SbusError)) throw cause;
        const before = written > 0 ? ' What was given before that has been written.' : '';
        const place = formatAddress({ medium, number: first });
        throw new Error(`${cause.message} This was in the writing from ${place} on.${before}`, {
          cause,
        });
      });
      written += words.length;
    }
  });
  return {
    ok: true,
    text: `Wrote ${written} ${written === 1 ? 'value' : 'values'}.`,
    json: { ok: true, written },
  };
}

function parseAssignments(text: string): Run[] {
  const runs: Run[] = [];
  for (let rest = text.trim(); rest || runs.length === 0;) {
    const [whole, left = '', right = ''] = /^([^=]+)=\s*([^\s=]+)(?:\s+|$)/.exec(rest) ?? [];
    const [range, second] = whole ? parseRanges(left) : [];
    if (!whole || !range || second) {
      throw new InputError(
        `Give each value as in R12=5, and not as "${(whole ?? rest).trim().slice(0, 40)}".`,
      );
    }
    const { medium, first } = range;
    if (medium === 'I') throw new InputError('S-Bus cannot write an input.');
    const word = wordOf(right, range);
    const words = addressesIn(range).map(() => word);
    const last = runs.at(-1);
    if (last?.medium === medium && last.first + last.words.length === first)
      last.words.push(...words);
    else runs.push({ medium, first, words });
    rest = rest.slice(whole.length);
  }
  return runs;
}
