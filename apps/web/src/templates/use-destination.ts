import type { LinkedSymbol } from '@pcd/compiler';
import { type Destination, rawAddressOf } from '@pcd/compiler/fupla';
import { fboxNames } from '@pcd/diagram';
import { type Page, type Reference, referencesOf } from '@pcd/model/fupla';
import { useMemo } from 'react';
import { useWorkbench } from '../workbench/session';

/** What a file holds and sees. */
export interface FileCode {
  visible: LinkedSymbol[];
  pages: Page[];
  ilUses: Reference[];
}

/** Follows what colleagues declare while the dialog is open. */
export function useDestination({ visible, pages, ilUses }: FileCode): Destination | undefined {
  const check = useWorkbench((state) => state.check);
  return useMemo(() => {
    const bare = [...pages.flatMap(({ items }) => items.flatMap(referencesOf)), ...ilUses]
      .flatMap(({ text }) => rawAddressOf(text) ?? [])
      .map(({ type, value }) => ({
        name: 'the code of this file',
        type,
        address: Number(value),
        size: 1,
        dynamic: false,
      }));
    const addressed = [...bare, ...(check?.symbols ?? [])];
    return check && { visible, addressed, fboxNames: [...fboxNames(pages)] };
  }, [check, visible, pages, ilUses]);
}
