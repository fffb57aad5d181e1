import { type Destination, rawAddressOf } from '@pcd/compiler/fupla';
import { fboxNames } from '@pcd/diagram';
import { pagesOf, type Reference, referencesOf } from '@pcd/model/fupla';
import { useMemo } from 'react';
import { useWorkbench } from '../../workbench/session';
import { type Diagram, useDiagram } from '../diagram';

const NONE: Reference[] = [];

/** Follows what colleagues declare while the dialog is open. `otherUses` are those in the file's IL. */
export function useDestination(diagram: Diagram, otherUses = NONE): Destination | undefined {
  const check = useWorkbench((state) => state.check);
  const { symbols, fupla } = useDiagram(diagram, (state) => state);
  return useMemo(() => {
    const pages = pagesOf(fupla);
    const bare = [...pages.flatMap(({ items }) => items.flatMap(referencesOf)), ...otherUses]
      .flatMap(({ text }) => rawAddressOf(text) ?? [])
      .map(({ type, value }) => ({
        name: 'the code of this file',
        type,
        address: Number(value),
        size: 1,
        dynamic: false,
      }));
    return (
      check && {
        visible: symbols.visible,
        addressed: [...bare, ...check.symbols],
        fboxNames: [...fboxNames(pages)],
      }
    );
  }, [check, symbols, fupla, otherUses]);
}
