import { INSTRUCTION } from '@pcd/compiler/instructions';
import { describePlace, isInstruction, type PlainBlock, type PlainInstruction } from './plain-code';

const MOST_PLACES = 5;
const SEEN_INDEXED = ['STH', 'OUT', 'LD', 'LDL', 'CMP', 'GET', 'PUT'];
const DOCUMENTED_CODES: Partial<Record<string, number[]>> = {
  SYSRD: [3000, 3100, 9000],
  SYSWR: [3000, 3002, 4014, 9000, 9002],
};

/** An instruction of which no manual confirms what the virtual PCD does. */
export interface Unconfirmed {
  instruction: string;
  /** `form`: not even how it is written is confirmed. `effect`: real programs show that much. */
  doubt: 'form' | 'effect';
  count: number;
  /** The first few. */
  places: string[];
}

export function unconfirmedIn(blocks: PlainBlock[]): Unconfirmed[] {
  const found = new Map<string, Unconfirmed>();
  for (const row of blocks.flatMap(({ rows }) => rows.filter(isInstruction))) {
    const doubted = doubtAbout(row);
    if (!doubted) continue;
    const entry = found.get(doubted.instruction) ?? { ...doubted, count: 0, places: [] };
    found.set(entry.instruction, entry);
    entry.count++;
    const { places } = entry;
    if (places.length > MOST_PLACES || places.includes(describePlace(row.place))) continue;
    places.push(places.length < MOST_PLACES ? describePlace(row.place) : 'and elsewhere');
  }
  return [...found.values()].sort((a, b) => (a.instruction < b.instruction ? -1 : 1));
}

function doubtAbout({
  mnemonic,
  indexed,
  condition,
  operands: [code],
}: PlainInstruction): Pick<Unconfirmed, 'instruction' | 'doubt'> | undefined {
  const { evidence } = INSTRUCTION[mnemonic];
  const instruction = mnemonic + (indexed ? 'X' : '');
  const isSeen = evidence === 'behaviour' || evidence === 'operands';
  if (!isSeen || (indexed && !SEEN_INDEXED.includes(mnemonic)))
    return { instruction, doubt: 'form' };
  const codes = DOCUMENTED_CODES[mnemonic];
  if (codes && code?.type === 'K') {
    return codes.includes(code.value ?? 0)
      ? undefined
      : { instruction: `${mnemonic} ${code.value}`, doubt: 'effect' };
  }
  if (condition === 'C') return { instruction: 'ACC C', doubt: 'effect' };
  return evidence === 'operands' ? { instruction, doubt: 'effect' } : undefined;
}
