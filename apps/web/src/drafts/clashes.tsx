import { type Choice, type Clash, SIDES } from '@pcd/history';
import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button';
import type { Review } from './use-review';

const SIDE_TITLES: Record<Choice, string> = {
  main: 'Main line',
  draft: 'Draft',
  both: "Both: the main line's lines, then the draft's",
};
const CLASHES_AT_ONCE = 50;

export function Clashes({ review }: { review: Review }): ReactNode {
  const [limit, setLimit] = useState(CLASHES_AT_ONCE);
  const { clashes } = review.preview;
  return (
    <div className="flex flex-col gap-4">
      {clashes.slice(0, limit).map((clash) => (
        <fieldset key={clash.id} className="min-w-0">
          <legend className="mb-1 font-medium">{clash.where.join(' › ')}</legend>
          <div className="grid grid-cols-2 gap-3">
            {SIDES.map((side) => (
              <Option key={side} {...{ clash, side, review }} />
            ))}
            {clash.allowsBoth && <Option side="both" {...{ clash, review }} />}
          </div>
        </fieldset>
      ))}
      {clashes.length > limit && (
        <Button className="w-fit" onClick={() => setLimit(limit * 2)}>
          Show more ({clashes.length - limit} left)
        </Button>
      )}
    </div>
  );
}

function Option({
  clash,
  side,
  review,
}: {
  clash: Clash;
  side: Choice;
  review: Review;
}): ReactNode {
  const isChosen = review.choices[clash.id] === side;
  return (
    <label
      className={clsx(
        'flex cursor-pointer gap-2 rounded-lg border p-2.5',
        side === 'both' && 'col-span-2',
        isChosen ? 'border-accent bg-selected' : 'hover:bg-hover',
      )}
    >
      <input
        type="radio"
        name={clash.id}
        className="mt-0.5 size-4 shrink-0 accent-accent"
        checked={isChosen}
        onChange={() => review.choose(clash.id, side)}
      />
      <span className="min-w-0">
        <span className="block text-xs/5 text-muted">{SIDE_TITLES[side]}</span>
        {side !== 'both' && (
          <span
            className={clsx(
              'block wrap-anywhere whitespace-pre-wrap',
              clash.isCode && clash[side] && 'font-mono text-xs/5',
            )}
          >
            {clash[side] || '(no lines)'}
          </span>
        )}
      </span>
    </label>
  );
}
