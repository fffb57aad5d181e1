import { linesOf, type Pair } from '@pcd/history';
import clsx from 'clsx';
import { diffWordsWithSpace } from 'diff';
import { UnfoldVertical } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { DiscussButton, type Discussion } from '../comments/discuss-change';
import { Button } from '../ui/button';
import { countOf } from '../ui/parts';
import { type LinePair, lineRows } from './line-rows';

const ROWS_AT_ONCE = 1000;
const MOST_WORD_CHANGES = 20;

type Side = keyof Pair<string>;

const LOOKS = {
  before: { line: 'bg-danger/8', word: 'bg-danger/20', sign: '−', title: 'Before' },
  after: { line: 'bg-good/10', word: 'bg-good/25', sign: '+', title: 'After' },
};

interface SideBySideProps extends Pair<string> {
  title: string;
  discussion: Discussion | undefined;
}

/** A text that has not changed, or that only one side has, takes the whole width. */
export function SideBySide({ title, discussion, ...texts }: SideBySideProps): ReactNode {
  const [opened, setOpened] = useState<ReadonlySet<number>>(new Set());
  const [limit, setLimit] = useState(ROWS_AT_ONCE);
  const isSame = texts.before === texts.after;
  const lines = useMemo(
    () => ({ before: linesOf(texts.before), after: linesOf(texts.after) }),
    [texts.before, texts.after],
  );
  const rows = useMemo(
    () => lineRows(lines.before, lines.after, isSame ? new Set([0]) : opened),
    [lines, isSame, opened],
  );
  const sides = (['before', 'after'] as const).filter(
    (side) => texts[side] && (side === 'after' || !isSame),
  );
  if (rows.length === 0) return <p className="text-muted">This is empty.</p>;

  return (
    <div className="overflow-hidden rounded-lg border">
      <table aria-label={title} className="w-full table-fixed font-mono text-xs/5">
        <thead
          className={clsx('bg-panel text-left font-sans text-muted', sides.length < 2 && 'hidden')}
        >
          <tr>
            {sides.map((side) => (
              <th key={side} className="px-3 py-1 font-medium">
                {LOOKS[side].title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit).map((row, index) => (
            <tr key={index} className="align-top">
              {'folded' in row ? (
                <td colSpan={sides.length} className="bg-panel font-sans">
                  <button
                    type="button"
                    className="flex h-6 w-full items-center justify-center gap-1.5 text-muted hover:bg-hover"
                    onClick={() => setOpened(new Set([...opened, row.folded.start]))}
                  >
                    <UnfoldVertical size={12} /> Show{' '}
                    {countOf(row.folded.end - row.folded.start, 'equal line')}
                  </button>
                </td>
              ) : (
                sides.map((side) => <Line key={side} {...{ row, side, lines, discussion }} />)
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <Button className="m-2" onClick={() => setLimit(limit * 2)}>
          Show more lines
        </Button>
      )}
    </div>
  );
}

interface LineProps {
  row: LinePair;
  side: Side;
  lines: Record<Side, string[]>;
  discussion: Discussion | undefined;
}

function Line({ row, side, lines, discussion }: LineProps): ReactNode {
  const index = row[side];
  if (index === undefined) return <td className="border-l bg-panel first:border-l-0" />;
  const look = LOOKS[side];
  const [before, after] = [lines.before[row.before ?? -1], lines.after[row.after ?? -1]];
  const words =
    row.isChanged &&
    before &&
    after &&
    diffWordsWithSpace(before, after, { maxEditLength: MOST_WORD_CHANGES });

  return (
    <td className={clsx('border-l first:border-l-0', row.isChanged && look.line)}>
      <div className="flex">
        <span className="w-10 shrink-0 text-right text-muted select-none">{index + 1}</span>
        <span className="w-5 shrink-0 text-center select-none">{row.isChanged && look.sign}</span>
        <span className="min-w-0 wrap-anywhere whitespace-pre-wrap">
          {words
            ? words
                .filter((word) => !word[side === 'before' ? 'added' : 'removed'])
                .map(({ value, added, removed }, place) => (
                  <span key={place} className={clsx((added || removed) && look.word)}>
                    {value}
                  </span>
                ))
            : lines[side][index]}
        </span>
        {discussion && side === 'after' && row.isChanged && (
          <DiscussButton subject={`line ${index + 1}`} onClick={() => discussion.ofLine(index)} />
        )}
      </div>
    </td>
  );
}
