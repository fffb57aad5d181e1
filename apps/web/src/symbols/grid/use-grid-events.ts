import { type RefObject, useEffect } from 'react';
import { attempt } from '../../api/api';
import { copy, paste } from '../sheet/clipboard';
import { openTable } from '../sheet/device-table';
import { shareCell } from '../sheet/presence';
import { activeLine } from '../sheet/selected';
import type { Sheet } from '../sheet/sheet';

/** A browser sends clipboard events to the page when the focus is not in a text. */
export function useClipboard(sheet: Sheet, grid: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    function onClipboard(event: ClipboardEvent): void {
      const { type, clipboardData } = event;
      if (document.activeElement !== grid.current || !clipboardData) return;
      event.preventDefault();
      void attempt(() =>
        type === 'paste' ? paste(sheet, clipboardData) : copy(sheet, clipboardData, type === 'cut'),
      );
    }
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboard, { signal: listening.signal });
    return () => listening.abort();
  }, [sheet, grid]);
}

/** Shows colleagues the active cell, for as long as the grid has the focus. */
export function useSharedCell(sheet: Sheet, hasFocus: boolean): void {
  useEffect(() => {
    if (!hasFocus) return undefined;
    const { awareness } = openTable(sheet.session, sheet.deviceId).provider;
    function share(): void {
      const state = sheet.store.getState();
      const key = activeLine(state)?.key;
      const column = state.columns[state.selection.active.column];
      shareCell(awareness, key && column ? { key, column } : undefined);
    }
    share();
    const stopSharing = sheet.store.subscribe(share);
    return () => {
      stopSharing();
      shareCell(awareness, undefined);
    };
  }, [sheet, hasFocus]);
}
