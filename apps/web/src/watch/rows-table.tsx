import { type ReactNode, useEffect, useRef } from 'react';
import { useShownRows } from '../ui/use-shown-rows';
import { useWorkbench } from '../workbench/session';
import { ROOMY, WatchRowLine, WIDE } from './watch-row';
import { useWatch, type WatchView } from './watch-view';

const ROW_HEIGHT = 29;

export function RowsTable({
  view,
  isReadOnly,
}: {
  view: WatchView;
  isReadOnly: boolean;
}): ReactNode {
  const rows = useWatch(view, (state) => state.rows);
  const isAllSelected = useWatch(view, ({ selected }) => selected.size === rows.length);
  const { first, end, spaceAbove, spaceBelow, attachBody, measureRow } = useShownRows(rows.length);
  const home = view.file.deviceOf({});
  const showsDevice = rows.some(({ source }) => source !== home);
  const scroller = useRef<HTMLDivElement>(null);

  // A search or a list of references leads to a row.
  const destination = useWorkbench((state) => state.viewId === view.file.id && state.destination);
  useEffect(() => {
    const rowId = destination && 'diagram' in destination && destination.diagram.itemId;
    const index = view.state.rows.findIndex(({ id }) => id === rowId);
    if (!rowId || index < 0) return;
    view.store.setState({ selected: new Set([rowId]) });
    scroller.current?.scrollTo({ top: (index - 2) * ROW_HEIGHT });
  }, [view, destination]);

  return (
    <div ref={scroller} tabIndex={0} className="h-full overflow-auto">
      <table
        aria-label="Watched values"
        aria-rowcount={rows.length + 1}
        className="w-full table-fixed tabular-nums [overflow-anchor:none]"
      >
        <thead className="sticky top-0 z-10 bg-surface text-left text-xs text-muted shadow-[0_1px_var(--color-line)]">
          <tr aria-rowindex={1} className="*:h-7 *:px-1.5 *:font-medium">
            <th className={`w-8 pl-3! ${ROOMY}`}>
              <input
                type="checkbox"
                aria-label="Select all rows"
                className="block size-3.5 accent-simulated"
                checked={isAllSelected}
                onChange={() =>
                  view.store.setState({
                    selected: new Set(isAllSelected ? [] : rows.map(({ id }) => id)),
                  })
                }
              />
            </th>
            <th className="w-12">Trend</th>
            <th className="@3xl:w-1/4">Symbol</th>
            <th className={`w-20 ${ROOMY}`}>Address</th>
            <th className="w-32 pr-10.5! text-right @xl:w-44">Value</th>
            <th className={`w-30 ${ROOMY}`}>Format</th>
            <th className={WIDE}>Comment</th>
            <th className="w-9">
              <span className="sr-only">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody ref={attachBody}>
          {spaceAbove > 0 && <tr aria-hidden style={{ height: spaceAbove }} />}
          {rows.slice(first, end).map((row, offset) => (
            <WatchRowLine
              key={row.id}
              index={first + offset}
              measure={measureRow}
              {...{ view, row, showsDevice, isReadOnly }}
            />
          ))}
          {spaceBelow > 0 && <tr aria-hidden style={{ height: spaceBelow }} />}
        </tbody>
      </table>
    </div>
  );
}
