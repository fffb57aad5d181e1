import { parseTags } from '@pcd/model';
import clsx from 'clsx';
import { Square, SquareCheck } from 'lucide-react';
import { Popover } from 'radix-ui';
import {
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useStore } from 'zustand';
import { COLUMNS } from '../rows/columns';
import { NEW_LINE } from '../rows/lines';
import { finishEditing } from '../sheet/cell-editing';
import type { Cell } from '../sheet/selection';
import type { Editing, Sheet } from '../sheet/sheet';
import { DIRECTIONS, move } from './keys';
import { suggestionsFor, withTagToggled } from './suggestions';

const MOST_SUGGESTIONS = 100;

/** Where a run of Tabs began. Enter goes back there in the next row, as in a spreadsheet. */
const tabRuns = new WeakMap<Sheet, { key: string; column: number }>();

function finishAndMove(sheet: Sheet, by: Cell, key: string): void {
  const wasNew = sheet.state.editing?.key === NEW_LINE.key;
  const { column } = sheet.state.selection.active;
  const made = finishEditing(sheet);
  if (!made) return;
  const [first = '', last = first] = [made[0], made.at(-1)];
  const run = tabRuns.get(sheet);
  const start = run?.key === first ? run.column : column;
  if (key === 'Tab') tabRuns.set(sheet, { key: first, column: start });
  else tabRuns.delete(sheet);

  sheet.focus();
  if (wasNew && by.row > 0) sheet.goTo(NEW_LINE.key);
  else {
    const target = by.row > 0 ? last : first;
    if (sheet.state.listed.some((entry) => entry.key === target)) sheet.goTo(target);
    move(sheet, { ...by, column: key === 'Enter' ? start - column : by.column });
  }
}

export function CellEditor({ sheet }: { sheet: Sheet }): ReactNode {
  const editing = useStore(sheet.store, (state) => state.editing);
  return editing && <Input sheet={sheet} editing={editing} />;
}

function Input({ sheet, editing }: { sheet: Sheet; editing: Editing }): ReactNode {
  const { text, column, isOvertyping, fault } = editing;
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const [all] = useState(() => suggestionsFor(column, sheet.store.getState()));
  const [firstText] = useState(text);
  const [marked, setMarked] = useState(-1);
  const isTags = column === 'tags';
  const typed = text === firstText || isTags ? '' : text.trim().toLowerCase();
  const offers = all
    .filter((each) => each.text.toLowerCase().startsWith(typed))
    .slice(0, MOST_SUGGESTIONS);

  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(firstText.length, firstText.length);
  }, [firstText]);

  const setText = (next: string): void =>
    sheet.setEditing({ ...editing, text: next, fault: undefined });
  function choose(offer: string): void {
    setText(isTags ? withTagToggled(text, offer) : offer);
    if (!isTags) finishAndMove(sheet, { row: 0, column: 0 }, '');
    setMarked(-1);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (event.nativeEvent.isComposing) return;
    const direction = DIRECTIONS[key];
    const step = shiftKey ? -1 : 1;
    const offer = offers[marked];
    if (key === 'Escape') {
      sheet.setEditing(undefined);
      sheet.focus();
    } else if (key === 'Enter' && offer) choose(offer.text);
    else if (key === 'Enter') finishAndMove(sheet, { row: step, column: 0 }, key);
    else if (key === 'Tab') finishAndMove(sheet, { row: 0, column: step }, key);
    else if (direction && isOvertyping && !shiftKey) finishAndMove(sheet, direction, key);
    else if (direction?.row)
      setMarked(Math.max(-1, Math.min(marked + direction.row, offers.length - 1)));
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <Popover.Root open={offers.length > 0}>
      <Popover.Anchor asChild>
        <input
          ref={input}
          aria-label={COLUMNS[column].title}
          aria-invalid={fault !== undefined}
          {...(offers.length > 0 && {
            role: 'combobox',
            'aria-expanded': true,
            'aria-controls': listId,
            'aria-activedescendant': marked < 0 ? undefined : `${listId}-${marked}`,
          })}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            setMarked(-1);
          }}
          onKeyDown={onKeyDown}
          // Looking something up in another window is not the end of the entry.
          onBlur={({ relatedTarget }) => {
            if (document.hasFocus() && !relatedTarget?.hasAttribute('data-passes-focus'))
              finishEditing(sheet);
          }}
          className={clsx(
            'absolute top-0 left-0 z-10 h-6 field-sizing-content max-w-[32rem] min-w-[calc(100%+1px)] bg-surface px-2 text-ink shadow-md outline-2 -outline-offset-2',
            fault ? 'outline-danger' : 'outline-accent',
          )}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={listId}
          role="listbox"
          aria-label={`Choices of ${COLUMNS[column].title}`}
          aria-multiselectable={isTags}
          align="start"
          sideOffset={2}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
          className="z-50 max-h-56 min-w-40 overflow-auto rounded-lg border bg-surface p-1 shadow-lg"
        >
          {offers.map((offer, index) => {
            const isTicked = isTags && parseTags(text).includes(offer.text);
            const Tick = isTicked ? SquareCheck : Square;
            return (
              <div
                key={offer.text}
                id={`${listId}-${index}`}
                role="option"
                aria-selected={isTags ? isTicked : index === marked}
                ref={
                  index === marked
                    ? (option) => option?.scrollIntoView({ block: 'nearest' })
                    : undefined
                }
                onClick={() => choose(offer.text)}
                className={clsx(
                  'flex h-6 cursor-pointer items-center gap-2 rounded px-2',
                  index === marked ? 'bg-selected' : 'hover:bg-hover',
                )}
              >
                {isTags && <Tick size={14} className="text-muted" />}
                <span className="min-w-16">{offer.text}</span>
                <span className="text-muted">{offer.detail}</span>
              </div>
            );
          })}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
