import type { SymbolFields } from '@pcd/model';
import type { Problem } from '@pcd/pg5';
import { useVirtualizer } from '@tanstack/react-virtual';
import clsx from 'clsx';
import { type ReactNode, useMemo, useRef } from 'react';
import { INPUT_LOOK } from '../../ui/form';
import { COLUMNS } from '../rows/columns';
import { canReplace, type Resolution, type SymbolMatch } from '../sheet/merging';

const ROW_HEIGHT = 44;

/** What needs a look comes first. */
const KINDS = {
  error: ['Error', 'text-danger'],
  clash: ['Clash', 'text-warning'],
  warning: ['Note', 'text-muted'],
  new: ['New', 'text-good'],
  same: ['Same', 'text-muted'],
} as const;

type Item = SymbolMatch | (Problem & { kind: Problem['severity'] });

interface PreviewProps {
  matches: SymbolMatch[];
  problems: Problem[];
  resolve(match: SymbolMatch): Resolution;
  onChoose(match: SymbolMatch, resolution: Resolution): void;
}

export function MergePreview({ matches, problems, resolve, onChoose }: PreviewProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const items = useMemo(() => {
    const all: Item[] = [...matches, ...problems.map((each) => ({ ...each, kind: each.severity }))];
    const isPointedOut = (item: Item): number => Number(item.kind === 'new' && !!item.alike);
    return Object.keys(KINDS)
      .map((kind) => all.filter((item) => item.kind === kind))
      .flatMap((some) => some.sort((one, other) => isPointedOut(other) - isPointedOut(one)));
  }, [matches, problems]);
  // eslint-disable-next-line react-hooks/incompatible-library -- Its items are used only here.
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  });

  return (
    <div
      ref={scroller}
      role="group"
      tabIndex={0}
      aria-label="Preview"
      className="max-h-[42vh] overflow-auto rounded-md border"
    >
      <ul className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => {
          const item = items[index];
          if (!item) return null;
          const [word, look] = KINDS[item.kind];
          return (
            <li
              key={index}
              aria-posinset={index + 1}
              aria-setsize={items.length}
              className={clsx(
                'absolute inset-x-0 flex items-center gap-3 px-3',
                index > 0 && 'border-t',
              )}
              style={{ top: start, height: ROW_HEIGHT }}
            >
              <span className={`w-10 shrink-0 text-xs font-semibold ${look}`}>{word}</span>
              {'incoming' in item ? (
                <Match
                  match={item}
                  resolution={resolve(item)}
                  onChoose={(chosen) => onChoose(item, chosen)}
                />
              ) : (
                <span title={item.message} className="line-clamp-2">
                  Row {item.line}: {item.message}
                </span>
              )}
            </li>
          );
        })}
      </ul>
    </div>
  );
}

interface MatchProps {
  match: SymbolMatch;
  resolution: Resolution;
  onChoose(resolution: Resolution): void;
}

function Match({ match, resolution, onChoose }: MatchProps): ReactNode {
  const { name, type, value, comment } = match.incoming;
  const note = noteOn(match);
  return (
    <>
      <div className="min-w-0 grow">
        <p className="truncate">
          <b className="mr-2 font-semibold">{name}</b> {type} {value}{' '}
          <span className="ml-2 text-muted">{comment}</span>
        </p>
        <p title={note} className="truncate text-xs text-warning">
          {note}
        </p>
      </div>
      {match.kind !== 'new' && (
        <select
          aria-label={`What to do with ${name}`}
          className={`h-7 w-40 shrink-0 ${INPUT_LOOK}`}
          value={resolution}
          onChange={({ target }) => onChoose(target.value as Resolution)}
        >
          <option value="keep">Keep mine</option>
          {canReplace(match) && <option value="replace">Replace</option>}
          <option value="both">Add as {match.freeName}</option>
        </select>
      )}
    </>
  );
}

function noteOn(match: SymbolMatch): string | undefined {
  if (match.kind === 'same') return undefined;
  if (match.kind === 'new') {
    const { existing, in: what } = match.alike ?? {};
    if (!existing) return undefined;
    return what === 'name'
      ? `${COLUMNS.file.text(existing)} has a local symbol of this name.`
      : `${existing.name} has the same address.`;
  }
  const { existing, differences } = match;
  const shown = (value: unknown): string => String(value ?? '') || 'none';
  const changes = (Object.keys(differences) as (keyof SymbolFields)[]).map((field) => {
    const title = field === 'content' ? 'Content' : COLUMNS[field].title;
    return `${title}: ${shown(existing.fields[field])} here, ${shown(differences[field])} in the list`;
  });
  const place = existing.row ? '' : `line ${existing.linked?.line} of `;
  return `In ${place}${COLUMNS.file.text(existing)}. ${changes.join('; ')}`;
}
