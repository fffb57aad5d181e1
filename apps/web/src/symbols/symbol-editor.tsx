import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { attempt } from '../api/api';
import { Loading } from '../ui/card-page';
import { Empty } from '../ui/parts';
import { useSession, useWorkbench } from '../workbench/session';
import type { WorkbenchState } from '../workbench/state';
import { chooseImport, showExport } from './dialogs/lists';
import { Grid } from './grid/grid';
import { REMARK_ICONS } from './grid/grid-row';
import { type Remark, remarkOn } from './grid/remarks';
import { addAtEnd } from './sheet/commands';
import { activeLine } from './sheet/selected';
import { Sheet, type SheetState } from './sheet/sheet';
import { SymbolsToolbar } from './toolbar/toolbar';

export function SymbolEditor({
  deviceId,
  paneId,
}: {
  deviceId: string;
  paneId: number | undefined;
}): ReactNode {
  const session = useSession();
  const sheet = Sheet.of(session, deviceId, paneId);
  const isLoaded = useStore(sheet.store, ({ device }) => device !== undefined);
  const damage = useStore(sheet.store, (state) => state.damage);
  const request = useWorkbench((state) =>
    paneId === undefined ? state.symbolsRequest : undefined,
  );
  useLayoutEffect(() => sheet.connect(), [sheet]);

  useEffect(() => {
    if (!isLoaded || !request) return;
    session.store.setState({ symbolsRequest: undefined });
    // A frame later, any dialog has let go of the focus.
    requestAnimationFrame(() => void attempt(() => obey(sheet, request)));
  }, [session, sheet, isLoaded, request]);

  if (damage) return <Empty text={damage} />;
  if (!isLoaded) return <Loading label="Reading the symbols" />;
  return (
    <div className="flex h-full flex-col" onKeyDown={goToSearch}>
      <SymbolsToolbar sheet={sheet} />
      <Grid sheet={sheet} />
      <RemarkLine sheet={sheet} />
    </div>
  );
}

async function obey(
  sheet: Sheet,
  request: NonNullable<WorkbenchState['symbolsRequest']>,
): Promise<void> {
  sheet.focus();
  if (request === 'add') addAtEnd(sheet);
  else if (request === 'import') await chooseImport(sheet);
  else if (request === 'export') await showExport(sheet);
  else if (request === 'publics')
    sheet.changeView({ source: 'publics', filterId: undefined, search: '' });
  else sheet.goTo(request.goTo, 0);
}

function goToSearch(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== 'f')
    return;
  event.preventDefault();
  event.currentTarget.querySelector<HTMLInputElement>('[type=search]')?.select();
}

function RemarkLine({ sheet }: { sheet: Sheet }): ReactNode {
  const remark = useStore(sheet.store, useShallow(remarkOf));
  const isShown = remark !== undefined;
  // It takes the place of a row, which may be the active one.
  useLayoutEffect(() => {
    if (isShown) sheet.store.setState(({ reveals }) => ({ reveals: reveals + 1 }));
  }, [sheet, isShown]);
  return (
    <p
      role="status"
      aria-label="About the row"
      className="flex shrink-0 items-center gap-1.5 border-t bg-panel px-1.75 py-0.5 text-xs empty:sr-only"
    >
      {remark && REMARK_ICONS[remark.kind]}
      {remark?.text}
    </p>
  );
}

function remarkOf(state: SheetState): Remark | undefined {
  const { editing, lines, listed, view } = state;
  if (editing?.fault)
    return { kind: 'error', text: `${editing.fault} Escape leaves the cell as it was.` };
  if (listed.length === 0 && state.check && !editing) {
    const isNarrowed = view.search.trim() !== '' || view.filterId !== undefined;
    const advice =
      lines.length > 0 ? ' Type one, such as: Pump O 32 ;Feed pump. Or paste a table.' : '';
    return {
      kind: 'info',
      text: isNarrowed ? 'No symbol matches.' : `No symbols here yet.${advice}`,
    };
  }
  const line = activeLine(state);
  const remark = line?.kind === 'symbol' ? remarkOn(line.entry) : undefined;
  return remark?.kind === 'derived' || remark?.kind === 'locked' ? undefined : remark;
}
