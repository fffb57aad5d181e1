import type { Findings } from '@pcd/link';
import {
  type Channel,
  findStation,
  formatTarget,
  type Line,
  Master,
  NoAnswerError,
  RefusedError,
  survey,
} from '@pcd/sbus';
import pLimit from 'p-limit';
import { messageOf } from '../log';
import { isForAnyStation, type Listing } from './listing';
import type { SiteRules } from './site-rules';

const LINES_AT_ONCE = 32;
const LONGEST_SEARCH_MS = 60_000;
const MOST_PROBLEMS = 20;

type Found = Findings['found'][number];

/** Asks the listed stations what they are. No telegram goes to a host or a station that is not listed. */
export async function findControllers(
  rules: SiteRules,
  lineTo: (channel: Channel) => Line,
): Promise<Findings> {
  const deadline = performance.now() + LONGEST_SEARCH_MS;
  const found = new Map<string, Found>();
  const problems = new Set<string>();

  function requireTime({ text }: Listing): void {
    if (performance.now() > deadline)
      throw new Error(`The search ran out of time before it was through with ${text}.`);
  }

  async function search(listing: Listing, channel: Channel): Promise<void> {
    requireTime(listing);
    const line = lineTo(channel);
    for (const station of await stationsToAsk(listing, line)) {
      requireTime(listing);
      const target = formatTarget({ ...channel, station });
      const entry = rules.entryFor(target);
      const told = entry && (await survey(new Master(line, station)).catch(ignoreSilence));
      if (!told) continue;
      const programName = told.program?.['DeviceName']?.slice(0, 100) ?? null;
      const { name, mayWrite } = entry;
      found.set(target, { target, name, mayWrite, type: told.type, programName });
    }
  }

  const inTurn = pLimit(LINES_AT_ONCE);
  await Promise.all(
    rules.settings.entries.flatMap(({ listing }) =>
      listing.channels.map((channel) =>
        inTurn(search, listing, channel).catch((error: unknown) => problems.add(messageOf(error))),
      ),
    ),
  );
  return {
    found: [...found.values()].sort((a, b) =>
      a.target.localeCompare(b.target, 'en', { numeric: true }),
    ),
    problems: [...problems].slice(0, MOST_PROBLEMS),
  };
}

/** Trying all stations would take minutes, so for `*` the line's one station is asked its number. */
async function stationsToAsk(listing: Listing, line: Line): Promise<number[]> {
  const { first, last } = listing;
  if (!isForAnyStation(listing))
    return Array.from({ length: last - first + 1 }, (_, n) => first + n);
  try {
    return [await findStation(line)];
  } catch (cause) {
    if (!(cause instanceof RefusedError)) return ignoreSilence(cause) ?? [];
    throw new Error(`A controller of ${listing.text} does not tell its station.`, { cause });
  }
}

function ignoreSilence(error: unknown): undefined {
  if (!(error instanceof NoAnswerError)) throw error;
}
