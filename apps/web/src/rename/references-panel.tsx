import type { ReactNode } from 'react';
import { PlaceLink } from '../builds/place-link';
import { Button } from '../ui/button';
import { countOf, Empty, Toolbar } from '../ui/parts';
import { type Column, Table } from '../ui/table';
import { useSession, useWorkbench } from '../workbench/session';
import { type References, showReferences } from './references';

const COLUMNS: Column<References['places'][number]>[] = [
  { title: 'Text', look: '[&:not(th)]:font-mono', cell: ({ excerpt }) => excerpt },
  {
    title: 'Kind',
    look: 'w-36 text-muted',
    cell: ({ isDeclaration, symbolId }) =>
      isDeclaration ? 'Declaration' : symbolId ? 'Symbol table' : 'Use',
  },
  { title: 'Place', look: 'w-56', cell: (place) => <PlaceLink place={place} /> },
];

export function ReferencesPanel(): ReactNode {
  const session = useSession();
  const references = useWorkbench((state) => state.references);
  if (!references) {
    return <Empty text="Press Shift+F12 on a symbol to list its uses in all files and tests." />;
  }

  function findAgain({ deviceId, symbol }: References): void {
    session.activateDevice(deviceId);
    void showReferences(session, symbol);
  }

  return (
    <Toolbar
      tools={
        <>
          <p role="status" className="grow">
            <span className="font-mono">{references.name}</span> stands in {extentOf(references)}
          </p>
          <Button onClick={() => findAgain(references)}>Find again</Button>
        </>
      }
    >
      <Table label="References" columns={COLUMNS} rows={references.places} />
    </Toolbar>
  );
}

export function extentOf({ count, places }: References): string {
  const files = new Set(places.map(({ file }) => file)).size;
  return `${countOf(count, 'place')} in ${countOf(files, 'file')}`;
}
